import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const reportTexts = {
  'reports.list': ['Lista de informes', 'List of reports'],
  'reports.filters': ['Filtros', 'Filters'],
  'reports.group.general': ['Generales', 'General'],
  'reports.group.incidents': ['Incidentes', 'Incidents'],
  'reports.group.damage': ['Afectaciones', 'Damage'],
  'reports.group.shelters': ['Albergues', 'Shelters'],
  'reports.refresh': ['Actualizar', 'Refresh'],
  'reports.making': ['Preparando el informe…', 'Preparing the report…'],
  'reports.cancel': ['Cancelar {{format}}', 'Cancel {{format}}'],
  'reports.any': ['Todo', 'Any'],
  'reports.noLimit': ['día/mes/año', 'day/month/year'],
  'reports.chooseRecord': ['Busque el registro en el campo de arriba.', 'Find the record in the field above.'],
  'reports.narrowed': ['Quitar el desglose', 'Drop the narrowing'],
  'reports.records': ['Registros', 'Records'],
  'reports.real': ['Reales', 'Real'],
  'reports.exercise': ['De simulacro', 'Exercise'],
  'reports.fullRecord': ['Expediente', 'Full record'],
  'letterhead.title': ['Membrete de los informes', 'Report letterhead'],
  'letterhead.logo': ['Elegir logotipo (PNG o JPEG)', 'Choose a logo (PNG or JPEG)'],
  'letterhead.logoAlt': ['Logotipo', 'Logo'],
} as const satisfies Catalogue
