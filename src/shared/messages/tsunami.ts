import type { Catalogue } from './catalogue.ts'

export const tsunamiMessages = {
  'peer.ready': ['El enlace está abierto.', 'The link is open.'],
  'peer.written': ['Escrito en el enlace.', 'Written to the link.'],
  'peer.modemListens': [
    'Un módem necesita un puerto serie o una dirección a la que conectarse.',
    'A modem needs a serial port, or an address to connect to.',
  ],
  'peer.typedAlarm': [
    '«$» hace sonar las sirenas antiguas, y eso requiere aprobación. Quítelo del texto.',
    '"$" sounds older sirens, and that takes approval. Leave it out of the text.',
  ],
  'route.toItself': ['Elija un destino distinto del origen.', 'Choose a destination other than the source.'],
  'route.mixesModes': [
    'Una ruta no puede unir un enlace real con uno de ensayo.',
    'A route cannot join a live link to a rehearsal one.',
  ],
  'buoy.badCode': ['Escriba dos letras o cifras, o déjelo vacío.', 'Write two letters or digits, or leave it empty.'],
  'buoy.unreachable': [
    'Una boya sin identificador necesita un enlace o una fuente.',
    'A buoy with no id needs a link or a source.',
  ],
  'buoy.taken': ['No se distinguiría de la boya {{name}}.', 'It could not be told from buoy {{name}}.'],
  'buoy.noneForSource': [
    'Ninguna boya usa esta fuente. Elíjala en Tsunami, Boyas.',
    'No buoy uses this source. Choose it under Tsunami, Buoys.',
  ],
  'buoy.templateHasBlank': [
    'La plantilla tiene el espacio «{{name}}», y nadie estará para llenarlo.',
    'The template has the blank "{{name}}", and nobody will be there to fill it.',
  ],
  'record.notNdbc': [
    'No es un registro DART del NDBC, cuyas filas son «AAAA MM DD hh mm ss T altura».',
    'It is not an NDBC DART record, whose rows are "YYYY MM DD hh mm ss T height".',
  ],
  'record.badRow': [
    'No se puede leer ninguna fila. La línea {{line}} debería ser «AAAA MM DD hh mm ss T altura», con la altura en metros.',
    'No row can be read. Line {{line}} should be "YYYY MM DD hh mm ss T height", with the height in metres.',
  ],
  'record.allMissing': [
    'Todas las filas del registro están sin medición.',
    'Every row of the record is without a reading.',
  ],
  'record.badGzip': ['El archivo comprimido está dañado o incompleto.', 'The compressed file is damaged or cut short.'],
  'record.skipped': [
    'Filas ilegibles que se omitieron: {{total}}. La primera es la línea {{line}}.',
    'Unreadable rows left out: {{total}}. The first is line {{line}}.',
  ],
  'record.quakeElsewhen': [
    'El archivo de sismos no tiene ninguno, con magnitud, en las fechas del registro.',
    "The earthquake file has none, with a magnitude, within the record's dates.",
  ],
  'quake.badTime': [
    'La hora debe estar dentro de las últimas {{hours}} h.',
    'The time must be within the last {{hours}} h.',
  ],
  'quake.otherMode': [
    'Este sismo no es del modo en que está la estación. Si es real, termine antes el simulacro.',
    "This earthquake is not of the station's present mode. If it is real, end the exercise first.",
  ],
  'replay.needsExercise': [
    'Un registro solo se reproduce en modo simulacro.',
    'A record is replayed only in exercise mode.',
  ],
  'detection.notCounting': [
    'La cuenta atrás ya terminó. Si la alerta salió, corríjala en Alertas.',
    'The countdown is over. If the alert has left, correct it under Alerts.',
  ],
  'outcome.watching': ['Aún no hay ola confirmada.', 'No wave is confirmed yet.'],
  'outcome.proposed': ['No ha salido ninguna alerta: hay un borrador listo.', 'No alert has left: a draft is ready.'],
  'outcome.counting': [
    'La alerta saldrá sola a las {{time}} si nadie la detiene.',
    'The alert will leave by itself at {{time}} unless it is stopped.',
  ],
  'outcome.sent': ['La alerta salió automáticamente.', 'The alert has left automatically.'],
  'outcome.covered': ['Ya se emitió una alerta por este evento.', 'An alert has been issued for this event already.'],
  'outcome.stopped': [
    'Se detuvo el envío automático. No ha salido ninguna alerta.',
    'Automatic sending was stopped. No alert has left.',
  ],
  'outcome.ended': [
    'La alerta de este evento ya terminó, y no sale otra sola: hay un borrador listo.',
    "This event's alert has ended, and no other leaves by itself: a draft is ready.",
  ],
  'outcome.failed': [
    'La alerta automática NO pudo salir. Envíela a mano.',
    'The automatic alert could NOT leave. Send it by hand.',
  ],
  'outcome.old': [
    'El dato llegó tarde, y no se envía nada solo: hay un borrador listo.',
    'The data came late, so nothing leaves by itself: a draft is ready.',
  ],
  'outcome.manual': [
    'La boya se activó desde tierra, y no se envía nada solo: hay un borrador listo.',
    'The buoy was triggered from shore, so nothing leaves by itself: a draft is ready.',
  ],
  'outcome.replayed': [
    'Es una reproducción, y no se envía nada solo: hay un borrador listo.',
    'It is a replay, so nothing leaves by itself: a draft is ready.',
  ],
} as const satisfies Catalogue
