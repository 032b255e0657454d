import type { Catalogue } from '../messages/catalogue.ts'

/** The console shows these, an export writes them and an import reads them. */
export const INCIDENT_WORDS = {
  'incidentState.entered': ['Digitado', 'Entered'],
  'incidentState.unanswered': ['Sin respuesta', 'Unanswered'],
  'incidentState.false': ['Ficticio', 'False'],
  'incidentState.mobilising': ['Movilizando equipo', 'Team on the way'],
  'incidentState.working': ['Trabajando en la zona', 'Working on scene'],
  'incidentState.concluded': ['Acción concluida', 'Action concluded'],
  'incidentState.closed': ['Cerrado', 'Closed'],
  'incidentState.observed': ['Cerrado con observaciones', 'Closed with observations'],
  'incidentPriority.high': ['Alta', 'High'],
  'incidentPriority.medium': ['Media', 'Medium'],
  'incidentPriority.low': ['Baja', 'Low'],
} as const satisfies Catalogue
