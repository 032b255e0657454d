import type { Catalogue } from './catalogue.ts'

export const televisionMessages = {
  'tv.wakes': ['Enciende los televisores de las áreas {{codes}}.', 'Wakes the televisions of areas {{codes}}.'],
  'tv.belowThreshold': [
    'No enciende televisores: la política de esta salida no lo pide para su gravedad y urgencia.',
    "Wakes no television: this output's policy does not call for it at its severity and urgency.",
  ],
  'tv.endsWaking': ['Retira la señal de emergencia de esta alerta.', "Removes this alert's emergency signal."],
  'tv.clears': ['Borra el texto de la pantalla.', 'Clears the text from the screen.'],
  'tv.noAreaCode': [
    'No enciende televisores: ningún código de área de esta salida cubre la alerta.',
    'Wakes no television: no area code of this output covers the alert.',
  ],
  'tv.areaWithoutCode': [
    'Sin código de área, no se encienden los televisores de: {{names}}.',
    'With no area code, televisions are not woken in: {{names}}.',
  ],
  'tv.lostCharacters': [
    '{{total}} caracteres no existen en el alfabeto del televisor y se ven como «?».',
    '{{total}} characters are not in the television alphabet and show as "?".',
  ],
  'tv.carousel': [
    'El archivo CAP viaja entero en el carrusel de datos.',
    'The CAP file travels whole in the data carousel.',
  ],
  'tv.sent': ['Transmitiendo a {{address}}.', 'Streaming to {{address}}.'],
  'tv.readBack': [
    'La estación decodificó su propia salida: señal, texto y archivo CAP coinciden.',
    'The station decoded its own output: signal, text and CAP file match.',
  ],
  'tv.readBackFailed': [
    'La salida decodificada no coincide con lo que debía emitirse.',
    'The decoded output does not match what should be on air.',
  ],
  'tv.cannotWrite': ['No se puede escribir en {{address}} ({{detail}}).', 'Cannot write to {{address}} ({{detail}}).'],

  'tv.tested': ['{{address}} aceptó tablas sin alerta.', '{{address}} accepted tables with no alert.'],
  'tv.fileName': [
    'Escriba un nombre o una ruta completa que termine en .ts.',
    'Write a name or a full path that ends in .ts.',
  ],
  'tv.notStream': ['El archivo no es un flujo de transporte MPEG.', 'The file is not an MPEG transport stream.'],
  'tv.noCarousel': ['El flujo no lleva ningún carrusel de objetos.', 'The stream carries no object carousel.'],
  'tv.noCarouselOnPid': [
    'El PID {{pid}} no lleva ningún carrusel de objetos.',
    'PID {{pid}} carries no object carousel.',
  ],
  'tv.fits': [
    '{{service}}: vídeo {{video}} + audio {{audio}} + carrusel {{carousel}} + tablas y texto {{tables}} = {{needed}} kbit/s, de {{capacity}} que lleva la capa ({{coding}}).',
    '{{service}}: video {{video}} + audio {{audio}} + carousel {{carousel}} + tables and text {{tables}} = {{needed}} kbit/s, of {{capacity}} that the layer carries ({{coding}}).',
  ],
  'tv.overBudget': [
    'No cabe. {{service}}: vídeo {{video}} + audio {{audio}} + carrusel {{carousel}} + tablas y texto {{tables}} = {{needed}} kbit/s, y la capa ({{coding}}) lleva {{capacity}}.',
    'It does not fit. {{service}}: video {{video}} + audio {{audio}} + carousel {{carousel}} + tables and text {{tables}} = {{needed}} kbit/s, and the layer ({{coding}}) carries {{capacity}}.',
  ],
  'tv.level0': ['Nivel de señal 0 (especial).', 'Signal level 0 (special).'],
  'tv.level1': ['Nivel de señal 1 (normal).', 'Signal level 1 (normal).'],
  'tv.onlyNamed': [
    '«{{names}}» es solo un texto y no da ningún código. Confirme sus lugares al redactar la zona.',
    '"{{names}}" is only a text and gives no code. Confirm its places where the area is written.',
  ],
  'tv.tooManyCodes': [
    'Son {{total}} códigos y en la señal caben {{most}}. No se encienden: {{codes}}.',
    'There are {{total}} codes and the signal holds {{most}}. These are not woken: {{codes}}.',
  ],
  'tv.sharesCodes': [
    'Con las otras alertas vigentes son {{total}} códigos y caben {{most}}: ceden los de la menos grave.',
    'With the other live alerts there are {{total}} codes and {{most}} fit: those of the mildest give way.',
  ],
  'tv.roughAreas': [
    'Faltan límites oficiales: la forma se comparó con la cabecera más cercana. Revise los códigos.',
    'Official boundaries are missing: the shape was matched to the nearest seats. Check the codes.',
  ],
  'tv.slowCarousel': [
    'A {{kbps}} kbit/s el archivo CAP tarda unos {{seconds}} s en llegar. La señal y el texto no lo esperan.',
    'At {{kbps}} kbit/s the CAP file takes about {{seconds}} s to arrive. The signal and the text do not wait for it.',
  ],
  'tv.crowdedOut': [
    'El texto sale a {{address}}, pero alertas más graves ocupan el sitio de algunos de sus códigos.',
    'The text goes to {{address}}, but graver alerts take the place of some of its codes.',
  ],
  'tv.inventedCode': [
    'El código {{code}} es inventado y no puede salir al aire. Importe la tabla de su regulador.',
    "Code {{code}} is invented and cannot go on air. Import your regulator's table.",
  ],
  'tv.pidTaken': ['El PID {{pid}} se usa dos veces.', 'PID {{pid}} is used twice.'],
  'tv.feedsItself': [
    'El programa y el destino no pueden ser el mismo.',
    'The programme and the destination cannot be the same.',
  ],
  'tv.inputLost': [
    'No llega el flujo de la emisora{{detail}}. Las alertas salen en un flujo propio, sin imagen.',
    "The broadcaster's stream is not arriving{{detail}}. Alerts go out in a stream of our own, with no picture.",
  ],
  'tv.inputCrowded': [
    'El flujo de la emisora no deja sitio para la alerta. Necesita más paquetes nulos.',
    "The broadcaster's stream leaves no room for the alert. It needs more null packets.",
  ],
  'tv.noFfmpeg': [
    'No se encuentra ffmpeg. Las alertas salen sin imagen ni sonido.',
    'ffmpeg was not found. Alerts go out with no picture or sound.',
  ],
  'tv.notVideo': [
    'El programa no es un vídeo que ffmpeg pueda leer ({{detail}}).',
    'The programme is not a video that ffmpeg can read ({{detail}}).',
  ],
  'tv.encodingFailed': [
    'No se pudo preparar el programa ({{detail}}).',
    'The programme could not be prepared ({{detail}}).',
  ],
  'tv.noService': [
    'No es un flujo con algún servicio (PMT) en el que insertar la alerta.',
    'It is not a stream with a service (PMT) into which to insert the alert.',
  ],
  'tv.noInfo': [
    'El archivo no tiene ningún bloque <info>, y por tanto nada que mostrar.',
    'The file has no <info> block, and so nothing to show.',
  ],
  'tv.noAreaGiven': [
    'No se indicó ningún área: sale el texto, sin señal de emergencia.',
    'No area was given: the text goes out, with no emergency signal.',
  ],
  'tv.wakesAnyway': [
    'Se enciende a las áreas indicadas, aunque una estación no lo haría con esta gravedad y urgencia.',
    'The areas given are woken, although by default a station would wake nobody at this severity and urgency.',
  ],
  'tv.codeColumns': [
    'Hacen falta una columna «código» y otra «nombre» o «geocódigo». El archivo trae: {{columns}}.',
    'It needs a column "code", and one "name" or "geocode". The file has: {{columns}}.',
  ],
  'tv.tooManyRows': ['La tabla pasa de {{most}} filas.', 'The table has over {{most}} rows.'],
  'tv.badCode': [
    '«{{code}}» no es un código de 12 bits, o la fila tiene celdas de más.',
    '"{{code}}" is not a 12-bit code, or the row has too many cells.',
  ],
  'tv.unknownPlace': ['No se conoce el lugar «{{name}}».', 'The place "{{name}}" is not known.'],
  'tv.ambiguousPlace': [
    'Hay varios «{{name}}». Indique su provincia o su geocódigo.',
    'There is more than one "{{name}}". Give its province or its geocode.',
  ],
  'inserter.untested': [
    'Sale por un insertador, que no confirma nada. Este controlador no se ha probado con un equipo real.',
    'It goes through an inserter, which confirms nothing. This driver is untested on hardware.',
  ],
  'inserter.needsSignal': [
    'Un insertador solo muestra texto mientras enciende televisores.',
    'An inserter shows text only while it wakes televisions.',
  ],
  'inserter.badCode': ['Un insertador no acepta el código {{code}}.', 'An inserter does not take code {{code}}.'],
  'inserter.sent': [
    'Entregada al insertador {{address}}. Eso no prueba que esté al aire.',
    'Handed to inserter {{address}}. That does not prove that it is on air.',
  ],
  'inserter.waits': [
    'Aún no está entera al aire: espera su turno en el insertador {{address}}.',
    'It is not wholly on air yet: it waits its turn at inserter {{address}}.',
  ],
  'inserter.stopped': [
    'Se pidió al insertador {{address}} que retire esta alerta.',
    'Inserter {{address}} was asked to take this alert off.',
  ],
  'inserter.silent': [
    'El insertador {{address}} dejó de responder. Compruebe en un televisor lo que sale al aire.',
    'Inserter {{address}} has stopped replying. Check on a television what is on air.',
  ],
  'inserter.tested': ['{{address}} aceptó una consulta de estado.', '{{address}} accepted a status request.'],
  'inserter.takesTurns': [
    'Hay otra alerta en el insertador. Si sus textos no caben juntos, se turnan cada 20 s.',
    'Another alert is on the inserter. If their texts do not fit together, they take turns of 20 s.',
  ],
  'tv.wakesPlaces': ['Esos códigos son de: {{names}}.', 'Those codes are of: {{names}}.'],
  'tv.fileNotWhole': [
    'El archivo CAP no cabe entero en este flujo. Hacen falta unos {{seconds}} s.',
    'The CAP file does not fit whole in this stream. It takes about {{seconds}} s.',
  ],
} as const satisfies Catalogue
