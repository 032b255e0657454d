import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const shiftTexts = {
  'nav.shift': ['Turno', 'Shift'],
  'shift.title': ['Relevo de turno', 'Shift hand-over'],
  'shift.heldAlarms': ['Alarmas apartadas o fuera de servicio', 'Alarms shelved or out of service'],
  'shift.noneHeld': ['No hay ninguna.', 'There are none.'],
  'shift.log': ['Bitácora', 'Duty log'],
  'shift.onDuty': ['De turno: {{name}} ({{time}})', 'On duty: {{name}} ({{time}})'],
  'shift.notTaken': [
    'Nadie ha recibido el turno que entregó {{name}} ({{time}}).',
    'Nobody has taken over from {{name}} ({{time}}).',
  ],
  'shift.text': ['Qué debe saber el siguiente turno', 'What the next shift must know'],
  'shift.empty': [
    'La bitácora está vacía. Anote aquí lo que no cabe en un incidente.',
    'The duty log is empty. Note here what belongs to no incident.',
  ],
  'shift.older': ['Anteriores', 'Older'],
  'shift.newest': ['Volver a lo último', 'Back to the latest'],
  'shift.act.note': ['Anotar', 'Add note'],
  'shift.act.handed': ['Entregar el turno', 'Hand over'],
  'shift.act.taken': ['Recibir el turno', 'Take over'],
  'shift.kind.note': ['Nota', 'Note'],
  'shift.kind.handed': ['Entregó el turno', 'Handed over'],
  'shift.kind.taken': ['Recibió el turno', 'Took over'],
  'shift.standing': [
    'Alertas vigentes: {{alerts}} · incidentes abiertos: {{incidents}} · alarmas apartadas: {{heldAlarms}}',
    'Live alerts: {{alerts}} · open incidents: {{incidents}} · alarms shelved: {{heldAlarms}}',
  ],
} as const satisfies Catalogue
