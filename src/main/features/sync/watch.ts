import type { AlarmCondition } from '../../../shared/alarms.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Library } from '../directory/index.ts'
import type { Member } from './member.ts'
import type { Network } from './network.ts'
import type { Settling } from './settling.ts'

interface Needs {
  platform: Platform
  alarms: Alarms
  library: Library
  network: Network
  settling: Settling
}

const PAGE = '/network'
/** A hub that changes its leader is not worth an alarm. */
const HUB_GRACE_MS = MINUTE

/** Raises the alarms about other stations, and keeps their screen current. */
export function watchNetwork({ platform, alarms, library, network, settling }: Needs): void {
  const stale = { conflicts: true, documents: true }
  let [shown, isReading] = ['', false]
  platform.changes.listen((topics) => {
    stale.conflicts ||= topics.includes('conflicts') || topics.includes('incidents')
    stale.documents ||= topics.includes('directory')
  })
  platform.repeat(SECOND / 2, () => {
    const member = network.find()
    if (!member) return
    member.peers.noteMatches()
    const rows = member.peers.rows()
    alarms.reconcile('network', [...conditionsOf(member, rows, platform.clock.now()), ...member.requests.review()])
    if (stale.conflicts) alarms.reconcile('conflicts', settling.conditions(member.roster.own.jurisdiction))
    stale.conflicts = false
    // A station falls silent without any event.
    const showing = JSON.stringify(rows)
    if (showing !== shown) platform.changes.announce('sync')
    shown = showing
    if (!stale.documents || isReading) return
    ;[stale.documents, isReading] = [false, true]
    library
      .readArrived(network.signal)
      .catch((error: unknown) => platform.log.warn(error, 'Documents from other stations could not be read'))
      .finally(() => (isReading = false))
  })
}

function conditionsOf(
  { roster, refusals, hub }: Member,
  rows: ReturnType<Member['peers']['rows']>,
  now: number,
): AlarmCondition[] {
  const { state } = hub
  const adrift = rows.filter(({ skewMinutes }) => skewMinutes !== 0)
  const conditions: (AlarmCondition | false)[] = [
    roster.isRevoked(roster.own) && {
      key: 'revoked',
      priority: 'high',
      message: { code: 'alarm.revoked' },
      page: PAGE,
    },
    state.state === 'down' &&
      Math.abs(now - state.since) > HUB_GRACE_MS && {
        key: 'hub',
        // A field laptop is offline for days.
        priority: roster.own.isCentre ? 'medium' : 'low',
        message: { code: 'alarm.hubDown' },
        cause: state.cause,
        page: PAGE,
      },
    adrift.length > 0 && {
      key: 'clocks',
      priority: 'low',
      message: {
        code: 'alarm.clocks',
        params: {
          names: adrift
            .slice(0, 3)
            .map(({ name }) => name)
            .join(', '),
        },
      },
      page: PAGE,
    },
    ...refusals.all().map(({ reason, seatId }): AlarmCondition => ({
      key: `refused ${reason} ${seatId}`,
      priority: 'medium',
      message: { code: 'alarm.refusedEntries', params: { name: roster.nameOf(seatId) || '?' } },
      cause: { code: `refusal.${reason}` },
      page: PAGE,
    })),
  ]
  return conditions.filter((condition) => condition !== false)
}
