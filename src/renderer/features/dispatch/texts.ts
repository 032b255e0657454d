import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const dispatchTexts = {
  'dispatch.title': ['Despachar', 'Dispatch'],
  'dispatch.send': ['Despachar ({{total}})', 'Dispatch ({{total}})'],
  'dispatch.nearest': ['Radios, del más cercano al más lejano', 'Radios, nearest first'],
  'dispatch.noRadios': [
    'No queda ningún radio que enviar. Se registran en Radio.',
    'There is no radio left to send. They are registered under Radio.',
  ],
  'dispatch.byPosting': ['Según su zona', 'By its area'],
  'dispatch.reassigns': [
    '{{name}} dejará el otro incidente {{detail}}',
    '{{name}} will be taken off the other incident {{detail}}',
  ],
  'dispatch.units': ['Unidades', 'Units'],
  'dispatch.release': ['Liberar', 'Stand down'],
  'dispatch.released': ['Liberada', 'Stood down'],
  'hindrance.emergency': ['En emergencia', 'In an emergency'],
  'hindrance.assigned': ['En otro incidente {{detail}}', 'On another incident {{detail}}'],
  'hindrance.status': ['{{detail}}', '{{detail}}'],
  'hindrance.off': ['Apagado', 'Switched off'],
} as const satisfies Catalogue
