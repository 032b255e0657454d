import { idsOf } from '../../../shared/areas.ts'
import { isInBounds } from '../../../shared/geometry.ts'
import type { IncidentFields } from '../../../shared/incidents/records.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Areas } from '../areas/index.ts'
import type { Incidents } from './records.ts'
import { RowEvents } from './row-names.ts'

type Place = Pick<IncidentFields, 'areaId' | 'position'>

/** Midnight of 1 January 2000 in the earliest of our zones. */
const EARLIEST = Date.UTC(2000, 0, 1, 5)
/** A console's idea of "now" may be a little ahead. */
const CLOCK_SLACK_MS = MINUTE

/** About 5 km: more than a boundary's error, or a caller's doubt about which side they are on. */
const PLACE_SLACK_DEGREES = 0.045

/** Set when the position is well outside its area, or outside an area above it. */
export function placeConflict({ areaId, position }: Place, areas: Areas): Message | undefined {
  const lineage = idsOf(areas.get(areaId).path).map((id) => areas.get(id))
  const missed =
    position && lineage.findLast(({ bounds }) => bounds && !isInBounds(position, bounds, PLACE_SLACK_DEGREES))
  return missed ? { code: 'position.outsideArea', params: { name: missed.fullName }, field: 'position' } : undefined
}

export function checkPlace(fields: Place, areas: Areas): void {
  const conflict = placeConflict(fields, areas)
  if (conflict) throw Refusal.of(conflict)
}

export function checkTime(instant: number, now: number, field: string): void {
  if (instant < EARLIEST) throw new Refusal('time.tooOld', undefined, field)
  if (instant > now + CLOCK_SLACK_MS) throw new Refusal('time.future', undefined, field)
}

/** What holds for every incident, typed, corrected or imported. One from a damage table may keep its old date or far position. */
export function checkIncident(
  fields: IncidentFields,
  jurisdiction: string | null,
  now: number,
  areas: Areas,
  incidents: Incidents,
  before?: IncidentFields,
): void {
  areas.assertWithin(fields.areaId, jurisdiction, 'areaId')
  if (fields.position && String(fields.position) !== String(before?.position) && !areas.isNearCountry(fields.position))
    throw new Refusal('position.abroad', undefined, 'position')
  if (!incidents.catalogue.records.get(fields.typeId)?.categoryId)
    throw new Refusal('incident.needsType', undefined, 'typeId')
  if (fields.occurredAt !== before?.occurredAt) checkTime(fields.occurredAt, now, 'occurredAt')
  RowEvents.assertCovers(incidents.events.get(fields.eventId, 'eventId'), areas.get(fields.areaId).path)
}
