import { unlessTruncated } from './bytes.ts'
import { CarouselReader } from './carousel-reader.ts'
import { Demux } from './demux.ts'
import type { Emergency } from './emergency.ts'
import { readSection, TABLE } from './section.ts'
import { readStatement } from './superimpose.ts'
import { readPmtEmergencies } from './tables.ts'

/** What a receiver tuned to a stream knows so far. It needs no PAT: tables are recognised by their own ids. */
export class Receiver {
  /** The rows on screen. */
  text: string[] = []
  /** By PID. */
  readonly carousels = new Map<number, CarouselReader>()
  readonly #emergenciesByService = new Map<number, Emergency[]>()
  readonly #demux = new Demux({
    section: (pid, bytes) => this.#section(pid, bytes),
    pes: (_pid, bytes) => (this.text = readStatement(bytes) ?? this.text),
  })

  get packets(): number {
    return this.#demux.packets
  }

  get emergencies(): Emergency[] {
    return [...this.#emergenciesByService.values()].flat()
  }

  push(chunk: Buffer): void {
    this.#demux.push(chunk)
  }

  end(): void {
    this.#demux.end()
  }

  #section(pid: number, bytes: Buffer): void {
    const section = readSection(bytes)
    if (section?.tableId === TABLE.pmt) {
      const emergencies = unlessTruncated(() => readPmtEmergencies(section.body))
      if (emergencies) this.#emergenciesByService.set(section.extension, emergencies)
    } else if (section?.tableId === TABLE.carouselControl || section?.tableId === TABLE.carouselData) {
      const carousel = this.carousels.get(pid) ?? new CarouselReader()
      this.carousels.set(pid, carousel)
      carousel.push(section)
    }
  }
}
