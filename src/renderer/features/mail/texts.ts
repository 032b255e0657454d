import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const mailTexts = {
  'channel.mail': ['Correo', 'E-mail'],
  'channel.mail-in': ['Correo para radios', 'Mail for radios'],
  'mailIn.source': ['Origen', 'Source'],
  'mailIn.source.imap': ['Cuenta IMAP', 'IMAP account'],
  'mailIn.source.maildir': ['Carpeta Maildir', 'Maildir folder'],
  'mailIn.source.smtp': ['Servidor SMTP propio', "The station's own SMTP server"],
  'mailIn.path': ['Carpeta que contiene «new» y «cur»', 'Folder that holds "new" and "cur"'],
  'mailIn.folder': ['Carpeta', 'Folder'],
  'mailIn.clients': ['Servidores que pueden entregarle correo', 'Servers that may hand it mail'],
  'mailIn.clientsHint': [
    'Direcciones IP o redes. Este mismo equipo siempre puede.',
    'IP addresses or networks. This computer always may.',
  ],
  'mailIn.senders': ['Remitentes autorizados', 'Allowed senders'],
  'mailIn.sendersHint': [
    'Direcciones, o dominios enteros como @ejemplo.org.',
    'Addresses, or whole domains such as @example.org.',
  ],
  'mailIn.domain': ['Dominio de los radios', "The radios' domain"],
  'mailIn.domainHint': [
    'Vacío, el buzón «salud» vale en cualquier dominio.',
    'Left empty, the mailbox "health" counts in any domain.',
  ],
  'mailIn.perHour': ['Correos por hora de cada remitente', 'Letters an hour from each sender'],
  'mail.logFrom': ['De', 'From'],
  'mail.logTo': ['Para', 'To'],
  'mail.verdict': ['Resultado', 'Outcome'],
  'mail.logEmpty': [
    'Aún no ha pasado ningún correo. Se recibe con un equipo «Correo para radios»; un radio lo envía con email;dirección;texto.',
    'No mail has crossed yet. It comes in by a "Mail for radios" device; a radio sends it with email;address;text.',
  ],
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
