import { isDeepStrictEqual } from 'node:util'
import { MOST_INSERTER_BYTES } from '../../../protocols/isdb/inserter-limits.ts'
import type { InserterRequest } from '../../../protocols/isdb/inserter.ts'
import type { Health, TestResult } from '../../../shared/outputs.ts'
import {
  failureOf,
  tryDevice,
  type Attempt,
  type DeviceFailure,
  type Driver,
  type Ending,
} from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import { isReply } from './inserter-link.ts'
import { byPriority, signalOf, type Showing } from './showing.ts'

interface Needs {
  platform: Platform
  name: string
  address: string
  ask: (request: InserterRequest) => Promise<string>
  /** Whether a start has been sent and no stop since, even before a restart. */
  isStarted: () => boolean
  reportHealth: (health: Health) => void
  onClose: () => void
}

interface Waiting extends Showing {
  serial: number
  attempt: Attempt<Showing>
  fail: (failure: DeviceFailure) => void
  told?: string
}

const PROBE_MS = 5000
/** As long as its known client leaves an alert on air. */
const TURN_MS = 20_000

/** Keeps a broadcaster's inserter showing the most pressing alerts. Nothing can be read back from it, so it never confirms. */
export class InserterDriver implements Driver<Showing> {
  readonly #needs: Needs
  readonly #waiting = new Set<Waiting>()
  readonly #stopProbing: () => void
  #started: InserterRequest | undefined
  #work: Promise<void>
  #isClosed = false
  #queued = 0
  #roundAt = 0
  /** Some may never reply, so only one that has can be said to have stopped. */
  #replies: 'never' | 'yes' | 'no-longer' = 'never'
  #isStopInDoubt = false

  constructor(needs: Needs) {
    this.#needs = needs
    // What an earlier run left on air stays until the first probe, by when its deliveries have been taken up.
    this.#work = this.#reporting(() => this.#probe())
    this.#stopProbing = needs.platform.clock.every(PROBE_MS, () => this.#queued === 0 && this.#queue())
  }

  send(attempt: Attempt<Showing>): Promise<void> {
    return new Promise((resolve, fail) => {
      const waiting = { ...attempt.payload, serial: attempt.serial, attempt, fail }
      this.#waiting.add(waiting)
      this.#roundAt = this.#needs.platform.clock.steady()
      this.#queue()
      attempt.signal.addEventListener('abort', () => {
        if (this.#waiting.delete(waiting)) this.#queue()
        resolve()
      })
    })
  }

  async test(): Promise<TestResult[]> {
    const { name, address, ask } = this.#needs
    return [
      await tryDevice(name, async () => ({
        code: 'inserter.tested',
        params: { address },
        raw: await ask({ kind: 'status' }),
      })),
    ]
  }

  async close(ending: Ending): Promise<void> {
    const { ask, isStarted, onClose } = this.#needs
    this.#isClosed = true
    this.#stopProbing()
    await this.#work
    if (ending === 'for-good' && isStarted()) await ask({ kind: 'stop' }).catch(() => undefined)
    onClose()
  }

  #queue(): void {
    this.#queued++
    this.#work = this.#work.then(async () => {
      // Only the last of those that queued up has anything to do.
      if (this.#queued === 1 && !this.#isClosed) await this.#reporting(() => this.#reconcile())
      this.#queued--
    })
  }

  async #reconcile(): Promise<void> {
    const { ask, isStarted, address } = this.#needs
    const waiting = byPriority(this.#waiting)
    const turns = turnsOf(waiting)
    const shown =
      turns[Math.floor((this.#needs.platform.clock.steady() - this.#roundAt) / TURN_MS) % turns.length] ??
      turns[0] ??
      []
    const signal = signalOf(shown)
    const wanted: InserterRequest | undefined = signal && { kind: 'start', ...signal, text: textOf(shown) }
    const isSteady = wanted ? isDeepStrictEqual(wanted, this.#started) : !isStarted()
    let raw = ''
    const wasSilent = this.#replies === 'no-longer'
    if (!isSteady) this.#started = undefined
    if (isSteady) raw = await this.#probe()
    else if (isStarted()) {
      raw = await ask({ kind: 'stop' })
      this.#isStopInDoubt = !isReply(raw)
    }
    if (wanted && !isSteady) {
      // Withdrawn while the stop was on its way: the turn that this queued sends what is left.
      if (!shown.every((each) => this.#waiting.has(each))) return
      raw = await ask(wanted)
    }
    this.#started = wanted
    // What it was told meanwhile may not have arrived, so it is said again.
    if (wasSilent && this.#replies === 'yes') {
      this.#started = undefined
      if (!wanted && this.#isStopInDoubt) this.#isStopInDoubt = !isReply(await ask({ kind: 'stop' }))
    }
    for (const each of waiting) {
      const isWhole = shown.includes(each) && each.wake.every((area) => signal?.areas.includes(area))
      const code = each.wake.length === 0 ? 'inserter.stopped' : isWhole ? 'inserter.sent' : 'inserter.waits'
      if (each.told !== code && each.told !== 'inserter.sent' && this.#waiting.has(each))
        each.attempt.sent({ code, params: { address }, raw })
      if (each.told !== 'inserter.sent') each.told = code
    }
  }

  async #probe(): Promise<string> {
    const raw = await this.#needs.ask({ kind: 'status' })
    if (isReply(raw)) this.#replies = 'yes'
    else if (this.#replies === 'yes') this.#replies = 'no-longer'
    return raw
  }

  async #reporting(work: () => Promise<unknown>): Promise<void> {
    const { platform, address, reportHealth } = this.#needs
    try {
      await work()
      // Its deliveries go on, since it may still obey.
      const cause = { code: 'inserter.silent', params: { address } } as const
      reportHealth(this.#replies === 'no-longer' ? { state: 'down', cause } : { state: 'up' })
    } catch (error) {
      const failure = failureOf(error, platform.log, 'An inserter could not be driven')
      // It may have restarted, and forgotten.
      this.#started = undefined
      reportHealth({ state: 'down', cause: failure.evidence })
      for (const { fail } of this.#waiting) fail(failure)
      this.#waiting.clear()
    }
  }
}

const textOf = (showings: Showing[]): string => showings.flatMap(({ pages }) => pages.flat()).join(' | ')

/** Each turn has as many whole texts as one request holds. The most pressing comes back between any two others. */
function turnsOf(ordered: Waiting[]): Waiting[][] {
  const turns: Waiting[][] = []
  for (const each of ordered.filter(({ wake }) => wake.length > 0)) {
    const last = turns.at(-1)
    if (last && textOf([...last, each]).length <= MOST_INSERTER_BYTES) last.push(each)
    else turns.push([each])
  }
  const [first = [], ...others] = turns
  return others.length === 0 ? [first] : others.flatMap((turn) => [first, turn])
}
