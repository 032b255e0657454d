import type { Catalogue } from './catalogue.ts'

export const stationMessages = {
  'input.required': ['Complete este campo.', 'Fill in this field.'],
  'input.invalid': ['Este valor no es válido.', 'This value is not valid.'],
  'input.tooLong': ['Es demasiado largo: el máximo es {{limit}}.', 'This is too long: the limit is {{limit}}.'],
  'input.tooHigh': ['El máximo es {{limit}}.', 'The maximum is {{limit}}.'],
  'input.tooLow': ['El mínimo es {{limit}}.', 'The minimum is {{limit}}.'],
  'input.tooLarge': ['Son demasiados datos para una sola operación.', 'This is too much data for one operation.'],
  'input.reason': ['Escriba el motivo, con al menos 5 caracteres.', 'Write the reason, in at least 5 characters.'],
  'record.missing': [
    'Ese registro no existe o está fuera de su jurisdicción.',
    'That record does not exist or is outside your jurisdiction.',
  ],
  'station.unexpected': [
    'La estación tuvo un fallo inesperado y no guardó el cambio. El detalle está en su archivo de registro.',
    'The station failed unexpectedly and did not save the change. The detail is in its log file.',
  ],
  'station.unreachable': [
    'No hay conexión con la estación. Lo escrito se conserva.',
    'The station cannot be reached. What you typed is kept.',
  ],
  'station.diskFull': [
    'El disco de la estación está lleno y el cambio no se guardó. Libere espacio.',
    "The station's disk is full and the change was not saved. Free some space.",
  ],
  'station.exists': ['Esta estación ya está creada: {{name}}.', 'This station already exists: {{name}}.'],
  'station.missing': [
    'No hay ninguna estación en {{path}}. Cree una con «atalaya init».',
    'There is no station in {{path}}. Create one with "atalaya init".',
  ],
  'station.notSetUp': ['Falta configurar la estación.', 'The station has not been set up yet.'],
  'station.setUpLocally': [
    'La estación solo se configura desde su propio equipo.',
    'A station is set up only from its own computer.',
  ],
  'station.inUse': ['Ya hay una estación en marcha en {{path}}.', 'A station is already running in {{path}}.'],
  'station.newer': [
    '{{path}} es de una versión más nueva de Atalaya (formato {{found}}; esta lee hasta el {{known}}). Actualice Atalaya.',
    '{{path}} comes from a newer release of Atalaya (format {{found}}; this one reads up to {{known}}). Upgrade Atalaya.',
  ],
  'station.damaged': [
    '{{path}} está dañado o no es una base de datos de Atalaya. No se modificó; restaure una copia.',
    '{{path}} is damaged or is not an Atalaya database. It was left untouched; restore a copy.',
  ],
  'station.portInUse': [
    'El puerto {{port}} está ocupado. Elija otro con --port.',
    'Port {{port}} is in use. Choose another with --port.',
  ],
  'station.needsTls': [
    'Escuchar en {{host}} requiere TLS: indique --tls-cert y --tls-key.',
    'Listening on {{host}} needs TLS: give --tls-cert and --tls-key.',
  ],
  'station.badTls': [
    'El certificado o la clave TLS no sirven: {{detail}}',
    'The TLS certificate or key cannot be used: {{detail}}',
  ],
  'station.demoIsLocal': [
    'La demostración tiene contraseñas públicas y solo escucha en este equipo.',
    'The demo has public passwords and listens only on this computer.',
  ],
  'station.demoIsExercise': [
    'La demostración solo emite simulacros. Cree una estación real para emitir alertas reales.',
    'The demo issues only exercises. Create a real station to issue real alerts.',
  ],
  'station.timeZone': [
    'No se reconoce la zona horaria. Ejemplo: America/Guayaquil.',
    'The time zone is not recognised. Example: America/Guayaquil.',
  ],
  'station.sender': [
    'Use letras sin tilde, cifras, puntos, guiones y @. Ejemplo: alertas@coe.example.',
    'Use unaccented letters, digits, dots, hyphens and @. Example: alerts@eoc.example.',
  ],
  'area.unknown': ['Esa zona no pertenece al país de la estación.', "That area is not in the station's country."],
  'station.vanished': [
    '{{path}} falta o está vacío, y aquí había una estación. Restaure una copia con «atalaya restore», o use otra carpeta.',
    '{{path}} is missing or empty, and there was a station here. Restore a backup with "atalaya restore", or use another folder.',
  ],
  'backup.fullPath': ['Escriba una ruta completa, o déjela vacía.', 'Write a full path, or leave it empty.'],
  'backup.diskFull': [
    'No hay sitio para la copia en {{path}}. Las anteriores se conservan.',
    'There is no room for the backup in {{path}}. The earlier ones are kept.',
  ],
  'backup.failed': ['No se pudo hacer la copia ({{detail}}).', 'The backup could not be taken ({{detail}}).'],
  'backup.restoreFailed': [
    'No se pudo restaurar la copia, y la estación sigue como estaba ({{detail}}).',
    'The backup could not be restored, and the station is as it was ({{detail}}).',
  ],
  'backup.notOne': ['El archivo no es una copia de seguridad de Atalaya.', 'The file is not an Atalaya backup.'],
  'backup.damaged': ['La copia está dañada o incompleta.', 'The backup is damaged or incomplete.'],
  'backup.brokenJournal': [
    'La copia se hizo, pero la cadena de su auditoría está rota.',
    "The backup was taken, but its journal's chain is broken.",
  ],
  'backup.damagedFiles': [
    'Adjuntos dañados que quedaron fuera de la copia: {{total}}.',
    'Damaged attachments that were left out of the backup: {{total}}.',
  ],
  'backup.alertOnAir': [
    'Hay una alerta real vigente, y restaurar la sacaría del aire.',
    'A real alert is in force, and restoring would take it off the air.',
  ],
  'backup.notHere': ['La demostración no se restaura.', 'The demo cannot be restored.'],
  'delivery.restored': [
    'La estación se restauró de una copia, y esto no se vuelve a enviar.',
    'The station was restored from a backup, and this is not sent again.',
  ],
  'backup.badFolder': ['La estación no puede escribir en esa carpeta.', 'The station cannot write in that folder.'],
} as const satisfies Catalogue
