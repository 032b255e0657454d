import type { Duplex } from 'node:stream'
import { readOrder, writeReply, type SirenOrder, type SirenReply } from '../../protocols/siren/order.ts'
import { LineReader } from '../../protocols/text/lines.ts'
import { systemClock, type Clock } from '../platform/clock.ts'
import type { Device } from './loopback.ts'
import { Recording } from './recording.ts'

/** Sirens on one link, each behaving as docs/siren-protocol.md requires. Every address answers unless it is `dead`. */
export class SirenSimulator implements Device {
  readonly recording = new Recording()
  /** The orders carried out, tests and repeats left aside. */
  readonly obeyed: Pick<SirenOrder, 'siren' | 'action'>[] = []
  readonly dead = new Set<number>()
  readonly #key: string
  readonly #clock: Clock
  readonly #latencyMs: number
  readonly #lastCounter = new Map<number, number>()

  constructor(key: string, clock: Clock = systemClock, latencyMs = 5) {
    this.#key = key
    this.#clock = clock
    this.#latencyMs = latencyMs
  }

  connect(stream: Duplex): void {
    const lines = new LineReader()
    stream.on('data', (chunk: Buffer) => {
      this.recording.add(chunk)
      for (const line of lines.push(chunk)) {
        const order = readOrder(line, this.#key)
        if (!order || this.dead.has(order.siren)) continue
        const reply = writeReply({ ...order, result: this.#obey(order) }, this.#key)
        this.#clock.after(this.#latencyMs, () => stream.writable && stream.write(reply))
      }
    })
  }

  #obey({ siren, action, counter, expires }: SirenOrder): SirenReply['result'] {
    const last = this.#lastCounter.get(siren) ?? 0
    if (expires <= this.#clock.now()) return 'expired'
    if (action === 'test') return 'done'
    if (counter <= last) return counter === last ? 'repeated' : 'overtaken'
    this.#lastCounter.set(siren, counter)
    this.obeyed.push({ siren, action })
    return 'done'
  }
}

/** An older controller: it sounds on the byte `$`, wherever that comes, and says nothing. */
export class BareSirenSimulator implements Device {
  readonly recording = new Recording()

  get soundings(): number {
    return this.recording.bytes().filter((byte) => byte === 0x24).length
  }

  connect(stream: Duplex): void {
    stream.on('data', (chunk: Buffer) => this.recording.add(chunk))
  }
}
