import type { AlarmCondition, AlarmState } from '../../../shared/alarms.ts'

export interface AlarmRecord {
  condition: AlarmCondition
  /** Whether the condition is true now. */
  active: boolean
  unacknowledged: boolean
  suppressed: boolean
  silenced: boolean
  since: number
  /** A shelf has an end; out of service has none. */
  hold: { accountId: string; reason: string; until: number | null } | null
}

export function stateOf({ active, unacknowledged, suppressed, hold }: AlarmRecord): AlarmState {
  if (hold) return hold.until === null ? 'out-of-service' : 'shelved'
  if (active && suppressed) return 'suppressed'
  if (active) return unacknowledged ? 'unacknowledged' : 'acknowledged'
  return unacknowledged ? 'returned' : 'normal'
}

/** The condition is true. It calls for attention when it is new, comes out from under its parent, or grows urgent. */
export function raise(
  record: AlarmRecord | undefined,
  condition: AlarmCondition,
  suppressed: boolean,
  now: number,
): AlarmRecord {
  const hold = record?.hold ?? null
  if (!record?.active)
    return { condition, active: true, unacknowledged: !suppressed, suppressed, silenced: false, since: now, hold }
  const escalated = condition.priority === 'high' && record.condition.priority !== 'high'
  const next = { ...record, condition, suppressed }
  if (suppressed) return { ...next, unacknowledged: false }
  return record.suppressed || escalated ? { ...next, unacknowledged: true, silenced: false } : next
}

export function clear(record: AlarmRecord): AlarmRecord {
  return { ...record, active: false, suppressed: false }
}

/** Off the shelf or back in service, an alarm is evaluated afresh. */
export function release(record: AlarmRecord): AlarmRecord {
  return record.hold
    ? { ...record, hold: null, unacknowledged: record.active && !record.suppressed, silenced: false }
    : record
}
