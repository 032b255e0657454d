import type { Catalogue } from './catalogue.ts'

export const incidentMessages = {
  'input.phone': [
    'Escriba un teléfono de 3 a 15 cifras. Ejemplo: (503)2521-0000.',
    'Write a telephone number of 3 to 15 digits. Example: (503)2521-0000.',
  ],
  'input.email': ['Escriba una dirección de correo completa.', 'Write a whole e-mail address.'],
  'input.nameTaken': ['Ese nombre ya existe.', 'That name is taken.'],
  'record.changed': [
    'Otra persona cambió este registro mientras usted lo editaba. No se guardó nada: revise su cambio antes de insistir.',
    'Someone else changed this record while you were editing it. Nothing was saved: look at their change before you insist.',
  ],
  'record.disabled': ['Este registro está anulado.', 'This record is disabled.'],
  'record.unchanged': ['No ha cambiado nada.', 'Nothing has changed.'],
  'area.outsideJurisdiction': ['Esa zona está fuera de su jurisdicción.', 'That area is outside your jurisdiction.'],
  'time.unreadable': [
    'Escriba una fecha que exista, con el día primero. Ejemplo: 20/12/2026 14:30.',
    'Write a date that exists, day first. Example: 20/12/2026 14:30.',
  ],
  'time.tooOld': ['La fecha no puede ser anterior al año 2000.', 'The date cannot be before the year 2000.'],
  'time.future': ['La fecha no puede estar en el futuro.', 'The date cannot be in the future.'],
  'time.beforeIncident': ['No puede ser anterior al incidente.', 'It cannot be before the incident.'],
  'position.unreadable': [
    "Escriba latitud y longitud. Ejemplos: 13.86, -89.80 · 13,86; -89,80 · 13°51'36\"N 89°48'O.",
    "Write latitude and longitude. Examples: 13.86, -89.80 · 13,86; -89,80 · 13°51'36\"N 89°48'W.",
  ],
  'position.abroad': [
    'Ese punto queda lejos del país. La latitud va primero; el sur y el oeste llevan signo menos.',
    'That point is far from the country. Latitude comes first; south and west take a minus sign.',
  ],

  'position.outsideArea': [
    'Las coordenadas quedan lejos de {{name}}. Corrija la zona o las coordenadas.',
    'The coordinates are far from {{name}}. Correct the area or the coordinates.',
  ],
  'incident.checkArea': [
    'Aún no está registrado. Compruebe la zona, tomada de las coordenadas, y registre de nuevo.',
    'Not registered yet. Check the area, taken from the coordinates, and register again.',
  ],
  'incident.needsArea': [
    'Falta la ubicación: elija la zona o haga clic en el mapa.',
    'The location is missing: choose the area or click the map.',
  ],
  'incident.needsAddress': [
    'Escriba la dirección exacta, o dé las coordenadas.',
    'Write the exact address, or give the coordinates.',
  ],
  'incident.needsType': ['Elija el tipo de incidente.', 'Choose the type of incident.'],
  'incident.eventClosed': [
    'El evento «{{name}}» está cerrado. Elija otro.',
    'The event "{{name}}" is closed. Choose another.',
  ],
  'incident.eventElsewhere': [
    'El evento «{{name}}» no abarca esa zona. Elija otro.',
    'The event "{{name}}" does not cover that area. Choose another.',
  ],
  'incident.alreadySaved': [
    'Esta llamada ya se guardó como {{code}}. Ábrala para corregirla, y limpie el formulario.',
    'This call was already saved as {{code}}. Open it to correct it, and clear the form.',
  ],
  'incident.stateChanged': [
    'Otra persona cambió el estado de este incidente. Revise su historia antes de insistir.',
    "Someone else changed this incident's state. Look at its timeline before you insist.",
  ],
  'incident.wrongState': [
    'El estado actual del incidente no admite este paso.',
    "The incident's present state does not allow this step.",
  ],
  'incident.laterStepsDepend': [
    'Los pasos posteriores dependen de este. Anúlelos primero, del último al primero.',
    'Later steps depend on this one. Disable them first, from the last back.',
  ],
  'event.dailyStaysOpen': [
    'La actividad diaria siempre está abierta y abarca todo el país.',
    'Daily activity is always open and covers the whole country.',
  ],
  'correction.needsAuthoriser': [
    'Pasaron más de {{minutes}} min: debe autorizarlo el jefe de operaciones.',
    'More than {{minutes}} min have passed: the operations chief must authorise it.',
  ],
  'correction.wrongAuthoriser': [
    'Esa cuenta y contraseña no son de un jefe de operaciones de esta zona.',
    'That account and password are not those of an operations chief for this area.',
  ],
  'contact.needsMeans': [
    'Escriba al menos un teléfono, una radio o un correo.',
    'Write at least a telephone, a radio or an e-mail.',
  ],
  'photo.notImage': ['El archivo no es una foto JPEG, PNG ni WebP.', 'The file is not a JPEG, PNG or WebP photo.'],
} as const satisfies Catalogue
