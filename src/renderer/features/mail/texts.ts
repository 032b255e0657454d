import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const mailTexts = {
  'channel.mail': ['Correo', 'E-mail'],
  'mail.security': ['Cifrado', 'Encryption'],
  'mail.security.starttls': ['STARTTLS', 'STARTTLS'],
  'mail.security.tls': ['TLS', 'TLS'],
  'mail.security.none': ['Ninguno', 'None'],
  'mail.from': ['Correo del remitente', "Sender's address"],
  'mail.recipients': ['Destinatarios', 'Recipients'],
  'mail.recipientsHint': [
    'Cada uno recibe su propio correo y no ve a los demás.',
    'Each gets a letter of their own and does not see the others.',
  ],
  'mail.recipient': ['Correo del destinatario', "Recipient's address"],
  'mail.addRecipient': ['Añadir destinatario', 'Add recipient'],
} as const satisfies Catalogue
