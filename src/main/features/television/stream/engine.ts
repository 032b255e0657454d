import { isDeepStrictEqual } from 'node:util'
import { PAGE_MS } from '../../../../protocols/isdb/alert-carrier.ts'
import { servicesOf, type Multiplex } from '../../../../protocols/isdb/multiplex.ts'
import type { Versions } from '../../../../protocols/isdb/multiplexer.ts'
import { markOf, reportOf, type Mark, type StreamReport } from '../../../../protocols/isdb/report.ts'
import { isTransmitter } from '../../../../shared/channels/television.ts'
import { Refusal, type Message } from '../../../../shared/messages/index.ts'
import type { Health } from '../../../../shared/outputs.ts'
import type { Emission } from '../../modem/index.ts'
import { shareAir, type Airing } from '../showing.ts'
import type { ClipFile } from './clip-file.ts'
import type { InputSettings } from './inputs.ts'
import { ReadBack } from './read-back.ts'
import { addressOf, detailOf, openSink, type Destination, type Sink } from './sinks.ts'
import { Source } from './source.ts'

export interface EngineJob {
  multiplex: Multiplex
  destination: Destination
  input: InputSettings | undefined
  versions: Versions
  /** Otherwise it writes only while something is on air. */
  isContinuous: boolean
}

export type Order =
  | { kind: 'air'; added: Airing[]; removed: number[] }
  | { kind: 'play'; clips: ClipFile[] }
  | { kind: 'test' | 'report' }
  | { kind: 'close'; clears: boolean }

export type News =
  | { kind: 'health'; health: Health }
  | { kind: 'trouble'; trouble: Message | null }
  | { kind: 'versions'; versions: Versions }
  | { kind: 'sent' | 'crowded' | 'confirmed'; serial: number }
  | { kind: 'failed'; serial: number; cause: Message }
  | { kind: 'report'; report: StreamReport; emission: Emission | null }
  | { kind: 'closed' }

/** How long a file goes on being written after the last alert, to carry the cleared tables. */
export const TAIL_MS = 1500
const REOPEN_MS = { stream: 500, radio: 2000 }
/** A host refuses datagrams only after they have left, and at most once a second. So a sink must stay well for a while. */
const TRUSTED_AFTER_MS = { start: 150, fault: 2500 }
const STALL_MS = 5000
/** Two frames at most lower the flag, and then the tables and the cleared screen follow, with us through the interleavers. */
const CLEARING_MS = { flagged: 700, plain: 120, radio: 1800 }
const RATE_WINDOW_MS = 4000

/** Keeps one stream running with every live alert in it, and confirms each by decoding what left. */
export class Engine {
  readonly #job: EngineJob
  readonly #tell: (news: News) => void
  readonly #source: Source
  readonly #airings = new Map<number, Airing & { told?: 'sent' | 'crowded' }>()
  readonly #timer: NodeJS.Timeout
  readonly #told = new Map<string, News>()
  #readBack: ReadBack
  #marks: { at: number; mark: Mark }[] = []
  #codesOnAir: number[] = []
  #leftOut = new Set<number>()
  #sink: Sink | undefined
  #fault: Message | undefined
  #hasChanged = false
  readonly #closing = new AbortController()
  #slicing: { since: number; done: Promise<void> } | undefined
  // On the monotonic clock.
  #reopenAt = 0
  #trustedAt = 0
  #activeUntil = 0
  #readBackMs = 0
  #readBackBy = 0

  constructor(job: EngineJob, tell: (news: News) => void) {
    const { multiplex, versions, input, destination } = job
    this.#job = job
    this.#tell = tell
    this.#source = new Source(multiplex, versions, input)
    this.#readBack = this.#freshReadBack()
    const isPaced = 'host' in destination && (multiplex.format !== 'variable' || multiplex.hasProgramme || input)
    this.#timer = setInterval(() => this.#startSlice(), isPaced ? 2 : 25)
    this.#startSlice()
  }

  obey(order: Order): void {
    if (order.kind === 'air') {
      for (const serial of order.removed) this.#airings.delete(serial)
      // Between threads a Buffer arrives as a plain array of bytes.
      for (const airing of order.added) {
        const files = airing.files.map(({ name, content }) => ({ name, content: Buffer.from(content) }))
        this.#airings.set(airing.serial, { ...airing, files })
      }
      this.#hasChanged = true
      this.#startSlice()
    } else if (order.kind === 'play') this.#play(order.clips)
    else if (order.kind === 'close') void this.#close(order.clears)
    else if (order.kind === 'test') this.#activeUntil = performance.now() + TAIL_MS
    else this.#report()
  }

  #play(clips: ClipFile[]): void {
    try {
      this.#source.play(clips)
    } catch (error) {
      this.#tell({ kind: 'trouble', trouble: { code: 'tv.encodingFailed', params: { detail: detailOf(error) } } })
    }
  }

  #report(): void {
    const now = performance.now()
    const { receiver } = this.#readBack
    this.#marks = [...this.#marks.filter(({ at }) => now - at < RATE_WINDOW_MS), { at: now, mark: markOf(receiver) }]
    const since = this.#marks.find(({ at, mark }) => now - at > RATE_WINDOW_MS / 2 && mark.packets < receiver.packets)
    this.#tell({
      kind: 'report',
      report: reportOf(receiver, since?.mark),
      emission: this.#sink?.radio?.emission() ?? null,
    })
  }

  /** Text stays on people's screens until it is replaced. A mere restart leaves it, and takes it up again. */
  async #close(clears: boolean): Promise<void> {
    const { multiplex, input } = this.#job
    if (clears && this.#sink && (this.#airings.size > 0 || performance.now() < this.#activeUntil)) {
      this.obey({ kind: 'air', added: [], removed: [...this.#airings.keys()] })
      const isSlow = multiplex.format === 'broadcast' || multiplex.profile !== 'full-seg' || input !== undefined
      await new Promise((resolve) =>
        setTimeout(resolve, CLEARING_MS[this.#sink?.radio ? 'radio' : isSlow ? 'flagged' : 'plain']),
      )
    }
    this.#closing.abort()
    clearInterval(this.#timer)
    await this.#slicing?.done
    await this.#sink?.close().catch(() => undefined)
    this.#source.close()
    this.#tell({ kind: 'closed' })
  }

  #startSlice(): void {
    if (this.#closing.signal.aborted) return
    if (this.#slicing) {
      // A flowgraph takes long to start, and has a limit of its own.
      const isStarting = !this.#sink && isTransmitter(this.#job.destination)
      if (isStarting) this.#slicing.since = performance.now()
      if (performance.now() - this.#slicing.since > STALL_MS) this.#fail(new Error('no answer'))
      return
    }
    const done = this.#slice()
      .catch((error: unknown) => this.#fail(error))
      .finally(() => {
        this.#slicing = undefined
        if (this.#sink && (this.#hasChanged || this.#sink.radio)) this.#startSlice()
      })
    this.#slicing = { since: performance.now(), done }
  }

  async #slice(): Promise<void> {
    const { destination, multiplex, isContinuous, versions } = this.#job
    if (!this.#sink) {
      if (this.#fault) for (const { serial } of this.#airings.values()) this.#drop(serial, this.#fault)
      if (performance.now() < this.#reopenAt) return
      this.#sink = await openSink(destination, multiplex, this.#closing.signal)
      this.#trustedAt = performance.now() + (this.#fault ? TRUSTED_AFTER_MS.fault : TRUSTED_AFTER_MS.start)
    }
    const isActive =
      isContinuous ||
      this.#hasChanged ||
      this.#airings.size > 0 ||
      this.#fault !== undefined ||
      performance.now() < this.#activeUntil
    const shown = [...this.#airings.values()]
    const sink = this.#sink
    const left = isActive ? await this.#write(sink) : undefined
    if (sink !== this.#sink) return
    if (left) this.#readBack.receiver.push(left)

    const isTrusted = performance.now() >= this.#trustedAt
    if (isTrusted) this.#fault = undefined
    if (!this.#fault) this.#tellOnce({ kind: 'health', health: { state: 'up' } })
    this.#tellOnce({ kind: 'trouble', trouble: sink.radio?.trouble ?? this.#source.trouble })
    this.#tellOnce({ kind: 'versions', versions: { ...versions } })
    if (this.#readBack.receiver.packets > 0)
      for (const airing of shown)
        if (!airing.isConfirmed && this.#airings.has(airing.serial)) this.#check(airing, isTrusted)
  }

  async #write(sink: Sink): Promise<Buffer> {
    const source = this.#source
    const [hasChanged, wasRelaying] = [this.#hasChanged, source.isRelaying]
    if (hasChanged) this.#show()
    // A change leaves now, and not with the next slice.
    const aheadMs = hasChanged && this.#job.multiplex.format === 'variable' ? 10 : 0
    const packets = sink.radio ? source.takeFrame() : source.take(performance.now(), aheadMs)
    if (hasChanged || wasRelaying !== source.isRelaying) this.#readBack = this.#freshReadBack()
    return sink.write(packets, source.packetSize)
  }

  #show(): void {
    const { multiplex } = this.#job
    const { leftOut, ...onAir } = shareAir(this.#airings.values())
    this.#hasChanged = false
    this.#source.show(onAir)
    this.#leftOut = leftOut
    this.#codesOnAir = onAir.signal?.areas ?? []
    const kbps = Math.min(...servicesOf(multiplex).map(({ carouselKbps }) => carouselKbps))
    const carouselMs = (8 * onAir.files.reduce((total, { content }) => total + content.length, 0)) / kbps
    this.#activeUntil = performance.now() + TAIL_MS
    // A large file may get only a tenth of the carousel.
    this.#readBackMs = 12 * carouselMs + 3 * onAir.pages.length * PAGE_MS + multiplex.pauseSeconds * 1000 + 2 * STALL_MS
  }

  #freshReadBack(): ReadBack {
    const { multiplex } = this.#job
    this.#marks = []
    this.#readBackBy = performance.now() + this.#readBackMs
    return this.#source.isRelaying
      ? new ReadBack(1, false)
      : new ReadBack(servicesOf(multiplex).length, multiplex.format === 'broadcast')
  }

  #check(airing: Airing & { told?: 'sent' | 'crowded' }, isTrusted: boolean): void {
    const { serial, wake } = airing
    const kind = wake.every((code) => this.#codesOnAir.includes(code)) ? 'sent' : 'crowded'
    if (airing.told !== kind) this.#tell({ kind: (airing.told = kind), serial })
    if (kind === 'crowded') return
    if (this.#readBack.holds(airing) && isTrusted) {
      airing.isConfirmed = true
      this.#tell({ kind: 'confirmed', serial })
      this.#makeRoom()
    } else if (performance.now() > this.#readBackBy) this.#drop(serial, { code: 'tv.readBackFailed' })
  }

  /** After a restart more may be waiting than the carousel holds. The rest get their turn once those in it have had theirs. */
  #makeRoom(): void {
    const waiting = [...this.#airings.values()].filter(({ isConfirmed, told }) => !isConfirmed && told !== 'crowded')
    if (waiting.length > 0 && waiting.every(({ serial }) => this.#leftOut.has(serial))) this.#hasChanged = true
  }

  #fail(error: unknown): void {
    if (this.#closing.signal.aborted) return
    const params = { address: addressOf(this.#job.destination), detail: detailOf(error) }
    const code = params.detail === 'ECONNREFUSED' ? 'link.refused' : 'tv.cannotWrite'
    const cause: Message = error instanceof Refusal ? error.reason : { code, params }
    this.#fault = cause
    this.#sink?.close().catch(() => undefined)
    this.#sink = undefined
    this.#reopenAt = performance.now() + REOPEN_MS[isTransmitter(this.#job.destination) ? 'radio' : 'stream']
    this.#tellOnce({ kind: 'health', health: { state: 'down', cause } })
    for (const serial of this.#airings.keys()) this.#drop(serial, cause)
  }

  #drop(serial: number, cause: Message): void {
    this.#airings.delete(serial)
    this.#hasChanged = true
    this.#tell({ kind: 'failed', serial, cause })
  }

  #tellOnce(news: News): void {
    if (isDeepStrictEqual(this.#told.get(news.kind), news)) return
    this.#told.set(news.kind, news)
    this.#tell(news)
  }
}
