import { INCIDENT_WORDS } from '../../../shared/words/incidents.ts'
import { foldWords } from '../../../shared/text.ts'

/** The columns of an export, in Spanish and English, and after them the other titles that an import recognises. */
export const COLUMNS = {
  code: ['Código', 'Code', 'id', 'número', 'number'],
  reference: ['Referencia de origen', 'Source reference'],
  event: ['Evento', 'Event'],
  state: ['Estado', 'State', 'status'],
  priority: ['Prioridad', 'Priority'],
  type: ['Tipo', 'Type', 'tipo de incidente', 'incident type', 'incidente', 'incident', 'tipo de evento'],
  date: ['Fecha y hora', 'Date and time', 'fecha', 'date', 'fecha hora', 'datetime', 'fecha del incidente'],
  area: ['Zona', 'Area'],
  address: ['Dirección', 'Address', 'dirección exacta', 'exact address'],
  landmark: ['Punto de referencia', 'Landmark', 'referencia'],
  latitude: ['Latitud', 'Latitude', 'lat'],
  longitude: ['Longitud', 'Longitude', 'lon', 'lng', 'long'],
  altitude: ['Altitud', 'Altitude', 'altura', 'altitud m', 'altitude m'],
  description: ['Descripción', 'Description', 'detalle', 'details', 'observaciones'],
  firstAction: ['Primera acción local', 'First local action', 'primera acción', 'first action'],
  informantName: ['Informante', 'Informant', 'nombre del informante', 'reportado por', 'reported by'],
  phone: ['Teléfono', 'Telephone', 'phone', 'celular', 'tel'],
} satisfies Record<string, [es: string, en: string, ...others: string[]]>

export function spellings<Key extends string>(
  prefix: 'incidentState' | 'incidentPriority',
  keys: readonly Key[],
): Record<Key, string[]> {
  const words: Record<string, readonly string[]> = INCIDENT_WORDS
  return Object.fromEntries(
    keys.map((key) => [key, [key, ...(words[`${prefix}.${key}`] ?? [])].map(foldWords)]),
  ) as Record<Key, string[]>
}
