import { isDeepStrictEqual } from 'node:util'
import { may, type Account } from '../../../shared/accounts.ts'
import { isWithin } from '../../../shared/areas.ts'
import type { Correction, FieldChange } from '../../../shared/corrections.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Clock } from '../../platform/clock.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { Sessions } from '../accounts/index.ts'
import type { Profile } from '../profile/index.ts'

/** What the body of every journal entry whose type ends in `.corrected` holds, so that the audit can show it. */
export interface Corrected {
  /** The record's code as people read it, and which part of it changed. */
  label: string
  part: string
  areaPath: string
  changes: FieldChange[]
}

export function differences(before: object, after: object): FieldChange[] {
  const [old, now] = [before as Record<string, unknown>, after as Record<string, unknown>]
  return Object.keys({ ...now, ...old }).flatMap((field) =>
    isDeepStrictEqual(old[field], now[field]) ? [] : { field, before: old[field] ?? null, after: now[field] ?? null },
  )
}

/** Refuses a correction made on an older revision, or one that changes nothing. */
export function changesOf(
  record: { revision: number; enabled: boolean; fields: object },
  fields: object,
  { revision, enabled }: Correction,
): FieldChange[] {
  if (record.revision !== revision) throw new Refusal('record.changed')
  const changes = differences({ ...record.fields, enabled: record.enabled }, { ...fields, enabled })
  if (changes.length === 0) throw new Refusal('record.unchanged')
  return changes
}

/** Changing what was recorded needs a reason, and after a grace period an operations chief. */
export class Corrections {
  readonly #clock: Clock
  readonly #profile: Profile
  readonly #sessions: Sessions

  constructor(clock: Clock, profile: Profile, sessions: Sessions) {
    this.#clock = clock
    this.#profile = profile
    this.#sessions = sessions
  }

  /** The author to journal. It waits for a password check, so read the record again afterwards. */
  async authorise(
    user: Account,
    address: string,
    record: { recordedAt: number; areaPath: string },
    { reason, authoriser }: Correction,
  ): Promise<Author> {
    const minutes = this.#profile.get().desk.graceMinutes
    const author = { actor: user.id, reason }
    if (this.#clock.now() - record.recordedAt < minutes * MINUTE) return author
    if (may(user, 'corrections.authorise')) return { ...author, authoriser: user.id }
    if (!authoriser?.userName) throw new Refusal('correction.needsAuthoriser', { minutes }, 'authoriser.userName')
    const chief = await this.#sessions.verify(authoriser.userName, authoriser.password, address)
    if (!chief || !may(chief, 'corrections.authorise') || !isWithin(record.areaPath, chief.jurisdiction)) {
      throw new Refusal('correction.wrongAuthoriser', undefined, 'authoriser.password')
    }
    return { ...author, authoriser: chief.id }
  }
}
