import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const damageTexts = {
  'damage.new': ['Registrar afectación', 'Record damage'],
  'damage.none': ['Aún no se ha registrado ninguna afectación.', 'No damage has been recorded yet.'],
  'damage.reassess': ['Actualizar', 'Update'],
  'damage.reassessTitle': ['Nueva evaluación: {{name}}', 'New assessment: {{name}}'],
  'damage.import': ['Importar afectaciones', 'Import damage'],
  'damage.figure': ['Cifra', 'Figure'],
  'damage.figure.number': ['Contado', 'Counted'],
  'damage.incidentsArea': ['La del incidente', "The incident's"],
  'damage.wholeArea': ['Vacío: toda la zona', 'Empty: the whole area'],
  'damage.supersedes': [
    'Sustituye a la evaluación de {{time}} ({{figure}}); no se le suma.',
    'It supersedes the assessment of {{time}} ({{figure}}); it is not added to it.',
  ],
  'damage.isOlder': [
    'Hay una evaluación más reciente, que seguirá valiendo.',
    'There is a newer assessment, which will still stand.',
  ],
  'damage.isCovered': [
    'Se entiende incluida en la cifra de toda la zona; si son más, actualice también esa.',
    "It is taken as part of the whole area's figure; if these are more, update that one too.",
  ],
  'damage.effect': [
    '{{name}} en este incidente: {{before}} → {{after}}.',
    '{{name}} in this incident: {{before}} → {{after}}.',
  ],
  'damage.adds': ['suma {{figure}}; el resto está detallado', 'adds {{figure}}; the rest is itemised'],
  'damage.earlier': [
    'Ver evaluaciones anteriores y anuladas ({{total}})',
    'Show earlier and disabled assessments ({{total}})',
  ],
  'damage.people': ['Fichas de personas (opcionales)', "People's records (optional)"],
  'damage.addPerson': ['Añadir persona', 'Add a person'],
  'damage.unnamed': ['Sin nombre', 'No name'],
  'damage.find': ['Localizar', 'Found'],
  'damage.findTitle': ['Persona localizada', 'Person found'],
  'damage.findHint': [
    'Deja de contar como desaparecida y pasa a la afectación que elija.',
    'They stop counting as missing and move to the kind you choose.',
  ],
  'damage.disableHint': [
    'Volverá a valer la evaluación anterior, si la hay. Si deshace una localización, anule después la última de Desaparecidos.',
    'The earlier assessment, if there is one, will stand again. To undo a finding, disable the last one of Missing afterwards.',
  ],
  'damage.who': ['Quién', 'Who'],
  'damage.unlisted': ['Personas sin ficha', 'People with no record'],
  'damage.outcome': ['Pasa a', 'Moves to'],
  'damage.types': ['Tipos de afectación', 'Damage types'],
  'damage.newType': ['Nuevo tipo de afectación', 'New type of damage'],
} as const satisfies Catalogue
