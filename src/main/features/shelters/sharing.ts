import { rule, type Family } from '../../platform/journal/sharing.ts'
import type { Store } from '../../platform/store/store.ts'
import type { Areas } from '../areas/index.ts'
import type { Incidents } from '../incidents/index.ts'
import {
  shelterClosed,
  shelterCorrected,
  shelterCounted,
  shelterOpened,
  shelterSaved,
  standingStay,
} from './entries.ts'
import type { Shelters } from './records.ts'

export function shelterSharing(store: Store, areas: Areas, { events }: Incidents, shelters: Shelters): Family {
  const own = (_body: unknown, id: string): string[] => [shelters.find(id)?.areaPath ?? []].flat()
  const lacksStay = (id: string, stayId: string): string | undefined =>
    store.get('SELECT 1 FROM shelter_stays WHERE id = ? AND shelter_id = ?', standingStay(store, stayId), id)
      ? undefined
      : id
  const stayOfCensus = (censusId: string): string =>
    store.get<{ id: string }>('SELECT stay_id AS id FROM shelter_censuses WHERE id = ?', censusId)?.id ?? ''
  return {
    name: 'shelter',
    topics: ['shelters'],
    rules: [
      rule({
        kind: shelterSaved,
        lacks: ({ areaId }) => areas.lacking(areaId),
        places: (body, id) => [...own(body, id), body.areaPath, areas.get(body.areaId).path],
        current(id) {
          const shelter = shelters.find(id)
          return (
            shelter && {
              ...shelter.fields,
              code: shelter.code,
              areaPath: shelter.areaPath,
              point: shelters.pointOf(id),
            }
          )
        },
      }),
      rule({
        kind: shelterOpened,
        lacks: ({ fields }, id) => (shelters.find(id) ? events.lacking(fields.eventId) : id),
        places: own,
      }),
      rule({ kind: shelterClosed, lacks: (stay, id) => lacksStay(id, stay.id), places: own }),
      rule({ kind: shelterCounted, lacks: ({ stayId }, id) => lacksStay(id, stayId), places: own }),
      rule({
        kind: shelterCorrected,
        lacks: (body, id) =>
          'stay' in body
            ? (lacksStay(id, body.stay.id) ?? events.lacking(body.stay.fields.eventId))
            : lacksStay(id, stayOfCensus(body.census.id)),
        places: own,
      }),
    ],
    forget(id) {
      const itsStays = 'stay_id IN (SELECT id FROM shelter_stays WHERE shelter_id = ?)'
      for (const table of ['shelter_censuses', 'shelter_stay_twins'])
        store.run(`DELETE FROM ${table} WHERE ${itsStays}`, id)
      store.run('DELETE FROM shelter_stays WHERE shelter_id = ?', id)
      store.run('DELETE FROM shelters WHERE id = ?', id)
    },
  }
}
