import type { Catalogue } from './catalogue.ts'

export const signatureMessages = {
  'key.notPublic': [
    'El archivo no es un certificado ni una clave pública (PEM o DER).',
    'The file is neither a certificate nor a public key (PEM or DER).',
  ],
  'key.notPrivate': [
    'No hay una clave privada legible en formato PEM. Un archivo .p12 o .pfx hay que convertirlo antes.',
    'There is no readable private key in PEM form. A .p12 or .pfx file has to be converted first.',
  ],
  'key.passphrase': ['Esa contraseña no abre la clave.', 'That passphrase does not open the key.'],
  'key.weak': ['La clave debe ser RSA, de {{bits}} bits o más.', 'The key must be RSA, of {{bits}} bits or more.'],
  'key.otherCertificate': ['El certificado es de otra clave.', 'The certificate belongs to another key.'],
  'key.sender': [
    'Escriba el remitente tal como figura en sus alertas, sin espacios ni comas.',
    'Write the sender as it stands in its alerts, with no spaces or commas.',
  ],
} as const satisfies Catalogue
