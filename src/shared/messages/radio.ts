import type { Catalogue } from './catalogue.ts'

export const radioMessages = {
  'radio.read': ['El radio confirmó que fue leído.', 'The radio reported it read.'],
  'radio.held': ['La red lo tiene y sigue intentándolo.', 'The network holds it and is still trying.'],
  'radio.gaveUp': [
    'No pudo salir en el tiempo fijado para reintentar.',
    'It could not leave in the time set for retries.',
  ],
  'radio.noService': ['El terminal no tiene servicio de la red.', 'The terminal has no service from the network.'],
  'radio.tooLong': ['El terminal no admite un mensaje tan largo.', 'The terminal does not take so long a message.'],
  'radio.busy': ['El radio o la red están ocupados.', 'The radio or the network is busy.'],
  'radio.cancelled': ['Se retiró antes de salir.', 'It was taken back before it left.'],
  'radio.unreachable': [
    'La red no alcanza al radio: está apagado o sin cobertura.',
    'The network cannot reach the radio: it is off or out of coverage.',
  ],
  'radio.unknownSsi': [
    'La red no conoce ese SSI, o no autoriza el envío.',
    'The network does not know that SSI, or does not allow the message.',
  ],
  'radio.memoryFull': ['La memoria de mensajes del radio está llena.', "The radio's message memory is full."],
  'radio.unsupported': ['El radio no admite este tipo de mensaje.', 'The radio does not take this kind of message.'],
  'radio.notRouted': [
    'El terminal rechaza estas órdenes, así que lo que encaminan no llegará a la estación:',
    'The terminal refuses these commands, so what they route will not reach the station:',
  ],
  'radio.noRecipients': [
    'Este terminal no tiene destinatarios de alertas.',
    'This terminal has no recipients for alerts.',
  ],
  'radio.nobody': ['No hay ningún radio en uso al que enviarlo.', 'There is no radio in use to send it to.'],
  'radio.noTerminal': [
    'No hay un terminal TETRA real en servicio. Añádalo en Equipos.',
    'No live TETRA terminal is in service. Add one in Equipment.',
  ],
  'radio.noRehearsalTerminal': [
    'Ningún terminal TETRA admite simulacros. Añada uno de ensayo en Equipos.',
    'No TETRA terminal takes exercises. Add a rehearsal one in Equipment.',
  ],
  'radio.exerciseOver': [
    'El simulacro terminó, y este mensaje era parte de él.',
    'The exercise has ended, and this message was part of it.',
  ],
  'bridge.answers': ['El convertidor responde.', 'The bridge answers.'],

  'fleet.ssiTaken': ['«{{name}}» ya tiene este SSI.', '"{{name}}" already has this SSI.'],
  'fleet.ssiRepeated': [
    'El SSI {{ssi}} ya está en la fila {{row}}, con otros datos.',
    'SSI {{ssi}} is in row {{row}} already, with other details.',
  ],
  'fleet.mailboxTaken': ['«{{name}}» ya tiene este buzón.', '"{{name}}" already has this mailbox.'],
  'fleet.statusTaken': ['«{{name}}» ya tiene este valor.', '"{{name}}" already has this value.'],
  'fleet.badStatus': [
    'Escriba cuatro cifras hexadecimales (8003) o el valor decimal (32771).',
    'Write four hex digits (8003) or the decimal value (32771).',
  ],
  'fleet.reservedStatus': [
    'La red usa este valor para confirmar mensajes.',
    'The network uses this value to confirm messages.',
  ],
  'fleet.emergencyFixed': ['El estado 0000 es siempre una emergencia.', 'Status 0000 is always an emergency.'],
  'fleet.badWord': ['Escriba una sola palabra, de 2 a 20 letras.', 'Write one word of 2 to 20 letters.'],

  'dispatch.validateFirst': [
    'Valide el incidente antes de despacharlo.',
    'Validate the incident before dispatching it.',
  ],
  'dispatch.chooseRadio': ['Elija al menos un radio.', 'Choose at least one radio.'],
  'dispatch.busy': [
    '«{{name}}» acaba de ser enviado a otro incidente.',
    '"{{name}}" has just been sent to another incident.',
  ],
  'dispatch.urgent': ['URGENTE', 'URGENT'],
  'dispatch.standDown': ['Ya no se le necesita en {{code}}.', 'You are no longer needed at {{code}}.'],
  'dispatch.withdrawn': ['La orden fue retirada.', 'The order was withdrawn.'],
  'dispatch.opened': ['Incidente {{code}} abierto en su posición.', 'Incident {{code}} opened at your position.'],
  'dispatch.openedUnplaced': [
    'Incidente {{code}} abierto, sin posición reciente. Diga la dirección a la sala.',
    'Incident {{code}} opened, with no recent position. Give the room the address.',
  ],
  'dispatch.noPlace': [
    'Incidente NO abierto: no se conoce su posición. Llame a la sala.',
    'Incident NOT opened: your position is unknown. Call the room.',
  ],
  'dispatch.sayWhat': [
    'Escriba {{word}} y qué ocurre: {{word}} inundación en la calle 5',
    'Write {{word}} and what is happening: {{word}} flood in 5th street',
  ],
  'dispatch.positionAge': [
    'Lugar según la posición del radio de hace {{minutes}} min',
    "Place from the radio's position of {{minutes}} min ago",
  ],
  'dispatch.postedHere': [
    'Radio sin posición: es la zona donde opera',
    'The radio has no position: this is the area where it works',
  ],

  'mail.fromRadio': ['Mensaje del radio {{name}}', 'Message from radio {{name}}'],
  'mailIn.ready': ['Está a la espera de correo.', 'It is waiting for mail.'],
  'mailIn.signIn': ['{{host}} rechaza el usuario o la contraseña.', '{{host}} refuses the user or the password.'],
  'mailIn.noFolder': ['La cuenta no tiene la carpeta «{{folder}}».', 'The account has no folder "{{folder}}".'],
  'mailIn.noMaildir': [
    '{{path}} no es un Maildir, o falta permiso para leer y escribir en «new» y «cur».',
    '{{path}} is not a Maildir, or "new" and "cur" cannot be read and written.',
  ],
  'mailIn.cannotListen': [
    'No se puede escuchar en {{address}}: el puerto está ocupado o reservado, o la dirección no es de este equipo.',
    "Cannot listen on {{address}}: the port is taken or reserved, or the address is not this computer's.",
  ],
  'mailIn.needsSender': ['Indique quién puede escribir a los radios.', 'Say who may write to the radios.'],
  'mailIn.badSender': [
    'Escriba direcciones, o dominios como @ejemplo.org.',
    'Write addresses, or domains such as @example.org.',
  ],
  'mailIn.badClient': [
    'Escriba direcciones IP, o redes como 192.0.2.0/24.',
    'Write IP addresses, or networks such as 192.0.2.0/24.',
  ],

  'verdict.queued': ['Pasó a la cola de radio.', 'Put in the radio queue.'],
  'verdict.cut': [
    'Pasó a la cola de radio, cortado a 999 caracteres.',
    'Put in the radio queue, cut to 999 characters.',
  ],
  'verdict.unreadable': ['No se pudo leer.', 'It could not be read.'],
  'verdict.automatic': ['Descartado: es un mensaje automático.', 'Dropped: it is an automatic message.'],
  'verdict.notAllowed': ['Rechazado: el remitente no está autorizado.', 'Refused: the sender is not allowed.'],
  'verdict.noRadio': ['Ningún radio en uso tiene esa dirección.', 'No radio in use has that address.'],
  'verdict.empty': ['No tiene texto propio.', 'It has no text of its own.'],
  'verdict.tooOld': [
    'No se envió: llevaba demasiado tiempo en el buzón.',
    'Not sent: it had been in the mailbox too long.',
  ],
  'verdict.tooMany': [
    'No se envió: el remitente superó su límite por hora.',
    'Not sent: the sender is over the hourly limit.',
  ],
  'verdict.noTerminal': [
    'No se envió: no hay un terminal TETRA en servicio.',
    'Not sent: no TETRA terminal is in service.',
  ],
  'verdict.posting': ['Esperando al servidor de correo.', 'Waiting for the mail server.'],
  'verdict.posted': ['Correo enviado.', 'Mail sent.'],
  'verdict.relayRefused': ['Correo NO enviado: el servidor lo rechazó.', 'Mail NOT sent: the server refused it.'],
  'verdict.notPosted': [
    'Correo NO enviado: el servidor no respondió a tiempo.',
    'Mail NOT sent: the server did not answer in time.',
  ],
  'verdict.noRelay': [
    'Correo NO enviado: la estación no tiene servidor de correo.',
    'Mail NOT sent: the station has no mail server.',
  ],
  'verdict.badCommand': ['Correo NO enviado. Escriba email;dirección;texto', 'Mail NOT sent. Write email;address;text'],
  'verdict.incomplete': [
    'Correo NO enviado: faltan partes del mensaje.',
    'Mail NOT sent: parts of the message are missing.',
  ],
  'verdict.tooManyOut': [
    'Correo NO enviado: superó su límite por hora.',
    'Mail NOT sent: you are over the hourly limit.',
  ],
  'verdict.unknownRadio': [
    'NO atendido: este radio no está registrado. Llame a la sala.',
    'NOT done: this radio is not registered. Call the room.',
  ],

  'outage.failed': ['FALLO: {{name}} ({{station}})', 'FAILURE: {{name}} ({{station}})'],
  'outage.failed.body': [
    '{{name}}, de {{station}}, no responde ({{time}}).',
    '{{name}}, of {{station}}, is not responding ({{time}}).',
  ],
  'outage.recovered': ['RESTABLECIDO: {{name}} ({{station}})', 'RECOVERED: {{name}} ({{station}})'],
  'outage.recovered.body': [
    '{{name}}, de {{station}}, vuelve a responder ({{time}}). Fallaba desde {{since}}.',
    '{{name}}, of {{station}}, is responding again ({{time}}). It had been down since {{since}}.',
  ],
} as const satisfies Catalogue
