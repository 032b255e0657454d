import { hash } from 'node:crypto'
import type { NamedFile } from '../../../protocols/isdb/carousel-writer.ts'
import { Receiver } from '../../../protocols/isdb/receiver.ts'
import { reportOf, type StreamReport } from '../../../protocols/isdb/report.ts'
import { Demodulator, type Reading, type Sampling } from '../../../protocols/modem/demodulator.ts'
import { looksLikeCap } from '../../../shared/alerts/content.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { modemCode } from '../../platform/modem-code.ts'
import { hasGoodPackets, lockTrouble } from './lock-trouble.ts'

/** All that a receiver's panel shows. */
export interface Sight {
  reading: Reading
  hertz: number
  trouble: Message | null
  /** Locked, so that the flag is read, and yet too weak for any packet. */
  loss: Message | null
  spectrum: number[]
  constellations: number[][]
  report: StreamReport
}

const SHOWN_CELLS = 900
const REMEMBERED_FILES = 2000
/** Longer than the longest interleaver takes to fill. */
const MOST_BARREN_FRAMES = 20

/** From samples to tables, text and the CAP files of the carousel. */
export class TelevisionSet {
  readonly demodulator: Demodulator
  receiver = new Receiver()
  readonly #hertz: number
  readonly #digests = new Set<string>()
  readonly #known = new WeakSet<Buffer>()
  #lastFrame: Reading | undefined
  #barrenFrames = 0

  constructor(sampling: Sampling) {
    this.#hertz = sampling.hertz
    this.demodulator = new Demodulator(modemCode, sampling, {
      packets: (_layer, packets) => this.receiver.push(packets),
      frame: () => this.#framed(this.demodulator.reading()),
    })
  }

  /** Those that it has not given before. */
  newAlerts(): NamedFile[] {
    if (this.#digests.size > REMEMBERED_FILES) this.#digests.clear()
    return [...this.receiver.carousels.values()]
      .flatMap((carousel) => carousel.contents().files)
      .flatMap(({ path, content }) => {
        if (this.#known.has(content) || !looksLikeCap(content)) return []
        const digest = hash('sha1', content)
        this.#known.add(content)
        if (this.#digests.has(digest)) return []
        this.#digests.add(digest)
        return { name: path.join('/'), content }
      })
  }

  sight(): Sight {
    const reading = this.demodulator.reading()
    const report = reportOf(reading.lock === 'locked' ? this.receiver : new Receiver())
    return {
      reading,
      hertz: this.#hertz,
      trouble: lockTrouble(reading, this.#hertz),
      loss: reading.lock === 'locked' && this.#barrenFrames > MOST_BARREN_FRAMES ? { code: 'lock.barren' } : null,
      ...this.demodulator.pictures(SHOWN_CELLS),
      report,
    }
  }

  #framed(reading: Reading): void {
    // What was on screen before the signal was lost says nothing of now.
    if (reading.locks !== this.#lastFrame?.locks) this.receiver = new Receiver()
    this.#barrenFrames = hasGoodPackets(reading.layers, this.#lastFrame?.layers) ? 0 : this.#barrenFrames + 1
    this.#lastFrame = reading
  }
}
