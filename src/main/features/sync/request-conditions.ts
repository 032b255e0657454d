import type { AlarmCondition } from '../../../shared/alarms.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { idleChannels } from '../../../shared/sync.ts'
import type { Platform } from '../../platform/platform.ts'
import type { AlertMessage, Messages } from '../alerts/index.ts'
import type { RequestLog, RequestRecord } from './request-log.ts'
import type { Roster } from './roster.ts'

interface Needs {
  platform: Platform
  messages: Messages
  roster: Roster
  requestLog: RequestLog
}

/** What needs a person, among the requests that are `waiting` here and those that this station has made. */
export function requestConditions(
  needs: Needs,
  waiting: RequestRecord[],
  isAwaited: (id: string) => boolean,
): AlarmCondition[] {
  const { platform, messages, roster, requestLog } = needs
  const now = platform.clock.now()

  const asking = waiting.map(({ id, fromId, messageId }) => {
    const message = messages.get(messageId)
    return about(
      message,
      `request ${id}`,
      message.exercise ? 'alarm.exerciseRequest' : 'alarm.request',
      roster.nameOf(fromId),
    )
  })
  // Replication withdraws nothing, so someone must be told that what is leaving here has been replaced.
  const outdated = messages.warningsLeavingHere(now).flatMap((leaving) => {
    const latest = messages.latest(leaving.alertId)
    return !latest || latest.id === leaving.id ? [] : about(latest, `outdated ${latest.id}`, 'alarm.outdated')
  })
  // Whoever asked may have left the page, believing it sent.
  const failed = messages.latestOfEach(now).flatMap((message) =>
    notAskedAgain(requestLog.ofMessage(message.id))
      .filter(({ fromId, toId }) => fromId === roster.own.id && toId !== fromId)
      .filter((request) => (request.answer ? isUnmet(request, message) : !isAwaited(request.id)))
      .map(({ id, toId }) => about(message, `request failed ${id}`, 'alarm.requestFailed', roster.nameOf(toId))),
  )
  return [...asking, ...outdated, ...failed]
}

function about(
  { id, exercise, summary: { event } }: AlertMessage,
  key: string,
  code: AlarmCondition['message']['code'],
  name?: string,
): AlarmCondition {
  const params = { event, ...(name !== undefined && { name }) }
  return { key, priority: exercise ? 'low' : 'high', message: { code, params }, page: `/alerts/${id}` }
}

function isUnmet({ channels, answer }: RequestRecord, { kind }: AlertMessage): boolean {
  if (answer?.state !== 'accepted') return answer?.state !== 'asking' && answer?.cause?.code !== 'request.carried'
  // An ending leaves only where the warning did.
  const isPartial = !isClosing(kind) && idleChannels(channels, answer.deliveries).length > 0
  return isPartial || answer.deliveries.some(({ state, isFailing }) => isFailing || state === 'failed')
}

/** Those with a channel that no later request between the same two stations names. */
function notAskedAgain(requests: RequestRecord[]): RequestRecord[] {
  return requests.filter(({ fromId, toId, channels }, index) => {
    const later = requests.slice(index + 1).filter((each) => each.fromId === fromId && each.toId === toId)
    return channels.some((channel) => !later.some((each) => each.channels.includes(channel)))
  })
}
