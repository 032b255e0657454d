import type { AlarmCondition } from '../../../shared/alarms.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { BY_AIR } from '../../../shared/sources.ts'
import { HOUR, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Messages } from '../alerts/index.ts'
import type { Profile } from '../profile/index.ts'
import type { Sources } from '../sources/index.ts'
import type { Inbox } from './inbox.ts'
import type { Inbound, Judge } from './judge.ts'
import type { Stored } from './records.ts'

interface Needs {
  platform: Platform
  profile: Profile
  alarms: Alarms
  messages: Messages
  sources: Sources
  inbox: Inbox
}

const SCAN_MS = 10 * SECOND
const UNREADABLE_MS = HOUR

/** Raises an alarm for each agency's alert that touches the country, and for what an operator must not overlook about them. */
export function watchInbox({ platform, profile, alarms, messages, sources, inbox }: Needs): void {
  let unexpiredCount = 0
  platform.repeat(SCAN_MS, scan)
  platform.changes.listen((topics) => topics.some((topic) => ['inbox', 'keys', 'sources'].includes(topic)) && scan())

  function scan(): void {
    if (!profile.find()) return
    const now = platform.clock.now()
    const judge = inbox.judge()
    const unexpired = inbox.received.unexpired(now)
    const near = unexpired.filter(({ summary }) => 'placing' in summary && summary.placing !== 'elsewhere')
    alarms.reconcile('inbox', [
      ...judge.all(near).flatMap(arrived),
      ...relayedAndChanged(judge, now),
      ...unreadable(unexpired, now),
    ])
    // Expiry changes no row, so consoles have to be told.
    if (unexpired.length < unexpiredCount) platform.changes.announce('inbox')
    unexpiredCount = unexpired.length
  }

  function relayedAndChanged(judge: Judge, now: number): AlarmCondition[] {
    return messages.latestOfEach(now).flatMap(({ alertId, kind, exercise, changedAt, summary }): AlarmCondition[] => {
      const { file } = messages.get(alertId).origin
      if (!file || isClosing(kind)) return []
      const latest = judge.successorOf(file)
      // Our own update, issued since, is taken as the answer to it.
      if (!latest || (kind === 'update' && changedAt > latest.receivedAt)) return []
      return [
        {
          key: `relayed ${alertId} ${latest.id}`,
          priority: exercise ? 'low' : 'high',
          message: { code: 'alarm.relayedChanged', params: { sender: file.sender, event: summary.event } },
          areaIds: summary.areaIds,
          page: `/inbox/${latest.id}`,
        },
      ]
    })
  }

  /** One for each source, however much of it cannot be read. */
  function unreadable(unexpired: Stored[], now: number): AlarmCondition[] {
    const recent = unexpired.filter(
      ({ summary, receivedAt }) => 'problem' in summary && now - receivedAt < UNREADABLE_MS,
    )
    return sources.all().flatMap(({ id, name }): AlarmCondition[] => {
      const latest = recent.find(({ sourceIds }) => sourceIds.includes(id))
      if (!latest) return []
      return [
        {
          key: `unreadable ${id}`,
          priority: 'medium',
          message: { code: 'alarm.unreadable', params: { name } },
          page: `/inbox/${latest.id}`,
        },
      ]
    })
  }
}

function arrived({
  id,
  sender,
  identifier,
  summary,
  standing,
  isOurs,
  isDoubtful,
  isEcho,
  sourceIds,
}: Inbound): AlarmCondition[] {
  const { status, scope, danger, wording, areaIds } = summary
  const isReal = status === 'Actual'
  // The tsunami centres send some messages with no text at all.
  const isBlank = danger === 'none' && (summary.msgType === 'Alert' || summary.msgType === 'Update')
  // What cannot be placed might be ours, so it is shown without a sound.
  const mayBeOurs =
    isReal && summary.placing === 'unplaced' && (danger === 'grave' || (isBlank && summary.msgType === 'Alert'))
  if (
    !(isOurs || mayBeOurs || (sourceIds.includes(BY_AIR) && summary.placing === 'unplaced')) ||
    isEcho ||
    (danger === 'none' && !isBlank) ||
    (standing !== 'live' && standing !== 'notice')
  )
    return []
  // Whoever listens to television has no other way to hear of it, so there it always sounds.
  const quiet = sourceIds.includes(BY_AIR) ? 'medium' : 'low'
  // Everyone sees an alarm.
  const params = {
    sender: sender.slice(0, 80),
    headline: scope === 'Public' ? wording.es.headline || identifier.slice(0, 80) : '(no es pública)',
  }
  return [
    {
      key: `inbound ${id}`,
      priority: !isReal || !isOurs ? quiet : danger === 'grave' ? 'high' : 'medium',
      message: { code: !isReal ? 'alarm.inboundTest' : isDoubtful ? 'alarm.inboundDoubtful' : 'alarm.inbound', params },
      ...(areaIds.length > 0 && { areaIds }),
      page: `/inbox/${id}`,
    },
  ]
}
