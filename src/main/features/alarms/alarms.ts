import { isDeepStrictEqual } from 'node:util'
import type { Account } from '../../../shared/accounts.ts'
import {
  ALARM_PRIORITIES,
  MAX_SHELF_MINUTES,
  type Alarm,
  type AlarmCondition,
  type AlarmState,
} from '../../../shared/alarms.ts'
import { isWithin, topOf } from '../../../shared/areas.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Accounts } from '../accounts/index.ts'
import type { Areas } from '../areas/index.ts'
import { clear, raise, release, stateOf, type AlarmRecord } from './machine.ts'
import { AlarmTable, type AlarmChange, type AlarmEvent } from './table.ts'

export interface AlarmLogLine {
  id: number
  at: number
  event: AlarmEvent
  by: string
  reason: string | null
  condition: AlarmCondition
}

const LOG_LINES_SHOWN = 500
const CANNOT_STORE: AlarmCondition = {
  key: 'cannot store',
  priority: 'high',
  message: { code: 'alarm.cannotStore' },
  page: '/station/backups',
}

/** Operator alarms. Features say which conditions are true; this keeps what people have done about them. */
export class Alarms {
  readonly #platform: Platform
  readonly #accounts: Accounts
  readonly #table: AlarmTable
  readonly #areas: Areas

  constructor(platform: Platform, accounts: Accounts, areas: Areas) {
    this.#areas = areas
    this.#platform = platform
    this.#accounts = accounts
    this.#table = new AlarmTable(platform.store)
    platform.repeat(SECOND, () => {
      this.#emptyShelf()
      this.reconcile('store', this.#table.isBehind ? [CANNOT_STORE] : [])
    })
  }

  /** States all the true conditions of one family. The rest of that family is cleared, so none is left behind by a crash. */
  reconcile(family: string, conditions: AlarmCondition[]): void {
    const now = this.#platform.clock.now()
    const known = new Map(this.#table.read('family', family).map(({ record }) => [record.condition.key, record]))
    const trueKeys = new Set(conditions.map(({ key }) => key))
    const changes: AlarmChange[] = []
    for (const condition of conditions) {
      const before = known.get(condition.key)
      const record = raise(before, condition, trueKeys.has(condition.parentKey ?? ''), now)
      if (!isDeepStrictEqual(before, record))
        changes.push({ family, record, line: before?.active ? undefined : this.#line('raised') })
    }
    for (const [key, record] of known)
      if (record.active && !trueKeys.has(key))
        changes.push({ family, record: clear(record), line: this.#line('cleared') })
    if (changes.length > 0) this.#commit(changes)
  }

  /** For a cause that has struck again while its alarm stands. */
  renew(key: string): void {
    for (const record of this.#records(key))
      this.#write({ ...record, unacknowledged: true, silenced: false, since: this.#platform.clock.now() }, 'raised')
  }

  /** Whether its condition is true and it stands by itself, not under a parent. */
  isStanding(key: string): boolean {
    const [record] = this.#records(key)
    return record !== undefined && record.active && !record.suppressed
  }

  /** Most pressing first. With no viewer, all of them. */
  list(viewer?: Account): Alarm[] {
    const order: AlarmState[] = [
      'unacknowledged',
      'acknowledged',
      'returned',
      'suppressed',
      'shelved',
      'out-of-service',
    ]
    // A responder in danger is on top. Once acknowledged, only a new high alarm goes above it.
    const rank = ({ state, priority, message }: Alarm): number =>
      message.code === 'alarm.emergency' && order.indexOf(state) <= 1
        ? order.indexOf(state) - 0.5
        : order.indexOf(state) * ALARM_PRIORITIES.length + ALARM_PRIORITIES.indexOf(priority)
    return this.#records()
      .filter(({ condition }) => !viewer || this.#concerns(viewer, condition))
      .map((record) => {
        const { condition, since, silenced, hold } = record
        const holder = hold && { by: this.#accounts.nameOf(hold.accountId), reason: hold.reason, until: hold.until }
        return { ...condition, state: stateOf(record), since, silenced, hold: holder }
      })
      .sort((a, b) => rank(a) - rank(b) || b.since - a.since)
  }

  log(viewer: Account): AlarmLogLine[] {
    return this.#platform.store
      .all<Omit<AlarmLogLine, 'by' | 'condition'> & { accountId: string | null; condition: string }>(
        'SELECT id, at, event, account_id AS accountId, reason, condition FROM alarm_log ORDER BY id DESC LIMIT ?',
        LOG_LINES_SHOWN,
      )
      .map(({ accountId, condition, ...line }) => ({
        ...line,
        by: this.#accounts.nameOf(accountId ?? ''),
        condition: JSON.parse(condition) as AlarmCondition,
      }))
      .filter(({ condition }) => this.#concerns(viewer, condition))
  }

  /** Does nothing when a colleague got there first. */
  acknowledge(user: Account, key: string): void {
    const record = this.#find(user, key)
    if (record?.unacknowledged) this.#write({ ...record, unacknowledged: false }, 'acknowledged', user)
  }

  /** Stops the sound of every alarm that is sounding now. They stay unacknowledged, and a new one sounds. */
  silence(user: Account): void {
    for (const record of this.#records()) {
      const sounding = stateOf(record) === 'unacknowledged' && !record.silenced
      if (sounding && this.#concerns(user, record.condition))
        this.#write({ ...record, silenced: true }, 'silenced', user)
    }
  }

  /** Shelves for some minutes, or with null takes out of service. */
  hold(user: Account, key: string, reason: string, minutes: number | null): void {
    const record = this.#find(user, key)
    if (!record) throw new Refusal('record.missing')
    const until = minutes === null ? null : this.#platform.clock.now() + minutes * MINUTE
    this.#write(
      { ...record, hold: { accountId: user.id, reason, until } },
      minutes === null ? 'out-of-service' : 'shelved',
      user,
      reason,
    )
  }

  release(user: Account, key: string): void {
    const record = this.#find(user, key)
    if (record?.hold) this.#write(release(record), 'released', user)
  }

  #emptyShelf(): void {
    const now = this.#platform.clock.now()
    // Further off than any shelf is a clock that was put back.
    const latest = now + (MAX_SHELF_MINUTES + 1) * MINUTE
    const isOver = ({ hold }: AlarmRecord): boolean =>
      typeof hold?.until === 'number' && (hold.until <= now || hold.until > latest)
    const over = this.#table.read().filter(({ record }) => isOver(record))
    // With none, this still stores what the disk refused before.
    this.#commit(over.map(({ family, record }) => ({ family, record: release(record), line: this.#line('released') })))
  }

  #find(user: Account, key: string): AlarmRecord | undefined {
    return this.#records(key).find(({ condition }) => this.#concerns(user, condition))
  }

  #records(key?: string): AlarmRecord[] {
    return this.#table.read(key === undefined ? undefined : 'key', key).map(({ record }) => record)
  }

  /** Changes one that exists. */
  #write(record: AlarmRecord, event: AlarmEvent, user?: Account, reason?: string): void {
    const line = this.#line(event, user, reason)
    this.#commit(this.#table.read('key', record.condition.key).map(({ family }) => ({ family, record, line })))
  }

  #line(event: AlarmEvent, user?: Account, reason?: string): AlarmChange['line'] {
    return { at: this.#platform.clock.now(), event, accountId: user?.id ?? null, reason: reason ?? null }
  }

  #commit(changes: AlarmChange[]): void {
    this.#table.write(changes)
    if (changes.length > 0) this.#platform.changes.announce('alarms')
  }

  #concerns({ jurisdiction }: Account, { areaIds, areaPath }: AlarmCondition): boolean {
    if (areaPath !== undefined) return isWithin(areaPath, jurisdiction)
    return jurisdiction === null || areaIds === undefined || areaIds.includes(topOf(this.#areas.get(jurisdiction).path))
  }
}
