import type { Catalogue } from './catalogue.ts'

export const lanMessages = {
  'alarm.lan': ['Hay un problema con el acceso por la red local', 'There is trouble with LAN access'],
  'alarm.lan.action': [
    'Avise a un administrador, que puede corregir la causa en Estación > LAN.',
    'Tell an administrator, who can mend the cause in Station > LAN.',
  ],

  'lan.badAddress': ['Elija una dirección IP de este equipo.', 'Choose an IP address of this computer.'],
  'lan.portInUse': ['Otro programa ocupa el puerto {{port}}.', 'Port {{port}} is in use by another program.'],
  'lan.portForbidden': [
    'El sistema no permite abrir el puerto {{port}}. Elija otro, mayor que 1023.',
    'The system does not allow opening port {{port}}. Choose another, above 1023.',
  ],
  'lan.addressGone': ['Este equipo no tiene la dirección {{address}}.', 'This computer has no address {{address}}.'],
  'lan.cannotListen': [
    'No se pudo abrir el acceso por la red local: {{detail}}',
    'LAN access could not be opened: {{detail}}',
  ],

  'lan.badName': [
    '«{{name}}» no es un nombre de equipo ni una dirección IP. Escríbalo sin https:// ni puerto.',
    '"{{name}}" is neither a host name nor an IP address. Write it with no https:// and no port.',
  ],
  'lan.notCertificate': [
    'El archivo no contiene un certificado en formato PEM. Un .p12 o .pfx hay que convertirlo antes.',
    'The file holds no certificate in PEM form. A .p12 or .pfx file has to be converted first.',
  ],
  'lan.keyEncrypted': ['La clave está cifrada. Escriba su contraseña.', 'The key is encrypted. Type its passphrase.'],
  'lan.keyWeak': [
    'La clave debe ser RSA de 2048 bits o más, o ECDSA P-256 o P-384.',
    'The key must be RSA of 2048 bits or more, or ECDSA P-256 or P-384.',
  ],
  'lan.noNames': [
    'El certificado no nombra ningún equipo (subjectAltName), y los navegadores lo rechazarían.',
    'The certificate names no host (subjectAltName), and browsers would refuse it.',
  ],
  'lan.notForServers': ['El certificado no es para un servidor.', 'The certificate is not meant for a server.'],
  'lan.notYetValid': [
    'El certificado no vale hasta el {{date}}. Revise el reloj de este equipo.',
    "The certificate is not valid until {{date}}. Check this computer's clock.",
  ],
  'lan.expired': ['El certificado venció el {{date}}.', 'The certificate expired on {{date}}.'],
  'lan.expiring': ['El certificado vence el {{date}}.', 'The certificate expires on {{date}}.'],

  'lan.badStation': [
    'La dirección de la estación debe ser como https://sala.example:8443.',
    "The station's address must be like https://sala.example:8443.",
  ],
  'lan.badFingerprint': [
    'La huella debe tener 64 cifras hexadecimales, como en Estación > LAN.',
    'The fingerprint must have 64 hexadecimal digits, as in Station > LAN.',
  ],
  'lan.oneStation': [
    'Use solo una de --station, --own-station y --demo. --fingerprint acompaña a --station.',
    'Use only one of --station, --own-station and --demo. --fingerprint goes with --station.',
  ],
  'lan.choiceUnreadable': [
    'No se puede leer {{path}}. Elija de nuevo con --station o --own-station.',
    '{{path}} cannot be read. Choose again with --station or --own-station.',
  ],
} as const satisfies Catalogue
