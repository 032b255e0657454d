import { SEVERITIES, type CapArea, type CapInfo, type NamedValue } from '../../../protocols/cap/model.ts'
import type { Account } from '../../../shared/accounts.ts'
import {
  AREA_GEOCODE,
  leadingInfos,
  type Content,
  type DraftArea,
  type DraftInfo,
} from '../../../shared/alerts/content.ts'
import { geocodeOf, isWithin, OWN_GEOCODE, topOf, type Area } from '../../../shared/areas.ts'
import { ringsOf } from '../../../shared/geometry.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { distinct, fold, shorten } from '../../../shared/text.ts'
import { WATCH } from '../../platform/journal/entry.ts'
import type { Areas } from '../areas/index.ts'
import type { AlertMessage, Summary } from './messages.ts'

/** Where a message applies, and so who may see it and act on it. */
export class Territory {
  readonly #areas: Areas

  constructor(areas: Areas) {
    this.#areas = areas
  }

  resolve(info: DraftInfo): CapInfo {
    return { ...info, areas: info.areas.map((area) => this.resolveArea(area)) }
  }

  /** The area as CAP carries it: each picked area becomes its geocode and an outline that covers it. */
  resolveArea({ areaIds, ...area }: DraftArea): CapArea {
    return {
      ...area,
      description: this.#describe({ ...area, areaIds }),
      polygons: [...area.polygons, ...areaIds.flatMap((id) => this.#areas.outlineOf(id))],
      geocodes: [...area.geocodes, ...areaIds.map((id) => this.#geocodeOf(id))],
    }
  }

  /** First-level areas. A picked area counts as itself alone, although its outline spills into its neighbours. */
  areaIdsOf({ areas }: Pick<DraftInfo, 'areas'>): string[] {
    const picked = areas.flatMap((area) => this.namedBy(area)).map(({ path }) => topOf(path))
    return distinct([...picked, ...this.#areas.touchedBy(ringsOf(areas))])
  }

  summarise({ infos }: Content): Summary {
    const leading = leadingInfos(infos)
    const places = distinct(leading.flatMap(({ areas }) => areas.map((area) => this.#describe(area))))
    return {
      event: shorten(leading[0]?.event ?? '', 200),
      headline: shorten(leading[0]?.headline ?? '', 300),
      severity: SEVERITIES.find((severity) => infos.some((info) => info.severity === severity)) ?? 'Unknown',
      place: shorten(places.join(', '), 200),
      areaIds: distinct(infos.flatMap((info) => this.areaIdsOf(info))),
    }
  }

  /** A draft is its author's alone, unless the watch wrote it. Alerts are placed by first-level area, so a canton sees those of its province. */
  shows({ id, jurisdiction }: Account, { state, authorId, summary }: AlertMessage): boolean {
    if (state === 'discarded') return false
    return (
      id === authorId ||
      ((state !== 'draft' || authorId === WATCH) &&
        (jurisdiction === null || summary.areaIds.includes(topOf(this.#areas.get(jurisdiction).path))))
    )
  }

  assertShows(user: Account, message: AlertMessage): AlertMessage {
    if (!this.shows(user, message)) throw new Refusal('record.missing')
    return message
  }

  /** Seeing an alert takes only that it touch one's jurisdiction. Sending or ending it takes that it keep within. */
  overreach(
    { jurisdiction }: Pick<Account, 'jurisdiction'>,
    { infos }: { infos: Pick<DraftInfo, 'areas'>[] },
  ): Message[] {
    if (jurisdiction === null) return []
    const keepsWithin = (area: DraftArea): boolean => {
      const rings = ringsOf([area])
      const named = this.namedBy(area)
      const isPlaced = rings.length + named.length > 0
      const isBlank = !isPlaced && area.description === '' && area.geocodes.length === 0
      const inside =
        named.every(({ path }) => isWithin(path, jurisdiction)) &&
        rings.every((ring) => this.#areas.keepsWithin(ring, jurisdiction))
      // A name or a geocode that we cannot place could be anywhere.
      return isBlank || (isPlaced && inside && named.length === area.areaIds.length + area.geocodes.length)
    }
    if (infos.every(({ areas }) => areas.length > 0 && areas.every(keepsWithin))) return []
    return [{ code: 'draft.outsideJurisdiction', params: { name: this.#areas.get(jurisdiction).name } }]
  }

  /** A follow-up replaces the message before it, so that one's area has to be in reach too. */
  overreachReplacing(who: Pick<Account, 'jurisdiction'>, content: Content, previous: Content | undefined): Message[] {
    return [content, previous].flatMap((each) => (each ? this.overreach(who, each) : [])).slice(0, 1)
  }

  isProvince(areaId: string): boolean {
    return this.#areas.pack.provinces.some(({ id }) => id === areaId)
  }

  /** The area that a geocode names, if it is one of ours. */
  areaOf({ name, value }: NamedValue): Area | undefined {
    if (name === AREA_GEOCODE) return this.isProvince(value) ? this.#areas.get(value) : undefined
    if (name === OWN_GEOCODE) return this.#areas.find(value)
    return this.#areas.all().find(({ codes }) => codes.some(({ scheme, code }) => scheme === name && code === value))
  }

  /** Turns the geocodes that name our own areas into picked areas. */
  adopt(area: CapArea): DraftArea {
    const hasShape = ringsOf([area]).length > 0
    const ours = new Map(
      (hasShape ? [] : area.geocodes).flatMap((geocode) => {
        const named = this.areaOf(geocode)
        return named?.bounds ? [[geocode, named.id] as const] : []
      }),
    )
    return {
      ...area,
      areaIds: distinct([...ours.values()]),
      geocodes: area.geocodes.filter((geocode) => !ours.has(geocode)),
    }
  }

  /** Those that were picked and, where there is no shape to go by, those of its geocodes. */
  namedBy(area: DraftArea): Area[] {
    const geocodes = ringsOf([area]).length > 0 ? [] : area.geocodes
    return [
      ...area.areaIds.map((id) => this.#areas.get(id)),
      ...geocodes.flatMap((geocode) => this.areaOf(geocode) ?? []),
    ]
  }

  #geocodeOf(id: string): NamedValue {
    return this.isProvince(id) ? { name: AREA_GEOCODE, value: id } : geocodeOf(this.#areas.get(id))
  }

  /** Bolívar is a province of Ecuador and two of its cantons. */
  #nameOf({ name, level, path, parentId }: Area): string {
    if (parentId === null || this.#areas.named(name).length < 2) return name
    const top = this.#areas.get(topOf(path)).name
    return `${level} ${name}${top === name ? '' : ` (${top})`}`
  }

  /** A picked area is always named, whatever was typed or came in a file: its sirens are going to sound. */
  #describe(given: DraftArea): string {
    const { description } = given
    const named = distinct(this.namedBy(given))
    const unnamed = named
      .filter(({ name, aliases }) => ![name, ...aliases].some((each) => fold(description).includes(fold(each))))
      .map((area) => this.#nameOf(area))
    // A text that names some of them is a list, not a detail of the others.
    if (unnamed.length < named.length) return [description.trim(), ...unnamed].join(', ')
    return [unnamed.join(', '), description.trim()].filter(Boolean).join(': ')
  }
}
