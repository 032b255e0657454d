import { v7 as uuid } from 'uuid'
import type { Account } from '../../../shared/accounts.ts'
import type { Correction, FieldChange } from '../../../shared/corrections.ts'
import type { Seen } from '../../../shared/fields.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import {
  peopleIn,
  SHELTER_LETTERS,
  type CensusFields,
  type ShelterFields,
  type StayFields,
} from '../../../shared/shelters/records.ts'
import { foldWords } from '../../../shared/text.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Areas } from '../areas/index.ts'
import { changesOf, type Corrected, type Corrections } from '../audit/index.ts'
import { checkPlace, checkTime, RowEvents, type Incidents } from '../incidents/index.ts'
import type { Profile } from '../profile/index.ts'
import { shelterClosed, shelterCorrected, shelterCounted, shelterOpened, shelterSaved } from './entries.ts'
import { isOpen, type Census, type Shelter, type Shelters, type Stay } from './records.ts'

interface Needs {
  platform: Platform
  profile: Profile
  areas: Areas
  corrections: Corrections
  incidents: Incidents
  shelters: Shelters
}

/** What has been checked already. Each part is there only if it changes. */
export interface ShelterChange {
  id: string
  /** Given only by an import of our own export. */
  code?: string
  fields?: ShelterFields
  opens?: { id: string; exercise: boolean; fields: StayFields }
  closes?: { id: string; fields: StayFields }
  counts?: { id: string; stayId: string; fields: CensusFields }
}

/** Everything that people do to a shelter. */
export class ShelterDesk {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  save(user: Account, seen: Seen, fields: ShelterFields): string {
    const { areas, shelters } = this.#needs
    const before = seen && shelters.visible(user.jurisdiction, seen.id)
    if (before?.revision !== seen?.revision) throw new Refusal('record.changed')
    areas.assertWithin(fields.areaId, user.jurisdiction, 'areaId')
    if (fields.areaId !== before?.fields.areaId || String(fields.position) !== String(before.fields.position)) {
      if (!areas.get(fields.areaId).enabled) throw new Refusal('record.disabled', undefined, 'areaId')
      if (fields.position && !areas.isNearCountry(fields.position))
        throw new Refusal('position.abroad', undefined, 'position')
      checkPlace(fields, areas)
    }
    if (before && !fields.enabled && shelters.stays(before.id).some((stay) => isOpen(stay) && !stay.exercise))
      throw new Refusal('shelter.closeFirst')
    const id = before?.id ?? uuid()
    this.apply({ id, fields }, { actor: user.id })
    return id
  }

  open(user: Account, id: string, eventId: string, openedAt: number): void {
    const { profile, incidents, shelters } = this.#needs
    const shelter = shelters.visible(user.jurisdiction, id)
    if (!shelter.fields.enabled) throw new Refusal('record.disabled')
    const event = incidents.events.get(eventId, 'eventId')
    if (!event.open) throw new Refusal('incident.eventClosed', { name: event.name }, 'eventId')
    const opens = {
      id: uuid(),
      exercise: profile.get().mode === 'exercise',
      fields: { eventId, openedAt, closedAt: null },
    }
    this.#checkStay(shelter, { ...opens, censuses: [] })
    this.apply({ id, opens }, { actor: user.id })
  }

  close(user: Account, id: string, stayId: string, closedAt: number): void {
    const { shelter, stay } = this.#stay(user, id, stayId)
    if (!isOpen(stay)) throw new Refusal('shelter.notOpen')
    const fields = { ...stay.fields, closedAt }
    this.#checkStay(shelter, { ...stay, fields }, stay.fields)
    this.apply({ id, closes: { id: stayId, fields } }, { actor: user.id })
  }

  /** Also after it has closed: the sheet from a remote shelter may arrive days late. */
  count(user: Account, id: string, stayId: string, fields: CensusFields): void {
    const { stay } = this.#stay(user, id, stayId)
    if (!stay.enabled) throw new Refusal('record.disabled')
    this.#checkCensus(stay, fields)
    this.apply({ id, counts: { id: uuid(), stayId, fields } }, { actor: user.id })
  }

  async correctStay(
    user: Account,
    address: string,
    { id, stayId }: { id: string; stayId: string },
    fields: StayFields,
    correction: Correction,
  ): Promise<void> {
    const seen = this.#stay(user, id, stayId)
    const author = await this.#authorise(user, address, seen.shelter, seen.stay, correction)
    const { shelter, stay } = this.#stay(user, id, stayId)
    const changes = changesOf(stay, fields, correction)
    if (correction.enabled) this.#checkStay(shelter, { ...stay, fields }, stay.fields)
    const body = { ...labelOf(shelter, 'stay', changes), stay: { id: stayId, fields }, enabled: correction.enabled }
    this.#record(shelterCorrected, id, body, author)
  }

  async correctCensus(
    user: Account,
    address: string,
    { id, stayId, censusId }: { id: string; stayId: string; censusId: string },
    fields: CensusFields,
    correction: Correction,
  ): Promise<void> {
    const censusOf = ({ censuses }: Stay): Census => {
      const found = censuses.find((each) => each.id === censusId)
      if (!found) throw new Refusal('record.missing')
      return found
    }
    const seen = this.#stay(user, id, stayId)
    const author = await this.#authorise(user, address, seen.shelter, censusOf(seen.stay), correction)
    const { shelter, stay } = this.#stay(user, id, stayId)
    const census = censusOf(stay)
    const changes = [
      ...changesOf(census, fields, correction),
      { field: 'people', before: peopleIn(census.fields), after: peopleIn(fields) },
    ]
    if (correction.enabled) this.#checkCensus(stay, fields, census.fields)
    const edit = { census: { id: censusId, fields }, enabled: correction.enabled }
    this.#record(shelterCorrected, id, { ...labelOf(shelter, 'census', changes), ...edit }, author)
  }

  apply({ id, code, fields, opens, closes, counts }: ShelterChange, author: Author): void {
    const { areas, shelters } = this.#needs
    if (fields) {
      const isFree = code !== undefined && !shelters.withCode(code)
      const placed = {
        areaPath: areas.get(fields.areaId).path,
        point: fields.position ?? areas.centreOf(fields.areaId),
      }
      const kept = shelters.find(id)?.code ?? (isFree ? code : this.#newCode(fields))
      this.#record(shelterSaved, id, { ...fields, ...placed, code: kept }, author)
    }
    if (opens) this.#record(shelterOpened, id, opens, author)
    if (closes) this.#record(shelterClosed, id, closes, author)
    if (counts) this.#record(shelterCounted, id, counts, author)
  }

  /** `ESC-1308-CM7K2Q-001`: type, place, station and a running number. It never changes, since it is on paper lists. */
  #newCode({ type, areaId }: ShelterFields): string {
    const { areas, profile, shelters } = this.#needs
    const { codes, name } = areas.get(areaId)
    const place = foldWords(codes[0]?.code ?? name.replace(/(?<=\p{L}{3})\p{L}+/gu, '')).replace(/[^a-z0-9]/g, '')
    return shelters.nextCode(
      `${SHELTER_LETTERS[type]}-${place.slice(0, 10).toUpperCase() || 'X'}-${profile.get().prefix}-`,
    )
  }

  #stay({ jurisdiction }: Account, id: string, stayId: string): { shelter: Shelter; stay: Stay } {
    const shelter = this.#needs.shelters.visible(jurisdiction, id)
    const stay = this.#needs.shelters.stays(id).find((each) => each.id === stayId)
    if (!stay) throw new Refusal('record.missing')
    return { shelter, stay }
  }

  #authorise(
    user: Account,
    address: string,
    { areaPath }: Shelter,
    { recordedAt }: Stay | Census,
    correction: Correction,
  ): Promise<Author> {
    return this.#needs.corrections.authorise(user, address, { areaPath, recordedAt }, correction)
  }

  /** What an import let in may stay as it is: only the times that change are judged. */
  #checkStay(shelter: Shelter, stay: Pick<Stay, 'id' | 'exercise' | 'fields' | 'censuses'>, before?: StayFields): void {
    const { platform, incidents, shelters } = this.#needs
    const { eventId, openedAt, closedAt } = stay.fields
    RowEvents.assertCovers(incidents.events.get(eventId, 'eventId'), shelter.areaPath)
    const others = shelters
      .stays(shelter.id)
      .filter((each) => each.enabled && each.exercise === stay.exercise && each.id !== stay.id)
    if (closedAt === null && others.some(isOpen)) throw new Refusal('shelter.alreadyOpen')

    for (const field of ['openedAt', 'closedAt'] as const) {
      const at = stay.fields[field]
      if (at === null || at === before?.[field]) continue
      checkTime(at, platform.clock.now(), field)
      if (closedAt !== null && closedAt < openedAt - MINUTE) throw new Refusal('report.badPeriod', undefined, field)
      const isOutside = ({ enabled, fields }: Census): boolean =>
        enabled && (field === 'openedAt' ? fields.at < at - MINUTE : fields.at > at + MINUTE)
      if (stay.censuses.some(isOutside)) throw new Refusal('shelter.censusOutside', undefined, field)
      if (
        others.some(
          ({ fields }) =>
            fields.openedAt + MINUTE < (closedAt ?? Infinity) && openedAt + MINUTE < (fields.closedAt ?? Infinity),
        )
      )
        throw new Refusal('shelter.overlaps', undefined, field)
    }
  }

  #checkCensus({ fields: { openedAt, closedAt } }: Stay, fields: CensusFields, before?: CensusFields): void {
    if ((fields.families ?? 0) > peopleIn(fields)) throw new Refusal('shelter.tooManyFamilies', undefined, 'families')
    if (fields.at === before?.at) return
    checkTime(fields.at, this.#needs.platform.clock.now(), 'at')
    // Times are typed to the minute.
    if (fields.at < openedAt - MINUTE || fields.at > (closedAt ?? Infinity) + MINUTE)
      throw new Refusal('shelter.outsideStay', undefined, 'at')
  }

  #record<Body>(type: EntryType<Body>, id: string, body: Body, author: Author): void {
    this.#needs.platform.journal.record(type, id, body, author)
    this.#needs.platform.changes.announce('shelters')
  }
}

function labelOf({ code, areaPath }: Shelter, part: string, changes: FieldChange[]): Corrected {
  return { label: code, part, areaPath, changes }
}
