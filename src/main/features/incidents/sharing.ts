import { rule, type Claim, type Family } from '../../platform/journal/sharing.ts'
import type { Store } from '../../platform/store/store.ts'
import { placeOfArea, type Areas } from '../areas/index.ts'
import { incidentCorrected, incidentMerged, incidentRegistered, itemAdded, type Placed } from './entries.ts'
import type { Incidents, Item } from './records.ts'

/** The family of an incident's entries, to which damage adds its own. */
export const INCIDENT_FAMILY = 'incident'

/** Work on an incident claims that it stands by itself, which a merge made meanwhile denies. */
export const STANDS_ALONE: Claim = { key: 'merge', value: '', partId: '' }

export function incidentSharing(store: Store, areas: Areas, incidents: Incidents): Family[] {
  const lacksItself = (_body: unknown, id: string): string | undefined => (incidents.pathOf(id) ? undefined : id)
  const own = (_body: unknown, id: string): string[] => [incidents.pathOf(id) ?? '']
  const lacksFor = ({ fields: { areaId, eventId, typeId } }: Placed): string | undefined =>
    areas.lacking(areaId) ?? incidents.events.lacking(eventId) ?? incidents.catalogue.lacking(typeId)
  const placesOf = ({ areaPath, fields }: Placed): string[] => [areaPath, areas.get(fields.areaId).path]
  const stateIn = ({ id, fields }: Pick<Item, 'id' | 'fields'>): Claim[] =>
    'state' in fields && incidents.item(id).enabled ? [{ key: 'state', value: fields.state, partId: id }] : []
  const holds = (id: string, itemId: string): boolean =>
    store.get('SELECT 1 FROM incident_items WHERE id = ? AND incident_id = ?', itemId, id) !== undefined

  const incident: Family = {
    name: INCIDENT_FAMILY,
    topics: ['incidents'],
    rules: [
      rule({ kind: incidentRegistered, lacks: lacksFor, places: placesOf }),
      rule({
        kind: itemAdded,
        lacks: lacksItself,
        places: own,
        file: ({ fields }) => (fields.kind === 'photo' ? fields.sha256 : undefined),
        claims: (item) => [...stateIn(item), STANDS_ALONE],
      }),
      rule({
        kind: incidentCorrected,
        lacks: (body, id) =>
          lacksItself(body, id) ??
          ('item' in body ? (holds(id, body.item.id) ? undefined : id) : lacksFor(body.incident)),
        places: (body, id) => [...own(body, id), ...('item' in body ? [] : placesOf(body.incident))],
        claims: (body) =>
          'item' in body
            ? body.changes.some(({ field }) => field === 'state')
              ? stateIn(body.item)
              : []
            : body.changes.some(({ field }) => field === 'enabled')
              ? [STANDS_ALONE]
              : [],
      }),
      rule({
        kind: incidentMerged,
        lacks: (body, id) => lacksItself(body, id) ?? lacksItself(body, body.intoId),
        places: own,
        claims: ({ intoId }) => [{ key: 'merge', value: intoId, partId: '' }],
      }),
    ],
    forget(id) {
      store.run('DELETE FROM incident_items WHERE incident_id = ?', id)
      store.run('DELETE FROM incident_words WHERE rowid = (SELECT n FROM incidents WHERE id = ?)', id)
      store.run('DELETE FROM incidents WHERE id = ?', id)
    },
  }
  return [incident, incidents.events.family(placeOfArea(areas)), incidents.catalogue.family()]
}
