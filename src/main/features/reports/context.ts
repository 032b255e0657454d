import { utcOffsetMinutes } from '../../../protocols/cap/time.ts'
import { isWithin, lastOf, UNPLACED } from '../../../shared/areas.ts'
import { damageTypeName, type DamageTypeFields } from '../../../shared/damage/records.ts'
import { DAILY_EVENT_ID, type IncidentFields } from '../../../shared/incidents/records.ts'
import { formatLocalTime } from '../../../shared/local-time.ts'
import type { Namer } from '../../../shared/change-lines.ts'
import { Refusal, type Params } from '../../../shared/messages/index.ts'
import type { StationProfile } from '../../../shared/profile.ts'
import type { Row } from '../../../shared/reports/document.ts'
import { filterFor, type Filter, type ReportRequest } from '../../../shared/reports/request.ts'
import { UNDATED } from '../../../shared/time.ts'
import { nameIn, wordsIn, type Say, type Word } from '../../../shared/words/index.ts'
import type { Registered } from '../../platform/register.ts'
import type { Store } from '../../platform/store/store.ts'
import { Areas } from '../areas/index.ts'
import { damageTypes, type DamageScope } from '../damage/index.ts'
import { directoryRegisters } from '../directory/index.ts'
import { IncidentFigures, Incidents, type Incident, type Scope } from '../incidents/index.ts'
import { readProfile } from '../profile/index.ts'

export interface Reading {
  request: ReportRequest
  jurisdiction: string | null
  now: number
  /** How many rows a list may have, and whether a longer one is cut short, with a note, or refused. */
  rows: { limit: number; beyond: 'cut' | 'refuse' }
}

/** What every report's definition works with: the records, the filter cut to a jurisdiction, and names for things. */
export class Context {
  readonly store: Store
  readonly reading: Reading
  readonly filter: Filter
  readonly say: Say
  readonly profile: StationProfile
  readonly areas: Areas
  readonly incidents: Incidents
  readonly damageTypes: Registered<DamageTypeFields>[]
  readonly scope: Scope
  readonly notes = new Set<string>()
  /** Whether the report is marked as an exercise's. One of a single record follows that record, and some have only real ones. */
  exercise: boolean
  /** A note that must be read first. */
  caution = ''
  readonly #names: Map<string, string>
  readonly #typeNames: Map<string, string>
  #notedLeftOut = false

  constructor(store: Store, reading: Reading) {
    const { name, filter, language, exercise } = reading.request
    const profile = readProfile(store)
    if (!profile) throw new Refusal('station.notSetUp')
    this.store = store
    this.reading = reading
    this.profile = profile
    this.exercise = exercise
    this.filter = filterFor(name, filter)
    this.say = wordsIn(language)
    this.areas = new Areas(store)
    this.incidents = new Incidents(store)
    this.damageTypes = damageTypes(store).all()

    const { events, catalogue } = this.incidents
    const { areaId = null, eventId, typeId, exactArea = false, from = null, to = null } = this.filter
    if (from !== null && to !== null && to <= from) throw new Refusal('report.badPeriod', undefined, 'to')
    if (eventId && !this.areas.related(events.get(eventId).areaId, reading.jurisdiction))
      throw new Refusal('record.missing')
    this.scope = {
      exercise,
      exactArea,
      from,
      to,
      path: this.areas.pathWithin(areaId, reading.jurisdiction),
      eventId: eventId ?? null,
      typeIds: typeId
        ? [
            catalogue.get(typeId).id,
            ...catalogue.all().flatMap(({ id, categoryId }) => (categoryId === typeId ? id : [])),
          ]
        : null,
    }

    this.#typeNames = new Map(catalogue.all().map((type) => [type.id, nameIn(language, type)]))
    this.#names = new Map([
      ...[...events.all(), ...directoryRegisters(store).institutions.all()].map(({ id, name }) => [id, name] as const),
      ...this.damageTypes.map((type) => [type.id, damageTypeName(language, type)] as const),
    ])
    if (events.get(DAILY_EVENT_ID).revision === 0) this.#names.set(DAILY_EVENT_ID, this.say('events.daily'))
  }

  /** Those that the filter lets through, in the catalogue's order. */
  get wantedDamage(): Registered<DamageTypeFields>[] {
    const wanted = this.filter.damageTypeId
    return this.damageTypes.filter(({ id, category }) => wanted === undefined || wanted === id || wanted === category)
  }

  get damageScope(): DamageScope {
    const { damageTypeId, withReassessed = false } = this.filter
    return { ...this.scope, withReassessed, damageTypeIds: damageTypeId ? this.wantedDamage.map(({ id }) => id) : null }
  }

  get namer(): Namer {
    return {
      say: this.say,
      time: (instant) => this.time(instant),
      area: (id) => this.placeOf(this.areas.find(id)?.path ?? '/'),
      incidentType: (id) => this.typeName(id),
      record: (id) => this.name(id),
    }
  }

  /** Of an event, an institution or a type of damage. */
  name(id: string): string {
    return this.#names.get(id) ?? ''
  }

  typeName(id: string): string {
    return this.#typeNames.get(id) ?? ''
  }

  areaName(id: string, whole = false): string {
    return id === UNPLACED.id ? this.say('areas.unplaced') : this.areas.get(id)[whole ? 'fullName' : 'name']
  }

  placeOf(path: string): string {
    return path === '/' ? this.say('areas.wholeCountry') : this.areaName(lastOf(path), true)
  }

  /** `2026-12-20 03:14`, which sorts, and which spreadsheets read in any language. */
  time(instant: number): string {
    return instant === UNDATED ? this.say('time.undated') : formatLocalTime(instant, this.profile.timeZone).slice(0, 16)
  }

  dateOf({ occurredAt, dateText }: IncidentFields): string {
    return dateText ?? this.time(occurredAt)
  }

  get zone(): string {
    const hours = utcOffsetMinutes(this.reading.now, this.profile.timeZone) / 60
    return `UTC${hours < 0 ? '' : '+'}${hours}`
  }

  note(word: Word, params?: Params): void {
    this.notes.add(this.say(word, params))
  }

  noteLeftOut(): void {
    if (this.#notedLeftOut) return
    this.#notedLeftOut = true
    const { undated, ...counts } = new IncidentFigures(this.store).leftOut(this.scope)
    this.note('note.leftOut', counts)
    if (undated > 0) this.note('note.undated', { total: undated })
  }

  /** A list's rows. It is never shorter than it should be without saying so. */
  rows<Item>(items: Iterable<Item>, toRow: (item: Item) => Row | undefined): Row[] {
    const { limit, beyond } = this.reading.rows
    const rows: Row[] = []
    for (const item of items) {
      const row = toRow(item)
      if (!row) continue
      if (rows.length === limit && beyond === 'refuse') throw new Refusal('report.tooLong', { limit })
      if (rows.length === limit) {
        this.note('note.cutShort', { limit })
        break
      }
      rows.push(row)
    }
    return rows
  }

  /** None where the incident is wider than the reader's jurisdiction, though some of its damage lies in it. */
  pageOf({ id, areaPath }: Incident): string | undefined {
    return isWithin(areaPath, this.reading.jurisdiction) ? `/incidents/${id}` : undefined
  }

  recordId(): string {
    if (!this.filter.recordId) throw new Refusal('report.needsRecord')
    return this.filter.recordId
  }
}
