import { isDeepStrictEqual } from 'node:util'
import { z } from 'zod'
import { MAX_FILES } from '../../../protocols/isdb/carousel-writer.ts'
import { Multiplexer, PAGE_MS, SLICE_MS, type OnAir } from '../../../protocols/isdb/multiplexer.ts'
import { Receiver } from '../../../protocols/isdb/receiver.ts'
import { PID } from '../../../protocols/isdb/tables.ts'
import type { TelevisionSettings } from '../../../shared/channels/television.ts'
import type { Evidence, Health, Output, TestResult } from '../../../shared/outputs.ts'
import { distinct } from '../../../shared/text.ts'
import { until } from '../../platform/clock.ts'
import { DeviceFailure, type Attempt, type Driver, type Ending } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import { addressOf, openSink, type Destination, type Sink } from './sinks.ts'

export const showingSchema = z.object({
  wake: z.array(z.int()),
  pages: z.array(z.array(z.string())),
  exercise: z.boolean(),
})
export type Showing = z.infer<typeof showingSchema>

/** A file is written only while something is on air, and for this long after, to carry the cleared tables. */
const TAIL_MS = 1500
const REOPEN_MS = 500
/** A host refuses datagrams only after they have left, and at most once a second. So a sink must stay well for a while. */
const TRUSTED_AFTER_MS = { start: 150, fault: 2500 }
const STALL_MS = 5000

interface Needs {
  platform: Platform
  output: Output<TelevisionSettings>
  destination: Destination
  reportHealth: (health: Health) => void
  xmlOf: (messageId: string) => Buffer
}

interface Airing {
  attempt: Attempt<Showing>
  xml: Buffer
  progress: 'waiting' | 'sent' | 'seen' | 'confirmed'
  fail: (failure: DeviceFailure) => void
}

/** Keeps one output's stream running with every live alert in it, and confirms each by decoding what left. */
export class Playout implements Driver<Showing> {
  readonly #needs: Needs
  readonly #address: string
  readonly #multiplexer: Multiplexer
  readonly #airing = new Set<Airing>()
  readonly #stopSlices: () => void
  #receiver = new Receiver()
  #sink: Sink | undefined
  #fault: Evidence | undefined
  #changed = false
  #closed = false
  #slicing: { since: number; done: Promise<void> } | undefined
  #storedVersion = -1
  // These are on the monotonic clock, like the stream's own.
  #reopenAt = 0
  #trustedAt = 0
  #activeUntil = 0
  #readBackBy = 0

  constructor(needs: Needs) {
    const { platform, output } = needs
    this.#needs = needs
    this.#address = addressOf(needs.destination)
    // A version is stored just after it goes on air, so a crash can leave the store one behind.
    const version = platform.store.number('SELECT version FROM television_versions WHERE output_id = ?', output.id) + 2
    const service = { ...output.settings, areaCode: output.settings.areaCodes[0]?.code ?? 0 }
    this.#multiplexer = new Multiplexer(service, output.settings.carouselKbps, version)
    this.#stopSlices = platform.clock.every(SLICE_MS, () => this.#startSlice())
    this.#startSlice()
  }

  send(attempt: Attempt<Showing>): Promise<void> {
    if (this.#fault && !this.#sink) throw new DeviceFailure(this.#fault)
    return new Promise((resolve, reject) => {
      const airing: Airing = { attempt, xml: this.#needs.xmlOf(attempt.messageId), progress: 'waiting', fail: reject }
      this.#airing.add(airing)
      this.#change()
      attempt.signal.addEventListener('abort', () => {
        if (this.#airing.delete(airing)) this.#change()
        resolve()
      })
    })
  }

  async test(): Promise<TestResult[]> {
    const started = performance.now()
    this.#activeUntil = started + TAIL_MS
    await until(() => performance.now() > started + TAIL_MS, 2 * TAIL_MS)
    const evidence = this.#fault ?? { code: 'tv.tested', params: { address: this.#address } }
    return [{ target: this.#needs.output.name, ok: !this.#fault, evidence }]
  }

  async close(ending: Ending): Promise<void> {
    this.#closed = true
    this.#stopSlices()
    await this.#slicing?.done
    // Text stays on people's screens until it is replaced. A mere restart leaves it, and takes it up again.
    if (ending === 'for-good' && this.#sink) await this.#slice().catch(() => undefined)
    await this.#sink?.close().catch(() => undefined)
  }

  #change(): void {
    this.#changed = true
    // Later in this same turn, so that an update replaces its alert with no gap between them.
    queueMicrotask(() => this.#startSlice())
  }

  #startSlice(): void {
    if (this.#closed) return
    if (this.#slicing) {
      if (performance.now() - this.#slicing.since > STALL_MS) this.#fail(new Error('no answer'))
      return
    }
    const done = this.#slice()
      .catch((error: unknown) => this.#fail(error))
      .finally(() => {
        this.#slicing = undefined
        if (this.#changed && this.#sink) this.#startSlice()
      })
    this.#slicing = { since: performance.now(), done }
  }

  async #slice(): Promise<void> {
    const { destination, reportHealth } = this.#needs
    if (!this.#sink) {
      if (performance.now() < this.#reopenAt) return
      this.#sink = await openSink(destination)
      this.#trustedAt = performance.now() + (this.#fault ? TRUSTED_AFTER_MS.fault : TRUSTED_AFTER_MS.start)
    }
    if (this.#changed) this.#show()
    const airing = [...this.#airing]
    const isActive =
      destination.kind === 'udp' ||
      airing.length > 0 ||
      this.#fault !== undefined ||
      performance.now() < this.#activeUntil
    const left = isActive ? await this.#sink.write(this.#multiplexer.next(performance.now())) : undefined

    const isTrusted = performance.now() >= this.#trustedAt
    if (isTrusted) this.#fault = undefined
    if (!this.#fault) reportHealth({ state: 'up' })
    if (left && airing.some(({ progress }) => progress !== 'confirmed')) this.#readBack(left, airing, isTrusted)
    this.#storeVersion()
  }

  #show(): void {
    const rank = ({ attempt: { payload } }: Airing): number =>
      (payload.exercise ? 2 : 0) + (payload.wake.length > 0 ? 0 : 1)
    const airing = [...this.#airing].sort((a, b) => rank(a) - rank(b) || b.attempt.serial - a.attempt.serial)
    // The round of pages starts at the most pressing alert that viewers have not seen yet.
    const first = Math.max(
      0,
      airing.findIndex(({ progress }) => progress !== 'confirmed'),
    )
    const onAir: OnAir = {
      wake: distinct(airing.flatMap(({ attempt }) => attempt.payload.wake)),
      pages: [...airing.slice(first), ...airing.slice(0, first)].flatMap(({ attempt }) => attempt.payload.pages),
      // A full carousel never keeps a new alert off the air: the least pressing files that it has carried give way.
      files: airing
        .toSorted((a, b) => Number(a.progress === 'confirmed') - Number(b.progress === 'confirmed'))
        .slice(0, MAX_FILES)
        .map(({ attempt, xml }) => ({ name: `${attempt.messageId}.xml`, content: xml })),
    }
    this.#changed = false
    this.#multiplexer.show(onAir)
    this.#receiver = new Receiver()
    const carouselMs =
      (8 * airing.reduce((total, { xml }) => total + xml.length, 0)) / this.#needs.output.settings.carouselKbps
    this.#activeUntil = performance.now() + TAIL_MS
    this.#readBackBy = performance.now() + 3 * (carouselMs + onAir.pages.length * PAGE_MS) + 2 * STALL_MS
  }

  #readBack(left: Buffer, airing: Airing[], isTrusted: boolean): void {
    const receiver = this.#receiver
    receiver.push(left)
    const woken = receiver.emergencies.flatMap(({ areas }) => areas)
    const files = receiver.carousels.get(PID.carousel)?.contents().files ?? []
    for (const each of airing) {
      const { attempt, xml } = each
      const [firstPage] = attempt.payload.pages
      if (each.progress === 'waiting') {
        attempt.sent({ code: 'tv.sent', params: { address: this.#address } })
        each.progress = 'sent'
      }
      if (each.progress === 'sent' && (!firstPage || isDeepStrictEqual(firstPage, receiver.text)))
        each.progress = 'seen'
      const matches =
        attempt.payload.wake.every((code) => woken.includes(code)) && files.some(({ content }) => content.equals(xml))
      if (each.progress === 'seen' && matches && isTrusted) {
        attempt.confirmed({ code: 'tv.readBack' })
        each.progress = 'confirmed'
      }
      if (each.progress !== 'confirmed' && performance.now() > this.#readBackBy)
        this.#drop(each, { code: 'tv.readBackFailed' })
    }
  }

  #storeVersion(): void {
    const { platform, output } = this.#needs
    if (this.#storedVersion === this.#multiplexer.version) return
    this.#storedVersion = this.#multiplexer.version
    try {
      platform.store.run('INSERT OR REPLACE INTO television_versions VALUES (?, ?)', output.id, this.#storedVersion)
    } catch (error) {
      platform.log.error(error, 'A television table version could not be stored')
    }
  }

  #fail(error: unknown): void {
    const detail = (error as NodeJS.ErrnoException).code ?? (error instanceof Error ? error.message : String(error))
    const params = { address: this.#address, detail }
    this.#fault = detail === 'ECONNREFUSED' ? { code: 'link.refused', params } : { code: 'tv.cannotWrite', params }
    this.#sink?.close().catch(() => undefined)
    this.#sink = undefined
    this.#reopenAt = performance.now() + REOPEN_MS
    this.#needs.reportHealth({ state: 'down', cause: this.#fault })
    for (const airing of this.#airing) this.#drop(airing, this.#fault)
  }

  #drop(airing: Airing, evidence: Evidence): void {
    this.#airing.delete(airing)
    this.#changed = true
    airing.fail(new DeviceFailure(evidence))
  }
}
