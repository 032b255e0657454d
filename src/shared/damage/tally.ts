import { foldWords } from '../text.ts'
import type { DamageFields } from './records.ts'

export interface Assessment {
  id: string
  enabled: boolean
  /** Of its own area, or else of the incident's. */
  areaPath: string
  fields: Pick<DamageFields, 'damageTypeId' | 'at' | 'quantity' | 'site' | 'loss'> & { people: unknown[] }
}

export interface Standing {
  state: 'current' | 'superseded' | 'disabled'
  /** What it adds to a total: its quantity, less what other assessments have counted inside its area. */
  counted: number | null
  /** It says "yes, not yet counted". */
  pending: boolean
  loss: number | null
}

type Place = Pick<Assessment, 'areaPath'> & { fields: Pick<DamageFields, 'damageTypeId' | 'site'> }

/** Equal for assessments of the same thing: one type, in one place, of one incident. */
export function thingOf({ areaPath, fields: { damageTypeId, site } }: Place): string {
  return `${damageTypeId} ${areaPath} ${site && (foldWords(site) || site)}`
}

/** Whether a figure for the first takes in the second. One for a whole area takes in every place inside it. */
export function covers(outer: Place, inner: Place): boolean {
  if (outer.fields.damageTypeId !== inner.fields.damageTypeId) return false
  return outer.fields.site === '' ? inner.areaPath.startsWith(outer.areaPath) : thingOf(outer) === thingOf(inner)
}

/**
 * What each of an incident's assessments adds to the totals, given in the order they were recorded.
 * Every total is a plain sum of these, which is why each level adds up to the one above.
 */
export function tally(assessments: Assessment[]): Map<string, Standing> {
  const standings = new Map<string, Standing>()
  for (const { id, enabled } of assessments)
    standings.set(id, { state: enabled ? 'superseded' : 'disabled', counted: null, pending: false, loss: null })

  const oldestFirst = assessments.filter(({ enabled }) => enabled).sort((a, b) => a.fields.at - b.fields.at)
  for (const ofType of Map.groupBy(oldestFirst, ({ fields }) => fields.damageTypeId).values()) {
    const stand = ({ id }: Assessment, share: Partial<Standing>): void =>
      void Object.assign(standings.get(id) ?? {}, share, { state: 'current' })

    // Nearly always there is one, and an import has a million of them.
    const [only] = ofType
    if (only && ofType.length === 1) {
      stand(only, alone(only))
      continue
    }

    const figured = new Set(ofType.filter(({ fields }) => fields.quantity !== null).map(thingOf))
    for (const each of latest(ofType, thingOf)) if (!figured.has(thingOf(each))) stand(each, {})
    for (const [each, share] of shares(survivors(ofType, 'quantity'), 'quantity')) {
      const pending = each.fields.quantity === 'uncounted'
      stand(each, { pending, counted: pending && share === 0 ? null : share })
    }
    for (const [each, loss] of shares(survivors(ofType, 'loss'), 'loss'))
      Object.assign(standings.get(each.id) ?? {}, { loss })
  }
  return standings
}

/** The sum of what stands in a place, and whether some of it is not yet counted. */
export function totalOf(
  assessments: Assessment[],
  standings: Map<string, Standing>,
): Pick<Standing, 'counted' | 'pending'> {
  const parts = assessments.flatMap(({ id }) => standings.get(id) ?? [])
  const numbers = parts.flatMap(({ counted }) => counted ?? [])
  return { counted: numbers.length > 0 ? sum(numbers) : null, pending: parts.some(({ pending }) => pending) }
}

/** Rounded, so that tenths of a hectare add up as they do on paper. */
export function sum(numbers: number[]): number {
  return Number(numbers.reduce((total, each) => total + each, 0).toFixed(6))
}

function alone({ fields: { quantity, loss, people } }: Assessment): Omit<Standing, 'state'> {
  const pending = quantity === 'uncounted'
  return { loss, pending, counted: pending ? people.length || null : quantity }
}

type Measure = 'quantity' | 'loss'

/** The last of each group, still oldest first. */
function latest(oldestFirst: Assessment[], groupOf: (assessment: Assessment) => string): Assessment[] {
  const kept = new Set(new Map(oldestFirst.map((each) => [groupOf(each), each])).values())
  return oldestFirst.filter((each) => kept.has(each))
}

/** Those that still stand once each has had its turn. "Not reported" says nothing, so it supersedes nothing. */
function survivors(oldestFirst: Assessment[], measure: Measure): Assessment[] {
  const standing = new Map<string, Assessment>()
  const figured = oldestFirst.filter(({ fields }) => fields[measure] !== null)
  // One that was superseded in its own instant, as a second source is, never had a turn.
  for (const each of latest(figured, (one) => `${one.fields.at} ${thingOf(one)}`)) {
    standing.delete(thingOf(each))
    const figure = each.fields[measure]
    const inside = each.fields.site === '' ? [...standing.values()].filter((other) => covers(each, other)) : []
    // A total that was revised downward: the older detail cannot be right any more.
    if (typeof figure === 'number' && figure < sum([...shares(inside, measure).values()]))
      for (const other of inside) standing.delete(thingOf(other))
    standing.set(thingOf(each), each)
  }
  return [...standing.values()]
}

function shares(standing: Assessment[], measure: Measure): Map<Assessment, number> {
  const insideOut = standing.toSorted(
    (a, b) => Number(a.fields.site === '') - Number(b.fields.site === '') || b.areaPath.length - a.areaPath.length,
  )
  const result = new Map<Assessment, number>()
  for (const each of insideOut) {
    const figure = each.fields[measure]
    const inside = each.fields.site === '' ? [...result].filter(([other]) => covers(each, other)) : []
    const left = typeof figure === 'number' ? sum([figure, ...inside.map(([, share]) => -share)]) : 0
    result.set(each, Math.max(left, measure === 'quantity' ? each.fields.people.length : 0))
  }
  return result
}
