import { z } from 'zod'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { RECEIVER_CHANNEL, receiverSettingsSchema, type ReceiverSettings } from '../../../shared/channels/modem.ts'
import type { Message } from '../../../shared/messages/index.ts'
import type { Health, Output, TestResult } from '../../../shared/outputs.ts'
import { BY_AIR } from '../../../shared/sources.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { until } from '../../platform/clock.ts'
import { DeviceFailure, nothingToSend, type Channel, type Driver } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Arrivals } from './arrivals.ts'
import type { Heard } from './listen.worker.ts'
import { Listener } from './listener.ts'

interface Needs {
  platform: Platform
  alarms: Alarms
  arrivals: Arrivals
}

interface Tuned {
  output: Output<ReceiverSettings>
  listener: Listener
  overranAt: number
  /** When the flag was last seen up, or 0 once it has been seen down. */
  flaggedAt: number
}

const RESTART_MS = 2 * SECOND
const LOCK_MS = 10 * SECOND
/** A signal that fades does not end its alarm, nor raise it afresh when it is back. */
const FADE_MS = 30 * SECOND

/** The television receivers that are listening, and their alarms. */
export class Receivers {
  readonly channel: Channel<ReceiverSettings, null> = {
    name: RECEIVER_CHANNEL,
    settingsSchema: receiverSettingsSchema,
    payloadSchema: z.null(),
    isInput: true,
    claim: ({ source }) =>
      source.kind === 'pluto'
        ? `pluto ${source.uri} RX`
        : source.kind === 'simulated'
          ? `127.0.0.1:${source.port} RX`
          : 'RTL-SDR',
    preview: () => nothingToSend({ code: 'modem.onlyListens' }),
    open: (output, reportHealth) => this.#open(output, reportHealth),
  }
  readonly #needs: Needs
  readonly #tuned = new Map<string, Tuned>()

  constructor(needs: Needs) {
    this.#needs = needs
    needs.platform.repeat(SECOND / 2, () =>
      needs.alarms.reconcile('receivers', [...this.#tuned.values()].flatMap(conditionsOf)),
    )
  }

  find(id: string): Pick<Tuned, 'output' | 'listener'> | undefined {
    return this.#tuned.get(id)
  }

  #open(output: Output<ReceiverSettings>, reportHealth: (health: Health) => void): Driver<null> {
    const { platform, arrivals } = this.#needs
    let [overruns, hasVerdict] = [0, false]
    let cancelRestart = (): void => undefined
    const openedAt = performance.now()
    const heard = ({ trouble, loss, reading, overruns: total }: Heard): void => {
      if (total > overruns) tuned.overranAt = performance.now()
      overruns = total
      if (reading.flag || reading.lock === 'locked') tuned.flaggedAt = reading.flag ? performance.now() : 0
      hasVerdict ||=
        !trouble || !['lock.searching', 'lock.symbols'].includes(trouble.code) || performance.now() - openedAt > LOCK_MS
      const cause = trouble ?? loss
      if (hasVerdict) reportHealth(cause ? { state: 'down', cause } : { state: 'up' })
    }
    const listen = (): Listener =>
      new Listener(output.settings, {
        heard,
        alerts: (files) => arrivals.add(files, BY_AIR),
        crashed(error) {
          platform.log.error(error, 'A television receiver crashed')
          reportHealth({ state: 'down', cause: { code: 'modem.failed', params: { detail: String(error) } } })
          cancelRestart = platform.clock.after(RESTART_MS, () => (tuned.listener = listen()))
        },
      })
    const tuned: Tuned = { output, listener: listen(), overranAt: -Infinity, flaggedAt: 0 }
    this.#tuned.set(output.id, tuned)
    return {
      send: () => Promise.reject(new DeviceFailure({ code: 'modem.onlyListens' }, 'never')),
      async test(): Promise<TestResult[]> {
        await until(() => tuned.listener.heard?.trouble === null, LOCK_MS / 2)
        const { heard } = tuned.listener
        const problem: Message | null = heard ? (heard.trouble ?? heard.loss) : { code: 'lock.searching' }
        const locked: Message = { code: 'modem.locked', params: { mer: heard?.reading.merDb ?? 0 } }
        return [{ target: output.name, ok: !problem, evidence: problem ?? locked }]
      },
      close: async () => {
        this.#tuned.delete(output.id)
        await tuned.listener.stop()
        cancelRestart()
      },
    }
  }
}

function conditionsOf({
  output: { id, name, mode, settings },
  listener: { heard },
  overranAt,
  flaggedAt,
}: Tuned): AlarmCondition[] {
  const conditions: AlarmCondition[] = []
  const [now, page, isLive] = [performance.now(), '/television/receiver', mode === 'live']
  if (settings.isFieldKit && flaggedAt > 0 && now - flaggedAt < FADE_MS)
    conditions.push({
      key: `flag ${id}`,
      priority: isLive ? 'high' : 'medium',
      message: { code: isLive ? 'alarm.tvFlag' : 'alarm.exerciseTvFlag', params: { name } },
      page,
    })
  if (now - overranAt < MINUTE) {
    const cause = { code: 'modem.overruns', params: { total: heard?.overruns ?? 0 } } as const
    conditions.push({
      key: `overruns ${id}`,
      priority: isLive ? 'medium' : 'low',
      message: { code: 'alarm.overruns', params: { name } },
      cause,
      page,
    })
  }
  return conditions
}
