import { idsOf, isWithin } from '../../../shared/areas.ts'
import { isInBounds } from '../../../shared/geometry.ts'
import type { IncidentFields } from '../../../shared/incidents/records.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Areas } from '../areas/index.ts'
import type { Incidents } from './records.ts'

/** Midnight of 1 January 2000 in the earliest of our zones. */
const EARLIEST = Date.UTC(2000, 0, 1, 5)
/** A console's idea of "now" may be a little ahead. */
const CLOCK_SLACK_MS = MINUTE

/** About 5 km: more than a boundary's error, or a caller's doubt about which side they are on. */
const PLACE_SLACK_DEGREES = 0.045

/** Set when the position is well outside its area, or outside an area above it. */
export function placeConflict({ areaId, position }: IncidentFields, areas: Areas): Message | undefined {
  const lineage = idsOf(areas.get(areaId).path).map((id) => areas.get(id))
  const missed =
    position && lineage.findLast(({ bounds }) => bounds && !isInBounds(position, bounds, PLACE_SLACK_DEGREES))
  return missed ? { code: 'position.outsideArea', params: { name: missed.fullName }, field: 'position' } : undefined
}

export function checkPlace(fields: IncidentFields, areas: Areas): void {
  const conflict = placeConflict(fields, areas)
  if (conflict) throw Refusal.of(conflict)
}

export function checkTime(instant: number, now: number, field: string): void {
  if (instant < EARLIEST) throw new Refusal('time.tooOld', undefined, field)
  if (instant > now + CLOCK_SLACK_MS) throw new Refusal('time.future', undefined, field)
}

/** What holds for every incident, whether typed, corrected or imported. */
export function checkIncident(
  fields: IncidentFields,
  jurisdiction: string | null,
  now: number,
  areas: Areas,
  incidents: Incidents,
): void {
  areas.assertWithin(fields.areaId, jurisdiction, 'areaId')
  if (fields.position && !areas.isNearCountry(fields.position))
    throw new Refusal('position.abroad', undefined, 'position')
  if (!incidents.catalogue.records.get(fields.typeId)?.categoryId)
    throw new Refusal('incident.needsType', undefined, 'typeId')
  checkTime(fields.occurredAt, now, 'occurredAt')
  const event = incidents.events.get(fields.eventId, 'eventId')
  if (!isWithin(areas.get(fields.areaId).path, event.areaId))
    throw new Refusal('incident.eventElsewhere', { name: event.name }, 'eventId')
}
