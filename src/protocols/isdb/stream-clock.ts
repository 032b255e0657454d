import { readPcr } from './timestamps.ts'

/** MPEG's limit. */
const LONGEST_GAP_MS = 100
/** More than this, or a step back, is a splice or a wrap and not time that passed. */
const JUMP_MS = 1000

/** A stream's own time, from its clock references. The first PID that carries any keeps it. */
export class StreamClock {
  /** Up to the last reference. */
  elapsedMs = 0
  /** Those between the references that were counted in `elapsedMs`. */
  timedPackets = 0
  lateReferences = 0
  jumps = 0
  readonly references = new Map<number, { pcr: number; packet: number; longestGapMs: number }>()
  #keeper: number | undefined
  #msPerPacket = 0

  note(pid: number, stream: Buffer, at: number, packet: number): void {
    const last = this.references.get(pid)
    const pcr = readPcr(stream, at)
    const gap = pcr - (last?.pcr ?? pcr)
    const isJump = gap < 0 || gap > JUMP_MS
    if (isJump) this.jumps += Number(!((stream[at + 5] ?? 0) & 0x80))
    else if (gap > LONGEST_GAP_MS) this.lateReferences++
    this.references.set(pid, { pcr, packet, longestGapMs: Math.max(last?.longestGapMs ?? 0, isJump ? 0 : gap) })
    if (pid !== (this.#keeper ??= pid) || !last || isJump) return
    this.elapsedMs += gap
    this.timedPackets += packet - last.packet
    this.#msPerPacket = this.elapsedMs / this.timedPackets
  }

  /** Undefined until two references have come. */
  timeOf(packet: number): number | undefined {
    const last = this.references.get(this.#keeper ?? -1)
    return last && this.timedPackets > 0
      ? this.elapsedMs + Math.min(last.longestGapMs, (packet - last.packet) * this.#msPerPacket)
      : undefined
  }
}
