import type { Catalogue } from './catalogue.ts'

// Every alarm says what is wrong and, under `.action`, what the operator should do.
export const alarmMessages = {
  'alarm.outputDown': ['{{name}} no responde', '{{name}} is not responding'],
  'alarm.outputDown.action': [
    'Revise el equipo y su cable, y avise al responsable.',
    'Check the device and its cable, and tell the person responsible.',
  ],
  'alarm.undelivered': [
    '{{target}} no ha confirmado el último mensaje ({{name}})',
    '{{target}} has not confirmed the latest message ({{name}})',
  ],
  'alarm.undelivered.action': [
    'Vea el mensaje y hágaselo llegar por otro medio.',
    'Look at the message and pass it on by other means.',
  ],
  'alarm.unanswered': [
    '{{code}}, de prioridad alta, lleva más de {{minutes}} min sin respuesta',
    '{{code}}, of high priority, has gone over {{minutes}} min unanswered',
  ],
  'alarm.unanswered.action': ['Valídelo y movilice un equipo.', 'Validate it and send a team.'],
  'alarm.shelterFull': [
    '{{name}} alberga a {{people}} personas y tiene capacidad para {{capacity}}',
    '{{name}} holds {{people}} people and has room for {{capacity}}',
  ],
  'alarm.shelterFull.action': ['Abra otro albergue o traslade familias.', 'Open another shelter or move families.'],
  'alarm.sheltersInAlert': [
    'Albergues abiertos de {{name}} dentro de la alerta por {{event}}: {{total}}',
    'Open shelters of {{name}} inside the alert for {{event}}: {{total}}',
  ],
  'alarm.sheltersInAlert.action': [
    'Compruebe en Albergues si siguen siendo seguros.',
    'Check under Shelters whether they are still safe.',
  ],
  'alarm.approval': ['Espera aprobación: {{headline}}', 'Awaiting approval: {{headline}}'],
  'alarm.approval.action': [
    'Revísela en Alertas y apruébela o devuélvala.',
    'Review it in Alerts, and approve or return it.',
  ],
  'alarm.exerciseApproval': ['Simulacro por aprobar: {{headline}}', 'Exercise awaiting approval: {{headline}}'],
  'alarm.exerciseApproval.action': [
    'Revíselo en Alertas y apruébelo o devuélvalo.',
    'Review it in Alerts, and approve or return it.',
  ],
} as const satisfies Catalogue
