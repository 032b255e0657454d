import type { Account } from '../../../shared/accounts.ts'
import type { Seen } from '../../../shared/fields.ts'
import { DAILY_EVENT_ID, type CatalogueFields, type EventFields } from '../../../shared/incidents/records.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Platform } from '../../platform/platform.ts'
import { assertNameFree } from '../../platform/unique-name.ts'
import type { Areas } from '../areas/index.ts'
import type { Incidents } from './records.ts'

interface Needs {
  platform: Platform
  areas: Areas
  incidents: Incidents
}

export function saveEvent(
  { platform, areas, incidents: { events } }: Needs,
  user: Account,
  seen: Seen,
  fields: EventFields,
): string {
  const previous = seen && events.get(seen.id)
  if (previous) areas.assertWithin(previous.areaId, user.jurisdiction)
  areas.assertWithin(fields.areaId, user.jurisdiction, 'areaId')
  // A call must always have somewhere to go.
  if (seen?.id === DAILY_EVENT_ID && (!fields.open || fields.areaId !== null)) throw new Refusal('event.dailyStaysOpen')
  assertNameFree(events.all(), seen, fields.name)
  return events.save(
    platform,
    seen,
    { ...fields, code: previous?.code ?? `EV${events.records.size}` },
    { actor: user.id },
  )
}

export function saveCatalogueEntry(
  { platform, incidents: { catalogue } }: Needs,
  user: Account,
  seen: Seen,
  fields: CatalogueFields,
): string {
  const isCategory = fields.categoryId === null
  const changesKind = seen && (catalogue.get(seen.id).categoryId === null) !== isCategory
  if (changesKind || (fields.categoryId !== null && catalogue.get(fields.categoryId, 'categoryId').categoryId !== null))
    throw new Refusal('input.invalid', undefined, 'categoryId')
  assertNameFree(
    catalogue.all().filter(({ categoryId }) => (categoryId === null) === isCategory),
    seen,
    fields.name,
  )
  return catalogue.save(platform, seen, fields, { actor: user.id })
}
