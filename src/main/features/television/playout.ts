import { join } from 'node:path'
import type { NamedFile } from '../../../protocols/isdb/carousel-writer.ts'
import { servicesOf } from '../../../protocols/isdb/multiplex.ts'
import type { Versions } from '../../../protocols/isdb/multiplexer.ts'
import type { StreamReport } from '../../../protocols/isdb/report.ts'
import { multiplexOf, type TelevisionSettings } from '../../../shared/channels/television.ts'
import type { Message } from '../../../shared/messages/index.ts'
import type { Health, Output, TestResult } from '../../../shared/outputs.ts'
import { until } from '../../platform/clock.ts'
import { DeviceFailure, type Attempt, type Driver, type Ending } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Emission } from '../modem/index.ts'
import { Studio, type StudioState } from './programme/studio.ts'
import { byPriority, type Airing, type Showing } from './showing.ts'
import { TAIL_MS, type News, type Order } from './stream/engine.ts'
import { addressOf, detailOf, type Destination } from './stream/sinks.ts'
import { startEngine } from './stream/start.ts'

interface Needs {
  platform: Platform
  output: Output<TelevisionSettings>
  destination: Destination
  reportHealth: (health: Health) => void
  filesOf: (messageId: string) => NamedFile[]
  onClose: () => void
}

const RESTART_MS = 1000
const ANSWER_MS = 4000

/** One output's driver. It passes deliveries to the engine and its findings back, and starts it again if it crashes. */
export class Playout implements Driver<Showing> {
  readonly output: Output<TelevisionSettings>
  readonly #needs: Needs
  readonly #studio: Studio
  readonly #airing = new Map<number, { attempt: Attempt<Showing>; fail: (failure: DeviceFailure) => void }>()
  #order: ((order: Order) => void) | undefined
  #pending: { added: Airing[]; removed: number[] } | undefined
  #cancelRestart = (): void => undefined
  #fault: Message | undefined
  #streamTrouble: Message | null = null
  #report: { report: StreamReport; emission: Emission | null } | undefined
  #isClosing = false

  constructor(needs: Needs) {
    const { platform, output } = needs
    this.output = output
    this.#needs = needs
    this.#studio = new Studio(output.settings, join(platform.folder, 'television', 'clips', output.id), (clips) =>
      this.#order?.({ kind: 'play', clips }),
    )
    this.#start()
  }

  get programme(): StudioState {
    const { state } = this.#studio
    return { ...state, trouble: this.#streamTrouble ?? state.trouble }
  }

  /** Of the multiplex that stands in for a broadcaster's stream, if that is its programme. */
  get fallbackServices(): number[] {
    const { settings } = this.output
    return settings.programme.kind.startsWith('relay') ? servicesOf(multiplexOf(settings)).map(({ id }) => id) : []
  }

  get isFlowing(): boolean {
    return this.#isContinuous || this.#airing.size > 0
  }

  get #isContinuous(): boolean {
    return this.#needs.destination.kind !== 'file' || !['none', 'card'].includes(this.output.settings.programme.kind)
  }

  /** What the station decodes of this output, since its last change. */
  async report(): Promise<{ report: StreamReport | null; emission: Emission | null }> {
    const before = this.#report
    this.#order?.({ kind: 'report' })
    await until(() => this.#report !== before || !this.#order, ANSWER_MS)
    return this.#report ?? { report: null, emission: null }
  }

  send(attempt: Attempt<Showing>): Promise<void> {
    if (!this.#order) throw new DeviceFailure(this.#fault ?? { code: 'delivery.unexpected' })
    const { serial, payload, messageId } = attempt
    const files = this.#needs.filesOf(messageId)
    return new Promise((resolve, fail) => {
      this.#airing.set(serial, { attempt, fail })
      this.#change().added.push({ ...payload, serial, files, isConfirmed: false })
      attempt.signal.addEventListener('abort', () => {
        if (this.#airing.get(serial)?.attempt === attempt) {
          this.#airing.delete(serial)
          const change = this.#change()
          change.added = change.added.filter((each) => each.serial !== serial)
          change.removed.push(serial)
        }
        resolve()
      })
    })
  }

  async test(): Promise<TestResult[]> {
    const started = performance.now()
    this.#order?.({ kind: 'test' })
    await until(() => performance.now() > started + TAIL_MS, 2 * TAIL_MS)
    const problem = this.#fault ?? this.programme.trouble
    const evidence = problem ?? { code: 'tv.tested', params: { address: addressOf(this.#needs.destination) } }
    return [{ target: this.output.name, ok: !problem, evidence }]
  }

  async close(ending: Ending): Promise<void> {
    this.#isClosing = true
    this.#cancelRestart()
    this.#needs.onClose()
    this.#order?.({ kind: 'close', clears: ending === 'for-good' })
    await Promise.all([this.#studio.stop(), until(() => !this.#order, ANSWER_MS)])
  }

  /** Told later in this same turn, so that an update replaces its alert with no gap between them. */
  #change(): { added: Airing[]; removed: number[] } {
    if (this.#pending) return this.#pending
    const change = (this.#pending = { added: [], removed: [] })
    queueMicrotask(() => {
      this.#pending = undefined
      if (this.#isClosing) return
      this.#order?.({ kind: 'air', ...change })
      this.#showCard()
    })
    return change
  }

  #showCard(): void {
    const showings = [...this.#airing.values()].map(({ attempt: { payload, serial } }) => ({ ...payload, serial }))
    this.#studio.show(byPriority(showings).find(({ pages }) => pages.length > 0))
  }

  #start(): void {
    const { platform, output, destination } = this.#needs
    const { programme } = output.settings
    const stored = platform.store.get<Versions>(
      'SELECT version AS content, pmt_version AS pmt FROM television_versions WHERE output_id = ?',
      output.id,
    )
    const job = {
      multiplex: multiplexOf(output.settings),
      destination,
      input: programme.kind === 'relay-file' || programme.kind === 'relay-udp' ? programme : undefined,
      // A version is stored just after it goes on air, so a crash can leave the store behind.
      versions: { content: (stored?.content ?? 0) + 2, pmt: (stored?.pmt ?? 0) + 2 },
      isContinuous: this.#isContinuous,
    }
    this.#order = startEngine(
      job,
      (news) => this.#hear(news),
      (error) => this.#crashed(error),
    )
    this.#order({ kind: 'play', clips: this.#studio.clips })
  }

  #hear(news: News): void {
    try {
      if (news.kind === 'health') {
        this.#fault = news.health.state === 'down' ? news.health.cause : undefined
        this.#needs.reportHealth(news.health)
      } else if (news.kind === 'versions') this.#store(news.versions)
      else if (news.kind === 'trouble') this.#streamTrouble = news.trouble
      else if (news.kind === 'report') this.#report = { report: news.report, emission: news.emission }
      else if (news.kind === 'closed') this.#order = undefined
      else if (news.kind === 'failed') this.#fail(news.serial, news.cause)
      else this.#progress(news.kind, news.serial)
    } catch (error) {
      this.#needs.platform.log.error(error, "A television output's state could not be stored")
    }
  }

  #progress(kind: 'sent' | 'crowded' | 'confirmed', serial: number): void {
    const attempt = this.#airing.get(serial)?.attempt
    if (kind === 'confirmed') attempt?.confirmed({ code: 'tv.readBack' })
    else
      attempt?.sent({
        code: kind === 'sent' ? 'tv.sent' : 'tv.crowdedOut',
        params: { address: addressOf(this.#needs.destination) },
      })
  }

  #store({ content, pmt }: Versions): void {
    this.#needs.platform.store.run(
      'INSERT OR REPLACE INTO television_versions VALUES (?, ?, ?)',
      this.output.id,
      content,
      pmt,
    )
  }

  #fail(serial: number, cause: Message): void {
    this.#airing.get(serial)?.fail(new DeviceFailure(cause))
    if (this.#airing.delete(serial)) this.#showCard()
  }

  #crashed(error: unknown): void {
    const { platform, destination, reportHealth } = this.#needs
    platform.log.error(error, 'A television stream crashed')
    const cause: Message = {
      code: 'tv.cannotWrite',
      params: { address: addressOf(destination), detail: detailOf(error) },
    }
    this.#order = undefined
    reportHealth({ state: 'down', cause: (this.#fault = cause) })
    for (const serial of this.#airing.keys()) this.#fail(serial, cause)
    if (!this.#isClosing) this.#cancelRestart = platform.clock.after(RESTART_MS, () => this.#start())
  }
}
