import { isWithin } from '../../../shared/areas.ts'
import type { IncidentFields } from '../../../shared/incidents/records.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Areas } from '../areas/index.ts'
import type { Incidents } from './records.ts'

/** Midnight of 1 January 2000 in the earliest of our zones. */
const EARLIEST = Date.UTC(2000, 0, 1, 5)
/** A console's idea of "now" may be a little ahead. */
const CLOCK_SLACK_MS = MINUTE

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
