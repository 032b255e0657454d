import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const radioTexts = {
  'channel.tetra': ['Radios TETRA', 'TETRA radios'],
  'channel.tetra.short': ['Radios', 'Radios'],
  'radio.recipients': ['Destinatarios', 'Recipients'],
  'radio.recipientsHint': [
    'Reciben cada alerta, en este orden. Un grupo llega a todos sus radios de una vez, pero no confirma.',
    'They get every alert, in this order. A group reaches all its radios at once, but does not confirm.',
  ],
  'radio.addRecipient': ['Añadir radio', 'Add radio'],
  'radio.ssi': ['SSI', 'SSI'],
  'radio.alias': ['Nombre del radio', 'Radio name'],
  'radio.area': ['Zona donde opera', 'Area where it works'],
  'radio.noArea': ['Sin zona', 'No area'],
  'radio.isGroup': ['Grupo', 'Group'],
  'radio.reportSeconds': ['Segundos de espera de la confirmación', 'Seconds to wait for the report'],
} as const satisfies Catalogue
