import { writeParity } from './broadcast-stream.ts'
import { PID } from './multiplex.ts'
import { PACKET_SIZE } from './packetiser.ts'
import { hasPcr, pidAt } from './timestamps.ts'

const DISCONTINUITY = 0x80

/** Joins a stream's end to its start: counters run on, and each clock's first reference says that it has jumped. */
export class Splicer {
  readonly #pids = new Map<number, { counter: number; shift: number; isSpliced: boolean; hasJumped: boolean }>()

  splice(): void {
    for (const state of this.#pids.values()) Object.assign(state, { isSpliced: true, hasJumped: true })
  }

  pass(packet: Buffer): void {
    const pid = pidAt(packet, 0)
    if (pid === PID.null) return
    const flags = packet[3] ?? 0
    const state = this.#pids.get(pid) ?? { counter: 0, shift: 0, isSpliced: false, hasJumped: false }
    this.#pids.set(pid, state)
    // Only a packet with a payload counts.
    if (state.isSpliced) state.shift = (state.counter + Number((flags & 0x10) > 0) - flags) & 15
    state.isSpliced = false
    state.counter = (flags + state.shift) & 15
    packet[3] = (flags & 0xf0) | state.counter
    const isMarked = state.hasJumped && hasPcr(packet, 0)
    if (isMarked) packet[5] = (packet[5] ?? 0) | DISCONTINUITY
    state.hasJumped &&= !isMarked
    if (packet.length > PACKET_SIZE && (isMarked || state.shift > 0)) writeParity(packet, 0)
  }
}
