import { v5 as namedUuid, v7 as uuid } from 'uuid'
import type { Account } from '../../../shared/accounts.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { Platform } from '../../platform/platform.ts'
import { incidentMerged, itemAdded } from './entries.ts'
import type { Incident, Incidents, Item } from './records.ts'

/** Copies a later feature's records from a duplicate to the incident that stays. It may be asked again. */
export type Carrier = (duplicate: Incident, kept: Incident, author: Author) => void

/** The same wherever and however often it is copied, so that a copy is never counted twice. */
export function idOfCopy(originalId: string, kept: Pick<Incident, 'id'>): string {
  return namedUuid(`${originalId} ${kept.id}`, namedUuid.URL)
}

/** Joins two records of one incident. */
export class Merging {
  readonly #platform: Platform
  readonly #incidents: Incidents
  readonly #carriers: Carrier[]

  constructor({ platform, incidents }: { platform: Platform; incidents: Incidents }, carriers: Carrier[]) {
    this.#platform = platform
    this.#incidents = incidents
    this.#carriers = carriers
  }

  /**
   * Returns the id of the one that stays: always the lower, so that two stations merging the same pair at once cannot
   * each leave out the other's. Merging a pair again carries over what has reached the duplicate since.
   */
  merge(user: Account, ids: [string, string], reason: string): string {
    const { store, journal, changes } = this.#platform
    const [first, second] = ids.toSorted()
    const [kept, duplicate] = [this.#survivorOf(user, first ?? ''), this.#incidents.visible(user, second ?? '')]
    if (kept.id === duplicate.id) throw new Refusal('merge.same')
    if (kept.exercise !== duplicate.exercise) throw new Refusal('merge.exercise')
    const other = this.#survivorOf(user, duplicate.id)
    if (!kept.enabled || !other.enabled) throw new Refusal('record.disabled')
    if (kept.state === 'false' || other.state === 'false') throw new Refusal('merge.false')
    const author = { actor: user.id, reason }
    store.transaction(() => {
      if (other.id !== duplicate.id && other.id !== kept.id) this.merge(user, [kept.id, other.id], reason)
      const survivor = this.#survivorOf(user, kept.id)
      this.#carryTimeline(duplicate, survivor, author)
      for (const carry of this.#carriers) carry(duplicate, survivor, author)
      journal.record(incidentMerged, duplicate.id, { intoId: survivor.id }, author)
    })
    changes.announce('incidents')
    return this.#survivorOf(user, kept.id).id
  }

  #survivorOf(user: Account, id: string): Incident {
    const incident = this.#incidents.visible(user, id)
    return incident.mergedInto === null ? incident : this.#survivorOf(user, incident.mergedInto)
  }

  #carryTimeline(duplicate: Incident, kept: Incident, author: Author): void {
    const { journal, clock } = this.#platform
    const held = new Set(this.#incidents.items(kept.id).map(({ id }) => id))
    const { informantName, phone, occurredAt, address, description } = duplicate.fields
    const note = [duplicate.code, address, description].filter(Boolean).join(' · ')
    const itsCall: Item = {
      ...duplicate,
      incidentId: '',
      fields: { kind: 'call', at: occurredAt, informantName, phone, note },
    }
    for (const { id, enabled, recordedBy, fields } of [itsCall, ...this.#incidents.items(duplicate.id)]) {
      const copy = { id: idOfCopy(id, kept), fields }
      if (enabled && fields.kind !== 'settlement' && !held.has(copy.id))
        journal.record(itemAdded, kept.id, copy, { ...author, actor: recordedBy, authoriser: author.actor })
    }
    // The steps that were copied have moved it. It ends only if both had ended.
    const fields = {
      kind: 'settlement',
      at: clock.now(),
      state: jointState(kept, duplicate),
      note: author.reason ?? '',
    } as const
    journal.record(itemAdded, kept.id, { id: uuid(), fields }, author)
  }
}

/** The state that says most truly what is going on, first. */
const PRECEDENCE = ['working', 'mobilising', 'observed', 'unanswered', 'entered', 'concluded', 'closed'] as const

function jointState(...both: Incident[]): (typeof PRECEDENCE)[number] {
  return PRECEDENCE.find((state) => both.some((each) => each.state === state)) ?? 'entered'
}
