import type { Catalogue } from './catalogue.ts'

export const modemMessages = {
  'modem.badUri': ['Escriba la dirección como usb: o ip:192.168.2.1.', 'Write the address as usb: or ip:192.168.2.1.'],
  'modem.needsUri': [
    'Para transmitir hace falta la dirección del radio.',
    "To transmit, it needs the radio's address.",
  ],
  'modem.needsLicence': [
    'Para transmitir, confirme que el canal está autorizado o que la señal va por cable.',
    'To transmit, confirm that the channel is licensed or that the signal is cabled.',
  ],
  'modem.needsPower': [
    'Para transmitir, baje la atenuación de su máximo.',
    'To transmit, lower the attenuation from its maximum.',
  ],
  'modem.noRelay': [
    'El transmisor propio no retransmite el flujo de una emisora.',
    "Our own transmitter does not relay a broadcaster's stream.",
  ],
  'modem.oneSegRate': ['A esta tasa solo cabe el servicio one-seg.', 'This rate holds the one-seg service alone.'],
  'modem.simulatedIsRehearsal': [
    'Un canal simulado no llega a nadie, y solo sirve para ensayo.',
    'A simulated channel reaches nobody, and is for rehearsal only.',
  ],
  'modem.noGnuRadio': [
    'No se encuentra GNU Radio 3.10. En Debian o Ubuntu instale el paquete gnuradio; en Windows, radioconda.',
    'GNU Radio 3.10 was not found. On Debian or Ubuntu install the package gnuradio; on Windows, radioconda.',
  ],
  'modem.flowgraphEnded': ['GNU Radio se detuvo ({{detail}}).', 'GNU Radio has stopped ({{detail}}).'],
  'modem.underruns': [
    'Al radio le faltaron muestras ({{total}}): los televisores pierden la señal. Baje la tasa de muestreo.',
    'The radio ran out of samples ({{total}}), so sets lose the signal. Lower the sample rate.',
  ],
  'modem.overruns': [
    'Veces que el radio descartó muestras: {{total}}.',
    'Times that the radio dropped samples: {{total}}.',
  ],
  'modem.noSimulatedAir': [
    'Ningún transmisor simulado emite en el puerto {{port}}.',
    'No simulated transmitter is sending on port {{port}}.',
  ],
  'modem.failed': ['El receptor falló ({{detail}}).', 'The receiver failed ({{detail}}).'],
  'modem.nothingToRecord': [
    'Al receptor no le llegan muestras, así que no se grabó nada.',
    'No samples are reaching the receiver, so nothing was recorded.',
  ],
  'modem.onlyListens': ['Un receptor solo escucha.', 'A receiver only listens.'],
  'modem.locked': ['Señal enganchada, con MER de {{mer}} dB.', 'Locked, with a MER of {{mer}} dB.'],
  'modem.notStream': ['{{file}} no es un flujo de transporte MPEG.', '{{file}} is not an MPEG transport stream.'],
  'lock.searching': ['Buscando la señal.', 'Searching for the signal.'],
  'lock.nothing': [
    'No hay señal ISDB-T. Revise la antena, el canal y la tasa de muestreo.',
    'There is no ISDB-T signal. Check the antenna, the channel and the sample rate.',
  ],
  'lock.wrongRate': [
    'La tasa de muestreo no es {{stated}} MS/s. En modo 3 esta señal estaría a unos {{likely}} MS/s; al doble en modo 2.',
    'The sample rate is not {{stated}} MS/s. In mode 3 this signal would be at about {{likely}} MS/s, or twice that in mode 2.',
  ],
  'lock.other': [
    'Hay una señal OFDM que no se lee como ISDB-T: es muy débil, está desintonizada más de 60 kHz, es de otra norma, tiene I y Q cambiadas o la tasa de muestreo está mal.',
    'There is an OFDM signal that does not read as ISDB-T: it is too weak, mistuned by over 60 kHz, of another standard, has I and Q exchanged, or the sample rate is wrong.',
  ],
  'lock.symbols': [
    'Hay señal. Esperando su primera trama entera.',
    'There is a signal. Waiting for its first whole frame.',
  ],
  'lock.barren': [
    'La señal es tan débil que no llega ningún paquete sano: se ve la bandera de emergencia, pero no las alertas. Revise la antena.',
    'The signal is so weak that no packet arrives whole: the emergency flag is seen, but no alert. Check the antenna.',
  ],
  'lock.undecodable': [
    'La señal no tiene capa one-seg, o usa DQPSK, que no se decodifica.',
    'The signal has no one-seg layer, or uses DQPSK, which is not decoded.',
  ],
  'sigmf.notMeta': [
    'No es un .sigmf-meta con core:datatype y core:sample_rate.',
    'It is not a .sigmf-meta with core:datatype and core:sample_rate.',
  ],
  'sigmf.notJson': [
    'Un .sigmf-meta debe ser JSON, y este no lo es ({{detail}}).',
    'A .sigmf-meta must be JSON, and this is not ({{detail}}).',
  ],
  'sigmf.badField': [
    'En el .sigmf-meta falta {{field}}, o su valor no sirve.',
    'In the .sigmf-meta, {{field}} is missing or its value will not do.',
  ],
  'sigmf.badType': [
    'No se leen muestras «{{type}}», ni varios canales. Use uno de {{types}}.',
    'Samples of type "{{type}}", or several channels, cannot be read. Use one of {{types}}.',
  ],
  'sigmf.badRate': [
    'Una tasa de muestreo de {{hertz}} Hz no sirve: hacen falta de 0,6 a 64 MS/s.',
    'A sample rate of {{hertz}} Hz will not do: it takes from 0.6 to 64 MS/s.',
  ],
  'sigmf.tooShort': [
    'La grabación dura {{seconds}} s y no da ningún paquete: hace falta cerca de un segundo de señal.',
    'The recording lasts {{seconds}} s and gives no packet: it takes about a second of signal.',
  ],
  'sigmf.noGoodPacket': [
    'Hay señal ISDB-T, pero ninguno de sus {{packets}} paquetes llegó bien: es muy débil, tiene interferencias o la tasa de muestreo no es {{stated}} MS/s.',
    'There is an ISDB-T signal, but none of its {{packets}} packets was good: it is too weak, there is interference, or the sample rate is not {{stated}} MS/s.',
  ],
  'sigmf.needsBoth': [
    'Elija juntos el .sigmf-meta y su .sigmf-data.',
    'Choose the .sigmf-meta and its .sigmf-data together.',
  ],
} as const satisfies Catalogue
