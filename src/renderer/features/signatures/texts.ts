import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const signatureTexts = {
  'signature.title': ['Firma', 'Signature'],
  'signature.unsigned': ['Sin firma', 'Unsigned'],
  'signature.trusted': ['De confianza', 'Trusted'],
  'signature.intact': ['Clave desconocida', 'Unknown key'],
  'signature.failed': ['Firma inválida', 'Signature failed'],
  'signature.unsigned.hint': ['Nada prueba quién la escribió.', 'Nothing proves who wrote it.'],
  'signature.trusted.hint': ['Firmada con la clave conocida de su remitente.', "Signed with its sender's known key."],
  'signature.intact.hint': [
    'No cambió desde que se firmó, pero cualquiera pudo firmarla.',
    'It has not changed since it was signed, but anyone could have signed it.',
  ],
  'keys.title': ['Firmas', 'Signatures'],
  'keys.own': ['Clave de esta estación', "This station's key"],
  'keys.ownHint': [
    'Firma cada alerta emitida. Entregue el certificado a quien deba comprobarlas, y díctele esta huella.',
    'It signs every alert issued. Give the certificate to whoever has to check them, and read them this fingerprint.',
  ],
  'keys.since': ['{{subject}}, en uso desde {{time}}', '{{subject}}, in use since {{time}}'],
  'keys.download': ['Descargar certificado', 'Download certificate'],
  'keys.import': ['Importar otra clave', 'Import another key'],
  'keys.importHint': [
    'La clave actual se borra. Quien confíe en ella verá las alertas nuevas como dudosas hasta recibir el nuevo certificado.',
    'The present key is erased. Whoever trusts it will see new alerts as doubtful until they have the new certificate.',
  ],
  'keys.replace': ['Sustituir la clave', 'Replace the key'],
  'keys.privateFile': ['Clave privada RSA (PEM)', 'RSA private key (PEM)'],
  'keys.certificateFile': ['Su certificado (opcional)', 'Its certificate (optional)'],
  'keys.passphrase': ['Contraseña de la clave, si tiene', "The key's passphrase, if it has one"],
  'keys.pins': ['Claves de otras agencias', "Other agencies' keys"],
  'keys.pinsHint': [
    'Con una clave conocida, toda alerta de ese remitente que no venga firmada con ella se marca como dudosa. También se añaden desde una alerta de la Bandeja.',
    'Once a key is known, any alert of that sender that is not signed with it is marked doubtful. Keys can also be added from an alert in the Inbox.',
  ],
  'keys.add': ['Añadir certificado', 'Add certificate'],
  'keys.trust': ['Confiar en esta clave', 'Trust this key'],
  'keys.trustAct': ['La huella coincide: confiar', 'The fingerprint matches: trust it'],
  'keys.distrust': ['Dejar de confiar', 'Stop trusting'],
  'keys.compare': [
    'Es el SHA-256 de la clave pública, no del certificado entero. Compárela con la que le dé la agencia por teléfono o en persona.',
    'This is the SHA-256 of the public key, not of the whole certificate. Compare it with the one that the agency gives you by telephone or in person.',
  ],
  'keys.sender': ['Remitente CAP', 'CAP sender'],
  'keys.senderHint': ['La clave vale solo para este remitente.', 'The key counts for this sender alone.'],
} as const satisfies Catalogue
