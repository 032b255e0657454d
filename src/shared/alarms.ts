import type { Message } from './messages/index.ts'

export const ALARM_PRIORITIES = ['high', 'medium', 'low'] as const
export type AlarmCode =
  | 'alarm.outputDown'
  | 'alarm.undelivered'
  | 'alarm.unanswered'
  | 'alarm.shelterFull'
  | 'alarm.sheltersInAlert'
  | 'alarm.approval'
  | 'alarm.exerciseApproval'
  | 'alarm.expiring'
  | 'alarm.exerciseExpiring'
  | 'alarm.clockAhead'
  | 'alarm.clockBehind'
  | 'alarm.expiredByClock'
  | 'alarm.inbound'
  | 'alarm.inboundDoubtful'
  | 'alarm.inboundTest'
  | 'alarm.relayedChanged'
  | 'alarm.unreadable'
  | 'alarm.sourceDown'
  | 'alarm.bridgeDown'
  | 'alarm.emergency'
  | 'alarm.exerciseEmergency'
  | 'alarm.notEnRoute'
  | 'alarm.fieldReport'
  | 'alarm.mailMissed'
  | 'alarm.lan'
  | 'alarm.sirenDead'
  | 'alarm.buoySilent'
  | 'alarm.buoyBattery'
  | 'alarm.buoyAdrift'
  | 'alarm.backup'
  | 'alarm.disk'
  | 'alarm.damaged'
  | 'alarm.cannotStore'
  | 'alarm.restoredAlert'
  | 'alarm.conflict'
  | 'alarm.request'
  | 'alarm.exerciseRequest'
  | 'alarm.requestFailed'
  | 'alarm.outdated'
  | 'alarm.revoked'
  | 'alarm.hubDown'
  | 'alarm.clocks'
  | 'alarm.refusedEntries'
  | 'alarm.endedElsewhere'
  | 'alarm.programme'
  | 'alarm.tvFlag'
  | 'alarm.exerciseTvFlag'
  | 'alarm.overruns'
  | 'alarm.inserterOnAir'
  | 'alarm.buoyClock'
  | 'alarm.buoyLate'
  | 'alarm.framesDamaged'
  | 'alarm.quakeNear'
  | 'alarm.quakeDistant'
  | 'alarm.exerciseQuake'
  | 'alarm.wave'
  | 'alarm.exerciseWave'
  | 'alarm.trigger'
  | 'alarm.exerciseTrigger'
  | 'alarm.signal'
  | 'alarm.exerciseSignal'

/** The states of ISA-18.2. */
export type AlarmState =
  'normal' | 'unacknowledged' | 'acknowledged' | 'returned' | 'shelved' | 'suppressed' | 'out-of-service'

export const MAX_SHELF_MINUTES = 8 * 60

export interface AlarmCondition {
  /** Unique within the station, and the same each time this cause appears. */
  key: string
  priority: (typeof ALARM_PRIORITIES)[number]
  message: Message & { code: AlarmCode }
  cause?: Message
  /** While the alarm with this key is true, this one is its consequence and stays quiet. */
  parentKey?: string
  /** For jurisdictions: the first-level areas that an alert touches, or the area of an incident. With neither, it concerns all. */
  areaIds?: string[]
  areaPath?: string
  /** The console's page on which to act. */
  page: string
}

export interface Alarm extends AlarmCondition {
  state: AlarmState
  since: number
  silenced: boolean
  /** Who shelved it or took it out of service, why, and for a shelf until when. */
  hold: { by: string; reason: string; until: number | null } | null
}

export function needsAttention({ state }: Alarm): boolean {
  return state === 'unacknowledged' || state === 'acknowledged' || state === 'returned'
}

/** A low alarm is seen and not heard. */
export function isSounding({ state, silenced, priority }: Alarm): boolean {
  return state === 'unacknowledged' && !silenced && priority !== 'low'
}
