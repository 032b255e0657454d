import { writeCarousel, type Carousel } from './carousel-writer.ts'
import { Packetiser } from './packetiser.ts'
import { writeManagement, writeStatement } from './superimpose.ts'
import { PID, serviceId, writeAit, writeNit, writePat, writePmt, writeSdt, type Service } from './tables.ts'

/** How often `next` should be called: the longest gap allowed between clock references. */
export const SLICE_MS = 40
export const PAGE_MS = 6000
const INTERVAL_MS = {
  programme: 80,
  application: 400,
  network: 800,
  text: 1000,
  carouselControl: 800,
  carouselTurn: 1000,
}

export interface OnAir {
  /** Area codes of the receivers to wake. None leaves the emergency descriptor out, which is how an alert ends. */
  wake: number[]
  /** Shown in turn, each a list of rows. None clears the screen. */
  pages: string[][]
  files: { name: string; content: Buffer }[]
}

/** Turns what should be on air into a variable-rate transport stream, slice by slice. The caller keeps the time. */
export class Multiplexer {
  readonly #service: Service
  readonly #serviceVersion: number
  readonly #carouselBytesPerMs: number
  readonly #packetiser = new Packetiser()
  readonly #lastSent = new Map<string, number>()
  #onAir: OnAir = { wake: [], pages: [], files: [] }
  #version: number
  #carousel: Carousel
  #blocksToSend: Carousel['blocks'] = []
  #allowance = 0
  #previousSliceAt = 0
  #firstPageAt: number | undefined
  #page = 0

  /** `version` must differ from the last one this service broadcast, or receivers keep the tables they have. */
  constructor(service: Service, carouselKbps: number, version: number) {
    this.#service = service
    this.#serviceVersion = version
    this.#version = version
    this.#carouselBytesPerMs = carouselKbps / 8
    this.#carousel = writeCarousel([], version)
  }

  get version(): number {
    return this.#version
  }

  /** The next slice starts everything again, in the order receivers need it. */
  show(onAir: OnAir): void {
    this.#carousel = writeCarousel(onAir.files, this.#version + 1)
    this.#version++
    this.#onAir = onAir
    this.#blocksToSend = []
    this.#firstPageAt = undefined
    this.#lastSent.clear()
  }

  /** The packets due at `now`, in milliseconds that never go back. Every section in them is whole. */
  next(now: number): Buffer {
    const packets = [this.#packetiser.pcr(PID.pcr, now)]
    const section = (pid: number, bytes: Buffer): number => packets.push(this.#packetiser.section(pid, bytes))
    if (this.#isDue('programme', now)) {
      section(PID.pat, writePat(this.#service, this.#serviceVersion))
      section(PID.pmt, this.#pmt())
    }
    packets.push(...this.#text(now))
    if (this.#isDue('network', now)) {
      section(PID.nit, writeNit(this.#service, this.#serviceVersion))
      section(PID.sdt, writeSdt(this.#service, this.#serviceVersion))
    }
    if (this.#isDue('application', now)) section(PID.ait, writeAit())
    if (this.#isDue('carouselControl', now))
      for (const control of this.#carousel.control) section(PID.carousel, control)
    packets.push(...this.#blocks(now))
    return Buffer.concat(packets)
  }

  #pmt(): Buffer {
    const areas = this.#onAir.wake
    const emergency = { serviceId: serviceId(this.#service), started: true, level: 0 as const, areas }
    return writePmt(this.#service, this.#version, areas.length > 0 ? emergency : undefined)
  }

  #text(now: number): Buffer[] {
    const { pages } = this.#onAir
    this.#firstPageAt ??= now
    const page = Math.floor((now - this.#firstPageAt) / PAGE_MS) % Math.max(1, pages.length)
    if (page !== this.#page) this.#lastSent.delete('text')
    this.#page = page
    if (!this.#isDue('text', now)) return []
    return [writeManagement(), writeStatement(pages[page] ?? [])].map((pes) =>
      this.#packetiser.pes(PID.superimpose, pes),
    )
  }

  #blocks(now: number): Buffer[] {
    // Time lost in a stall is not made up in a burst.
    const earned = (now - this.#previousSliceAt) * this.#carouselBytesPerMs
    this.#allowance = Math.min(this.#allowance + earned, SLICE_MS * this.#carouselBytesPerMs)
    this.#previousSliceAt = now
    if (this.#blocksToSend.length === 0 && this.#isDue('carouselTurn', now))
      this.#blocksToSend = this.#carousel.blocks.toReversed()

    const packets = []
    while (this.#allowance > 0) {
      const block = this.#blocksToSend.pop()
      if (!block) break
      const bytes = this.#packetiser.section(PID.carousel, block())
      this.#allowance -= bytes.length
      packets.push(bytes)
    }
    return packets
  }

  #isDue(what: keyof typeof INTERVAL_MS, now: number): boolean {
    // Half a slice early is nearer the mark than half a slice late.
    if (now - (this.#lastSent.get(what) ?? -Infinity) < INTERVAL_MS[what] - SLICE_MS / 2) return false
    this.#lastSent.set(what, now)
    return true
  }
}
