import { SEVERITIES, type CapAlert, type CapInfo, type Severity } from '../../../protocols/cap/model.ts'
import { parseCapTime } from '../../../protocols/cap/time.ts'
import type { Verdict } from '../../../protocols/signature/verify.ts'
import { toSingleLine } from '../../../protocols/text/latin.ts'
import { isEnglish, leadingInfos } from '../../../shared/alerts/content.ts'
import { reaches } from '../../../shared/channels/threshold.ts'
import { isInBounds, ringsOf, type Ring } from '../../../shared/geometry.ts'
import type { Language } from '../../../shared/messages/catalogue.ts'
import type { Message } from '../../../shared/messages/index.ts'
import type { Country } from '../../../shared/profile.ts'
import { distinct, fold, shorten } from '../../../shared/text.ts'
import { overlaps, packOf } from '../areas/index.ts'

export interface Home {
  country: Country
  /** The first-level area of each of our geocodes, by `name value`. */
  geocodes: Map<string, string>
}

export interface Summary extends Pick<CapAlert, 'sent' | 'status' | 'msgType' | 'scope'> {
  sentAt: number | null
  signature: Verdict
  wording: Record<Language, { event: string; headline: string; place: string }>
  severity: Severity
  /** `none` has no text of its own; `over` tells of a danger that has passed. */
  danger: 'grave' | 'mild' | 'over' | 'none'
  /** Why it is about this country, or `unplaced` when it gives no way to tell. */
  placing: 'area' | 'name' | 'epicentre' | 'unplaced' | 'elsewhere'
  areaIds: string[]
}

export interface Unreadable {
  problem: Message
}

const NAMES: Record<Country, RegExp> = { EC: /\b(ecuador|galapagos)\b/, SV: /\bel salvador\b/ }
/** An earthquake this near the country is its business. */
const EPICENTRE_DEGREES = 2

/** Those that can be drawn: a ring that leaps the antimeridian would wrap the Earth. */
export function drawableRings(infos: CapInfo[]): Ring[] {
  const rings = ringsOf(infos.flatMap(({ areas }) => areas)).filter((ring) =>
    ring.every(([lon], index) => Math.abs(lon - (ring[index - 1]?.[0] ?? lon)) <= 180),
  )
  // Each language repeats the same shapes.
  return [...new Map(rings.map((ring) => [ring.join(), ring])).values()]
}

export function summarise(alert: CapAlert, signature: Verdict, rings: Ring[], home: Home): Summary {
  const { sent, status, msgType, scope, infos } = alert
  const leading = leadingInfos(infos)
  const english = infos.filter(isEnglish)
  const isOver = ({ urgency, responseTypes }: CapInfo): boolean =>
    urgency === 'Past' || responseTypes.includes('AllClear')
  const isWarning = (msgType === 'Alert' || msgType === 'Update') && infos.length > 0
  return {
    ...{ sent, status, msgType, scope, signature },
    sentAt: parseCapTime(sent),
    wording: {
      es: wordingOf(leading.some(({ language }) => /^es/i.test(language)) || english.length === 0 ? leading : english),
      en: wordingOf(english.length > 0 ? english : leading),
    },
    severity: SEVERITIES.find((severity) => infos.some((info) => info.severity === severity)) ?? 'Unknown',
    danger: !isWarning
      ? 'none'
      : infos.every(isOver)
        ? 'over'
        : infos.some((info) => reaches(info, 'severe'))
          ? 'grave'
          : 'mild',
    ...place(infos, rings, home),
  }
}

function wordingOf(infos: CapInfo[]): Summary['wording']['es'] {
  const line = (text = '', limit: number): string => shorten(toSingleLine(text), limit)
  const [first] = infos
  return {
    event: line(first?.event, 120),
    headline: line(first?.headline || first?.event, 240),
    place: line(distinct(infos.flatMap(({ areas }) => areas.map(({ description }) => description))).join(', '), 200),
  }
}

function place(infos: CapInfo[], rings: Ring[], { country, geocodes }: Home): Pick<Summary, 'placing' | 'areaIds'> {
  const { provinces, bounds } = packOf(country)
  const areas = infos.flatMap((info) => info.areas)
  const areaIds = distinct([
    ...provinces.filter(({ outline }) => overlaps(rings, outline)).map(({ id }) => id),
    ...areas.flatMap((area) => area.geocodes.flatMap(({ name, value }) => geocodes.get(`${name} ${value}`) ?? [])),
  ])
  if (areaIds.length > 0) return { placing: 'area', areaIds }

  // The tsunami centres give only the epicentre as a shape, and list the coasts at risk in their text.
  const texts =
    rings.length > 0
      ? []
      : infos.flatMap(({ headline, description, instruction }) => [headline, description, instruction])
  const words = fold([...areas.map(({ description }) => description), ...texts].join(' ')).replace(/\s+/g, ' ')
  if (NAMES[country].test(words)) return { placing: 'name', areaIds }
  const isNear = areas.some(({ circles }) =>
    circles.some(({ centre, radiusKm }) => radiusKm === 0 && isInBounds(centre, bounds, EPICENTRE_DEGREES)),
  )
  return { placing: isNear ? 'epicentre' : rings.length > 0 ? 'elsewhere' : 'unplaced', areaIds }
}
