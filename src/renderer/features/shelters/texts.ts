import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const shelterTexts = {
  'shelters.new': ['Nuevo albergue', 'New shelter'],
  'shelters.import': ['Importar albergues', 'Import shelters'],
  'shelters.empty': [
    'No hay albergues en esta vista. El jefe de operaciones los registra o los importa.',
    'There are no shelters in this view. The operations chief registers or imports them.',
  ],
  'shelters.view.all': ['Todos', 'All'],
  'shelters.view.open': ['Abiertos', 'Open'],
  'shelters.view.warned': ['Con aviso', 'With a warning'],
  'shelters.view.disabled': ['Anulados', 'Disabled'],
  'shelters.summary': [
    'Abiertos: {{open}} de {{total}} · Personas: {{people}} · Capacidad abierta: {{capacity}}',
    'Open: {{open}} of {{total}} · People: {{people}} · Open capacity: {{capacity}}',
  ],
  'shelters.more': [
    'Hay más albergues de los que caben aquí. Elija una zona, o use los informes.',
    'There are more shelters than fit here. Choose an area, or use the reports.',
  ],
  'shelters.occupancy': ['Ocupación', 'Occupancy'],
  'shelters.fullest': ['Los más llenos: personas y capacidad', 'The fullest: people and capacity'],
  'shelters.noneCounted': ['Ningún albergue abierto tiene censo.', 'No open shelter has a census.'],
  'shelters.noCensus': ['Sin censo', 'No census'],
  'shelters.inAlert': ['En zona de alerta: {{hazards}}', 'In an alert area: {{hazards}}'],
  'shelters.over': [
    'Alberga a {{people}} personas y su capacidad es de {{capacity}}.',
    'It holds {{people}} people and its capacity is {{capacity}}.',
  ],
  'shelters.open': ['Abrir albergue', 'Open shelter'],
  'shelters.close': ['Cerrar albergue', 'Close shelter'],
  'shelters.closeHint': [
    'Según el último censo quedan {{people}} personas.',
    'By the last census, {{people}} people remain.',
  ],
  'shelters.count': ['Registrar censo', 'Record a census'],
  'shelters.countHint': [
    'Cuente a todas las personas que hay ahora: el censo sustituye al anterior.',
    'Count everyone who is there now: a census replaces the one before.',
  ],
  'shelters.censusTotal': ['Total: {{people}} personas', 'Total: {{people}} people'],
  'shelters.families': ['Familias', 'Families'],
  'shelters.form': ['Ficha', 'Form'],
  'shelters.printForm': ['Imprimir ficha', 'Print the form'],
  'shelters.unanswered': ['Sin dato: {{total}}', 'Not known: {{total}}'],
  'shelters.use': ['Aperturas y censos', 'Openings and censuses'],
  'shelters.neverOpened': ['Este albergue nunca se ha abierto.', 'This shelter has never been opened.'],
  'shelters.near': ['Albergues con cupo', 'Shelters with room'],
  'shelters.noneNear': [
    'Ningún albergue de su jurisdicción tiene cupo y ubicación conocidos.',
    'No shelter in your jurisdiction is known to have room and a location.',
  ],
  'shelters.room': ['Cupo: {{room}}', 'Room: {{room}}'],
  'shelters.roomUpTo': ['Cupo: hasta {{room}}, sin censo', 'Room: up to {{room}}, no census'],
  'shelters.km': ['{{km}} km en línea recta', '{{km}} km in a straight line'],
  'shelters.roughKm': ['unos {{km}} km, según su zona', 'about {{km}} km, by its area'],
} as const satisfies Catalogue
