import { stringify } from 'csv-stringify/sync'
import { CSV_OPTIONS } from '../../../shared/csv.ts'
import type { IncidentFilter } from '../../../shared/incidents/records.ts'
import { INCIDENT_WORDS } from '../../../shared/words/incidents.ts'
import { formatLocalTime } from '../../../shared/local-time.ts'
import type { Language } from '../../../shared/messages/catalogue.ts'
import { readOpenStore } from '../../platform/store/store.ts'
import { answer } from '../../platform/worker.ts'
import { Areas } from '../areas/index.ts'
import { COLUMNS } from './columns.ts'
import { IncidentLists } from './lists.ts'
import { Incidents } from './records.ts'

export interface ExportRequest {
  folder: string
  jurisdiction: string | null
  filter: IncidentFilter
  language: Language
  timeZone: string
}

await answer(({ folder, jurisdiction, filter, language, timeZone }: ExportRequest) =>
  readOpenStore(folder, (store) => {
    const column = language === 'es' ? 0 : 1
    const areas = new Areas(store)
    const { events, catalogue } = new Incidents(store)
    const rows: (string | number)[][] = [Object.values(COLUMNS).map((titles) => titles[column])]
    for (const { code, state, fields } of [...new IncidentLists(store, areas).each(jurisdiction, filter)]) {
      const type = catalogue.get(fields.typeId)
      // Coordinates stay numbers, or their minus sign would be guarded as a formula.
      const cells: Record<keyof typeof COLUMNS, string | number> = {
        ...fields,
        code,
        event: events.get(fields.eventId).name,
        state: INCIDENT_WORDS[`incidentState.${state}`][column],
        priority: INCIDENT_WORDS[`incidentPriority.${fields.priority}`][column],
        type: (language === 'en' && type.nameInEnglish) || type.name,
        date: formatLocalTime(fields.occurredAt, timeZone),
        area: areas.get(fields.areaId).fullName,
        latitude: fields.position?.[1] ?? '',
        longitude: fields.position?.[0] ?? '',
        altitude: fields.altitude ?? '',
      }
      rows.push((Object.keys(COLUMNS) as (keyof typeof COLUMNS)[]).map((name) => cells[name]))
    }
    return stringify(rows, CSV_OPTIONS)
  }),
)
