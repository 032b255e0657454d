import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const sirenTexts = {
  'channel.sirens': ['Sirenas', 'Sirens'],
  'channel.sirens.short': ['Sirenas', 'Sirens'],
  'sirens.key': ['Clave compartida', 'Shared key'],
  'sirens.keyHint': [
    'La misma que tienen las sirenas, de 16 caracteres o más. Una vez guardada no se muestra; déjela vacía para conservarla.',
    'The same that the sirens hold, of 16 characters or more. Once saved it is not shown; leave it empty to keep it.',
  ],
  'sirens.selection': ['Cuáles suenan', 'Which ones sound'],
  'sirens.selection.in-area': ['Las del área de la alerta', "Those in the alert's area"],
  'sirens.selection.all': ['Todas, sea cual sea el área', 'All, whatever the area'],
  'sirens.soundThreshold': ['Sonar con', 'Sound for'],
  'sirens.soundSeconds': ['Segundos de toque', 'Seconds of sound'],
  'sirens.replySeconds': ['Segundos de espera de la confirmación', 'Seconds to wait for the acknowledgement'],
  'sirens.list': ['Sirenas de este enlace', 'Sirens on this link'],
  'sirens.listHint': [
    'Número, nombre, latitud y longitud en grados decimales. El sur y el oeste llevan signo menos.',
    'Number, name, latitude and longitude in decimal degrees. South and west take a minus sign.',
  ],
  'sirens.add': ['Añadir sirena', 'Add siren'],
  'sirens.address': ['Número', 'Number'],
  'sirens.name': ['Nombre de la sirena', 'Siren name'],
  'sirens.latitude': ['Latitud', 'Latitude'],
  'sirens.longitude': ['Longitud', 'Longitude'],
} as const satisfies Catalogue
