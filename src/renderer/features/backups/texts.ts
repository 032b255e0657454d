import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const backupTexts = {
  'backups.title': ['Copias de seguridad', 'Backups'],
  'backups.take': ['Hacer una copia ahora', 'Take one now'],
  'backups.fromFile': ['Restaurar de un archivo', 'Restore from a file'],
  'backups.none': ['Aún no hay ninguna copia en esta carpeta.', 'There is no backup in this folder yet.'],
  'backups.holds': ['Entradas: {{entries}} · adjuntos: {{files}}', 'Entries: {{entries}} · attachments: {{files}}'],
  'backups.verified': ['La copia de {{time}} se leyó entera.', 'The backup of {{time}} was read back whole.'],
  'backups.check': ['Verificar', 'Verify'],
  'backups.restore': ['Restaurar', 'Restore'],
  'backups.restoreHint': [
    'La estación se reinicia y vuelve a ese momento, con sus cuentas y contraseñas. Lo registrado después se guarda aparte en la carpeta «replaced», y solo vuelve lo que tengan otras estaciones de su red. Nada se vuelve a enviar.',
    'The station restarts and goes back to that moment, with its accounts and passwords. What was recorded since is kept apart in the folder "replaced", and only what other stations of its network hold comes back. Nothing is sent again.',
  ],
  'backups.schedule': ['Copias automáticas', 'Automatic backups'],
  'backups.everyHours': ['Horas entre copias (0: nunca)', 'Hours between backups (0: never)'],
  'backups.kept': ['Copias que se conservan', 'Backups to keep'],
  'backups.folder': ['Carpeta', 'Folder'],
  'backups.folderHint': [
    'Mejor en otro disco. Las copias llevan las claves de la estación, sin cifrar.',
    "Best on another disk. Backups hold the station's keys, unencrypted.",
  ],
  'backups.anotherStation': [
    'Esta copia es de «{{name}}». Este equipo pasará a ser esa estación, con sus claves y su lugar en la red.',
    'This backup is of "{{name}}". This computer will become that station, with its keys and its place in the network.',
  ],
} as const satisfies Catalogue
