import { v7 as uuid } from 'uuid'
import { BLANK_DAMAGE, BLANK_PERSON, MAX_PEOPLE, type Finding, type Person } from '../../../shared/damage/records.ts'
import { covers, tally, thingOf, totalOf } from '../../../shared/damage/tally.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Damage } from './records.ts'

const FOUND_SITE = 'Localizados'

type Reassessed = Pick<Damage, 'areaPath' | 'fields'>

/**
 * The new assessments that move people from missing to how they were found. Every total that took them in moves too:
 * otherwise it would make up the difference, and they would be counted twice.
 */
export function assessFinding(
  all: Damage[],
  { damageId, who, outcome, centre, note }: Finding,
  now: number,
): Reassessed[] {
  const standings = tally(all)
  const current = all.filter(({ id }) => standings.get(id)?.state === 'current')
  const missing = current.find(({ id, fields }) => id === damageId && fields.damageTypeId === 'missing')
  if (!missing) throw new Refusal('damage.reassessed')

  const moved = 'personId' in who ? missing.fields.people.filter(({ id }) => id === who.personId) : []
  const count = 'count' in who ? who.count : moved.length
  if (count === 0) throw new Refusal('record.missing')
  const unlisted = (standings.get(damageId)?.counted ?? 0) - missing.fields.people.length
  if ('count' in who && count > unlisted && missing.fields.quantity !== 'uncounted')
    throw new Refusal('damage.fewerMissing', { count: unlisted }, 'count')

  const at = Math.max(now, ...current.map(({ fields }) => fields.at))
  const entryAt = (site: string): Reassessed => {
    const blank = {
      ...missing,
      fields: { ...BLANK_DAMAGE, damageTypeId: outcome, at, areaId: missing.fields.areaId, site },
    }
    return current.find((each) => thingOf(each) === thingOf(blank)) ?? blank
  }
  // A total that nobody typed must not appear over the places' figures, where it would hide their later corrections.
  const same = entryAt(missing.fields.site)
  const wouldBeTotal = same.fields.quantity === null && current.some((each) => each !== same && covers(same, each))
  const target = wouldBeTotal ? entryAt(FOUND_SITE) : same

  const shift = (own: Reassessed, by: number, people: Person[]): Reassessed[] =>
    [
      own,
      ...current.filter((each) => each !== own && typeof each.fields.quantity === 'number' && covers(each, own)),
    ].map((each) => {
      const { counted } = totalOf(
        current.filter((inner) => covers(each, inner)),
        standings,
      )
      const quantity = each.fields.quantity === 'uncounted' ? 'uncounted' : Math.max(0, (counted ?? 0) + by)
      const description = note || each.fields.description
      return { ...each, fields: { ...each.fields, at, quantity, ...(each === own && { people, description }) } }
    })

  // Under "not yet counted", only a record can keep the fact that they are there.
  const needsRecords = 'count' in who && (target.fields.quantity === 'uncounted' || centre !== '')
  if (needsRecords && target.fields.people.length + count > MAX_PEOPLE)
    throw new Refusal('input.tooHigh', { limit: MAX_PEOPLE - target.fields.people.length }, 'count')
  const arriving = needsRecords ? Array.from({ length: count }, () => ({ ...BLANK_PERSON, id: uuid() })) : moved
  const staying = missing.fields.people.filter((person) => !moved.includes(person))
  const leaving = missing.fields.quantity === 'uncounted' && 'count' in who ? [] : shift(missing, -count, staying)
  return [
    ...leaving,
    ...shift(target, count, [
      ...target.fields.people,
      ...arriving.map((person) => ({ ...person, centre: centre || person.centre })),
    ]),
  ]
}
