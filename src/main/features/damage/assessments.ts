import { v7 as uuid } from 'uuid'
import { may, type Account } from '../../../shared/accounts.ts'
import { isWithin } from '../../../shared/areas.ts'
import type { Correction, FieldChange } from '../../../shared/corrections.ts'
import type { DamageFields, DamageTypeFields, Figure, Finding } from '../../../shared/damage/records.ts'
import { tally, thingOf, type Standing } from '../../../shared/damage/tally.ts'
import type { Seen } from '../../../shared/fields.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Register } from '../../platform/register.ts'
import { assertNameFree } from '../../platform/unique-name.ts'
import type { Accounts } from '../accounts/index.ts'
import type { Areas } from '../areas/index.ts'
import { changesOf, differences, type Corrections } from '../audit/index.ts'
import {
  checkTime,
  followIncidents,
  idOfCopy,
  type Carrier,
  type Incident,
  type Incidents,
} from '../incidents/index.ts'
import { damageAssessed, damageCorrected, settleDamage, type NewDamage } from './entries.ts'
import { assessFinding } from './finding.ts'
import { damageOf, damageTypes, pack, type Damage } from './records.ts'

interface Needs {
  platform: Platform
  areas: Areas
  accounts: Accounts
  corrections: Corrections
  incidents: Incidents
}

export type DamageView = Omit<Damage, 'recordedBy'> & Standing & { by: string }

/** Everything that people do with an incident's damage. */
export class Assessments {
  readonly types: Register<DamageTypeFields>
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
    this.types = damageTypes(needs.platform.store)
    followIncidents(needs.platform.journal, settleDamage)
  }

  /** Those who may not see names get the figures alone. */
  view(user: Account, incidentId: string): DamageView[] {
    const { platform, accounts, incidents } = this.#needs
    const all = damageOf(platform.store, incidents.visible(user, incidentId).id)
    const standings = tally(all)
    return all.flatMap(({ recordedBy, fields, ...damage }) => {
      const standing = standings.get(damage.id)
      if (!standing || !isWithin(damage.areaPath, user.jurisdiction)) return []
      const shown = may(user, 'damage.names') ? fields : { ...fields, people: [] }
      return { ...damage, ...standing, fields: shown, by: accounts.nameOf(recordedBy) }
    })
  }

  /** `seenId` is the current assessment of the same thing on the operator's screen, if there was one. */
  assess(user: Account, incidentId: string, id: string, seenId: string | null, fields: DamageFields): void {
    const { incident, all } = this.#toWorkOn(user, incidentId)
    const repeated = all.find((each) => each.id === id)
    if (repeated) {
      if (differences({ ...repeated.fields, at: 0 }, { ...fields, at: 0 }).length > 0)
        throw new Refusal('damage.alreadySaved')
      return
    }
    if (!this.types.get(fields.damageTypeId, 'damageTypeId').enabled)
      throw new Refusal('record.disabled', undefined, 'damageTypeId')
    const added = { id, enabled: true, areaPath: this.#check(user, incident, fields), fields }
    const standings = tally(all)
    const current = all.find((each) => standings.get(each.id)?.state === 'current' && thingOf(each) === thingOf(added))
    if ((current?.id ?? null) !== seenId) throw new Refusal('damage.reassessed')
    assertCountedOnce([...all, added])
    this.write(incidentId, [journaled(added)], { actor: user.id })
  }

  find(user: Account, finding: Finding): void {
    const { all } = this.#toWorkOn(user, finding.incidentId)
    this.#visible(user, all, finding.damageId)
    const reassessed = assessFinding(all, finding, this.#needs.platform.clock.now())
    const assessments = reassessed.map((each) => journaled({ ...each, id: uuid() }))
    this.#needs.platform.journal.record(
      damageAssessed,
      finding.incidentId,
      { assessments, isFinding: true },
      { actor: user.id },
    )
    this.#needs.platform.changes.announce('damage')
  }

  /** Makes one of two figures, given at once by two stations, the one that stands. */
  settle(user: Account, incidentId: string, chosenId: string, quantity: Figure, reason: string): void {
    const { all } = this.#toWorkOn(user, incidentId)
    const chosen = this.#visible(user, all, chosenId)
    const at = Math.max(...all.filter((each) => thingOf(each) === thingOf(chosen)).map(({ fields }) => fields.at))
    const people = chosen.fields.people.slice(0, typeof quantity === 'number' ? quantity : undefined)
    const settled = { ...chosen, id: uuid(), fields: { ...chosen.fields, at, quantity, people } }
    this.write(incidentId, [journaled(settled)], { actor: user.id, reason })
  }

  /** For a merge. Of two assessments of the same thing the later stands, so nothing is added twice. */
  readonly carry: Carrier = (duplicate, kept, author) => {
    const { store } = this.#needs.platform
    const held = new Set(damageOf(store, kept.id).map(({ id }) => id))
    // What the duplicate placed more exactly stays in that place's reports.
    const isFiner = duplicate.areaPath !== kept.areaPath && duplicate.areaPath.startsWith(kept.areaPath)
    for (const each of damageOf(store, duplicate.id)) {
      const areaId = each.fields.areaId ?? (isFiner ? duplicate.fields.areaId : null)
      const id = idOfCopy(each.id, kept)
      if (each.enabled && !held.has(id))
        this.write(kept.id, [journaled({ ...each, id, fields: { ...each.fields, areaId } })], {
          ...author,
          actor: each.recordedBy,
          authoriser: author.actor,
        })
    }
  }

  /** For what has been checked already. */
  write(incidentId: string, assessments: NewDamage[], author: Author): void {
    const { journal, changes } = this.#needs.platform
    journal.record(damageAssessed, incidentId, { assessments }, author)
    changes.announce('damage')
  }

  async correct(
    user: Account,
    address: string,
    { incidentId, id }: { incidentId: string; id: string },
    fields: DamageFields,
    correction: Correction,
  ): Promise<void> {
    const { platform, corrections } = this.#needs
    const seen = this.#visible(user, this.#toWorkOn(user, incidentId).all, id)
    const author = await corrections.authorise(user, address, seen, correction)
    const { incident, all } = this.#toWorkOn(user, incidentId)
    const before = this.#visible(user, all, id)
    const changes = changesOf(before, fields, correction).map(withoutNames)
    const { enabled } = correction
    const after = { id, enabled, areaPath: this.#check(user, incident, fields, before.fields), fields }
    assertCountedOnce(all.map((each) => (each.id === id ? after : each)))
    const label = { label: incident.code, part: 'damage', areaPath: after.areaPath }
    platform.journal.record(
      damageCorrected,
      incidentId,
      { ...label, changes, damage: journaled(after), enabled },
      author,
    )
    platform.changes.announce('damage')
  }

  saveType(user: Account, seen: Seen, fields: DamageTypeFields): string {
    const previous = seen && this.types.get(seen.id)
    if (previous && (previous.category !== fields.category || previous.unit !== fields.unit))
      throw new Refusal('damage.typeFixed')
    if (fields.category === 'people' && fields.unit !== 'count') throw new Refusal('input.invalid', undefined, 'unit')
    assertNameFree(this.types.all(), seen, fields.name)
    return this.types.save(this.#needs.platform, seen, fields, { actor: user.id })
  }

  #toWorkOn(user: Account, incidentId: string): { incident: Incident; all: Damage[] } {
    const incident = this.#needs.incidents.visible(user, incidentId)
    if (!incident.enabled) throw new Refusal('record.disabled')
    if (incident.state === 'false') throw new Refusal('damage.falseIncident')
    return { incident, all: damageOf(this.#needs.platform.store, incidentId) }
  }

  #visible({ jurisdiction }: Account, all: Damage[], id: string): Damage {
    const damage = all.find((each) => each.id === id && isWithin(each.areaPath, jurisdiction))
    if (!damage) throw new Refusal('record.missing')
    return damage
  }

  /** Returns its area's path. What an import let in, such as an old date or a fraction, may stay as it is. */
  #check(user: Account, incident: Incident, fields: DamageFields, before?: DamageFields): string {
    const { platform, areas } = this.#needs
    const { damageTypeId, at, quantity, areaId, people } = fields
    const { category, unit } = this.types.get(damageTypeId, 'damageTypeId')
    if (at !== before?.at) {
      checkTime(at, platform.clock.now(), 'at')
      if (at < incident.fields.occurredAt - MINUTE) throw new Refusal('time.beforeIncident', undefined, 'at')
    }
    if (unit === 'count' && typeof quantity === 'number' && quantity % 1 !== 0 && quantity !== before?.quantity)
      throw new Refusal('damage.wholeNumber', undefined, 'quantity')
    if (people.length > 0 && category !== 'people') throw new Refusal('damage.notPeople', undefined, 'damageTypeId')
    if (quantity !== 'uncounted' && people.length > (quantity ?? 0))
      throw new Refusal('damage.tooManyPeople', { people: people.length }, 'quantity')
    if (areaId === null) return incident.areaPath
    areas.assertWithin(areaId, user.jurisdiction, 'areaId')
    return areas.get(areaId).path
  }
}

function journaled({ id, areaPath, fields }: Pick<Damage, 'id' | 'areaPath' | 'fields'>): NewDamage {
  return { id, ...(fields.areaId !== null && { areaPath }), fields: pack(fields) }
}

function assertCountedOnce(all: Pick<Damage, 'id' | 'enabled' | 'areaPath' | 'fields'>[]): void {
  const standings = tally(all)
  const ids = all.flatMap(({ id, fields }) =>
    standings.get(id)?.state === 'current' ? fields.people.map((person) => person.id) : [],
  )
  if (new Set(ids).size < ids.length) throw new Refusal('damage.personTwice')
}

/** The audit is printed and passed around, so it says only how many people's records changed. */
function withoutNames(change: FieldChange): FieldChange {
  if (change.field !== 'people') return change
  const byId = (people: unknown): object =>
    Object.fromEntries((people as DamageFields['people']).map((person) => [person.id, person]))
  return { field: 'changedPeople', before: 0, after: differences(byId(change.before), byId(change.after)).length }
}
