import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const inboxTexts = {
  'inbox.empty': [
    'No ha llegado nada. Abra un archivo CAP, o active un canal o una carpeta en «Fuentes».',
    'Nothing has arrived. Open a CAP file, or switch on a feed or a folder under "Sources".',
  ],
  'inbox.added': [
    'Alertas en el archivo: {{total}}. Nuevas: {{fresh}}.',
    'Alerts in the file: {{total}}. New: {{fresh}}.',
  ],
  'inbox.ours': ['Toca nuestro territorio', 'Touches our territory'],
  'inbox.onlyOurs': ['Solo nuestro territorio', 'Only our territory'],
  'inbox.received': ['Recibido', 'Received'],
  'inbox.byHand': ['abierto a mano', 'opened by hand'],
  'inbox.download': ['Archivo recibido', 'File as received'],
  'inbox.relay': ['Retransmitir', 'Relay'],
  'inbox.relayAsExercise': ['Usar en un simulacro', 'Use in an exercise'],
  'inbox.relayed': [
    'Ya hay un mensaje propio a partir de este: {{state}}.',
    'A message of ours has been started from this one: {{state}}.',
  ],
  'inbox.issued': ['Emitido', 'Issued'],
  'inbox.notReal': ['{{status}} · ESTO NO ES UNA ALERTA REAL', '{{status}} · THIS IS NOT A REAL ALERT'],
  'inbox.doubtful': [
    'Su firma no es la que se esperaba. Puede ser falsa: confírmela con la agencia por otro medio.',
    'Its signature is not what was expected. It may be false: confirm it with the agency by other means.',
  ],
  'inbox.validation': ['Validación', 'Validation'],
  'inbox.related': ['Relacionados ({{total}})', 'Related ({{total}})'],
  'inbox.noRelated': [
    'No ha llegado ningún mensaje anterior ni posterior.',
    'No earlier or later message has arrived.',
  ],
  'inbox.noText': [
    'No trae texto propio: actúa sobre los mensajes relacionados.',
    'It has no text of its own: it acts on the related messages.',
  ],
  'inbox.epicentre': ['Epicentro', 'Epicentre'],

  'inbox.standing.live': ['Vigente', 'Live'],
  'inbox.standing.notice': ['Aviso', 'Notice'],
  'inbox.standing.expired': ['Vencida', 'Expired'],
  'inbox.standing.replaced': ['Sustituida', 'Replaced'],
  'inbox.standing.cancelled': ['Cancelada', 'Cancelled'],
  'inbox.standing.unreadable': ['Ilegible', 'Unreadable'],
  'inbox.status.Actual': ['Real', 'Real'],
  'inbox.status.Exercise': ['Simulacro', 'Exercise'],
  'inbox.status.Test': ['Prueba', 'Test'],
  'inbox.status.System': ['Sistema', 'System'],
  'inbox.status.Draft': ['Borrador', 'Draft'],
  'inbox.type.Update': ['Actualización', 'Update'],
  'inbox.type.Cancel': ['Cancelación', 'Cancellation'],
  'inbox.type.Ack': ['Acuse de recibo', 'Acknowledgement'],
  'inbox.type.Error': ['Rechazo', 'Rejection'],
  'inbox.placing.area': ['Su área toca nuestro territorio.', 'Its area touches our territory.'],
  'inbox.placing.name': [
    'Nombra al país o a una de sus zonas. Lea qué dice.',
    'It names the country or one of its areas. Read what it says.',
  ],
  'inbox.placing.epicentre': [
    'Solo marca un epicentro, y está en el país o cerca.',
    'It marks only an epicentre, in the country or near it.',
  ],
  'inbox.placing.national': [
    'No trae polígono, pero viene de una fuente nacional o actualiza una alerta que nos tocaba.',
    'It has no shape, but comes from a national source or updates an alert that touched us.',
  ],
  'inbox.placing.unplaced': [
    'No trae polígono ni nombra al país: no se sabe si nos afecta.',
    'It has no shape and does not name the country: whether it affects us is not known.',
  ],
  'inbox.placing.elsewhere': ['Su área queda fuera del país.', 'Its area lies outside the country.'],
  'inbox.byAir': ['Recibida por televisión', 'Received by television'],
} as const satisfies Catalogue
