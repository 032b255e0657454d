import { CarouselRota } from './carousel-rota.ts'
import type { NamedFile } from './carousel-writer.ts'
import type { Signal } from './emergency.ts'
import { intervalsOf, type Multiplex, type Pids } from './multiplex.ts'
import { PacketQueue } from './packet-queue.ts'
import { pesPackets, sectionPackets, type Counters } from './packetiser.ts'
import { writeManagement, writeStatement } from './superimpose.ts'
import { writeAit } from './tables.ts'

export const PAGE_MS = 6000

export interface OnAir {
  /** None leaves the emergency descriptor out, which is how an alert ends. */
  signal: Signal | undefined
  /** Shown in turn, each a list of rows. None clears the screen. */
  pages: string[][]
  /** Most pressing first. */
  files: NamedFile[]
}

export const NOTHING_ON_AIR: OnAir = { signal: undefined, pages: [], files: [] }

export type AlertPids = Pick<Pids, 'text' | 'ait' | 'carousel'>

/** One service's superimposed text, AIT and carousel, as packets that are ready for a slot. */
export class AlertCarrier {
  pids: AlertPids
  /** Text and AIT, which go before the programme. */
  readonly urgent: PacketQueue
  readonly carousel: PacketQueue
  readonly #ait: Buffer
  readonly #rota: CarouselRota
  readonly #every: ReturnType<typeof intervalsOf>
  #pages: string[][] = []
  #firstPageAt: number | undefined
  #textAt = 0
  #aitAt = 0

  constructor(multiplex: Multiplex, isOneSeg: boolean, pids: AlertPids, counters: Counters) {
    const { carouselKbps: kbps } = isOneSeg ? multiplex.oneSeg : multiplex.fullSeg
    this.pids = pids
    this.urgent = new PacketQueue(counters)
    this.carousel = new PacketQueue(counters)
    this.#ait = writeAit(multiplex)
    this.#rota = new CarouselRota(
      { tag: multiplex.carouselTag, compresses: multiplex.compresses, kbps },
      () => this.pids.carousel,
    )
    this.#every = intervalsOf(isOneSeg)
  }

  show({ pages, files }: OnAir, version: number): void {
    this.#pages = pages
    this.#firstPageAt = undefined
    this.#textAt = 0
    this.#rota.update(files, version)
    this.urgent.clear()
    this.carousel.clear()
  }

  /** Queues what is due. With `silent`, there is no text at all, not even a cleared screen. */
  step(now: number, holdsContent: boolean, silent = false): void {
    if (holdsContent) return
    if (now >= this.#textAt && !silent) {
      const shownMs = now - (this.#firstPageAt ??= now)
      const page = this.#pages[Math.floor(shownMs / PAGE_MS) % this.#pages.length] ?? []
      for (const pes of [writeManagement(), writeStatement(page)]) this.urgent.push(pesPackets(this.pids.text, pes))
      this.#textAt = now + Math.min(this.#every.text, PAGE_MS - (shownMs % PAGE_MS))
    }
    if (now >= this.#aitAt) {
      this.urgent.push(sectionPackets(this.pids.ait, this.#ait))
      this.#aitAt = now + this.#every.ait
    }
    if (this.carousel.isEmpty)
      for (let packets = this.#rota.next(now); packets; packets = this.#rota.next(now)) this.carousel.push(packets)
  }
}
