import { PACKET_SIZE, type Counters } from './packetiser.ts'
import { hasPcr, pidAt, readStamp, removePcr, stampsIn, TICKS_PER_MS, writeStamp } from './timestamps.ts'

/** The PIDs of a clip, whatever they become on air. */
export const CLIP_PIDS = { video: 0x100, audio: 0x101 }
/** How long before it is decoded each is sent. The encoder's buffer must be shorter than the picture's. */
export const LEAD_MS = { video: 700, audio: 200 }
/** A decoder's transport buffer for sound drains at 2 Mbit/s. */
const AUDIO_SPACING_MS = 0.8
/** The longest piece of sound, and the encoder's own delay before the first. */
const AUDIO_PIECE_MS = 180
const CHUNK_BYTES = 1024 * PACKET_SIZE

/** An encoded programme, as a transport stream that starts on a key frame. */
export interface Clip {
  durationMs: number
  /** Fills `into` from a byte offset, and returns how much it read. */
  read: (into: Buffer, offset: number) => number
}

type Kind = keyof typeof CLIP_PIDS

/** One PID of a clip, packet by packet, with its timestamps moved onto the multiplex's clock. */
class Track {
  /** When the packet in hand should leave. Infinity at the clip's end. */
  dueAt = Infinity
  /** The latest time of presentation that has left, in ticks. */
  shownUntil = 0
  readonly #kind: Kind
  readonly #pid: number
  readonly #counters: Counters
  readonly #chunk = Buffer.alloc(CHUNK_BYTES)
  #clip: Clip | undefined
  #offset = 0
  #length = 0
  #at = 0
  #shift = 0
  #endsAt = Infinity
  #unitDueAt = 0

  constructor(kind: Kind, pid: number, counters: Counters) {
    this.#kind = kind
    this.#pid = pid
    this.#counters = counters
  }

  /** The clip's first timestamp of this kind, in ticks. */
  static startOf(clip: Clip, kind: Kind): number {
    const chunk = Buffer.alloc(CHUNK_BYTES)
    const length = clip.read(chunk, 0)
    for (let at = 0; at + PACKET_SIZE <= length; at += PACKET_SIZE) {
      const packet = chunk.subarray(at, at + PACKET_SIZE)
      const [presentation] = pidAt(chunk, at) === CLIP_PIDS[kind] ? stampsIn(packet) : []
      if (presentation !== undefined) return readStamp(packet, presentation)
    }
    throw new RangeError('The clip has no picture')
  }

  play(clip: Clip, shift: number, endsAt: number): void {
    this.#clip = clip
    this.#offset = this.#length = this.#at = 0
    this.#shift = shift
    this.#endsAt = endsAt
    this.#advance()
  }

  /** Ends before the next picture or piece of sound that has not begun to leave. */
  cut(): void {
    this.#endsAt = -Infinity
    if (stampsIn(this.#chunk.subarray(this.#at, this.#at + PACKET_SIZE)).length > 0) this.dueAt = Infinity
  }

  takeInto(stream: Buffer, at: number, now: number): void {
    this.#chunk.copy(stream, at, this.#at, (this.#at += PACKET_SIZE))
    stream.writeUInt16BE((stream.readUInt16BE(at + 1) & 0xe000) | this.#pid, at + 1)
    if (hasPcr(stream, at)) removePcr(stream, at)
    if ((stream[at + 1] ?? 0) & 0x40) {
      const packet = stream.subarray(at, at + PACKET_SIZE)
      for (const stamp of stampsIn(packet)) {
        const ticks = readStamp(packet, stamp) + this.#shift
        this.shownUntil = Math.max(this.shownUntil, ticks)
        writeStamp(packet, stamp, ticks)
      }
    }
    this.#counters.stamp(stream, at)
    this.#advance()
    if (this.#kind === 'audio') this.dueAt = Math.max(this.dueAt, now + AUDIO_SPACING_MS)
  }

  #advance(): void {
    for (this.dueAt = Infinity; ; this.#at += PACKET_SIZE) {
      if (this.#at + PACKET_SIZE > this.#length) {
        this.#offset += this.#at
        this.#length = this.#clip?.read(this.#chunk, this.#offset) ?? 0
        this.#at = 0
        if (this.#length < PACKET_SIZE) return
      }
      if (pidAt(this.#chunk, this.#at) !== CLIP_PIDS[this.#kind]) continue
      if ((this.#chunk[this.#at + 1] ?? 0) & 0x40) {
        const packet = this.#chunk.subarray(this.#at, this.#at + PACKET_SIZE)
        const decoding = stampsIn(packet).at(-1)
        const ticks = decoding === undefined ? undefined : readStamp(packet, decoding) + this.#shift
        if (ticks !== undefined && ticks >= this.#endsAt) return
        if (ticks !== undefined) this.#unitDueAt = ticks / TICKS_PER_MS - LEAD_MS[this.#kind]
      }
      this.dueAt = this.#unitDueAt
      return
    }
  }
}

/** One service's picture and sound: a clip played in a loop, and replaced between two pictures. */
export class Programme {
  readonly video: Track
  readonly audio: Track
  #clip: Clip | undefined
  #start = 0
  /** When each track's next pass is presented, in ticks. Undefined until a new clip has been given its place. */
  #next: Record<Kind, number> | undefined

  constructor(pids: Record<Kind, number>, counters: Counters) {
    this.video = new Track('video', pids.video, counters)
    this.audio = new Track('audio', pids.audio, counters)
  }

  play(clip: Clip | undefined): void {
    this.#start = clip ? Track.startOf(clip, 'video') : 0
    this.#clip = clip
    this.#next = undefined
    this.video.cut()
    this.audio.cut()
  }

  step(now: number): void {
    const clip = this.#clip
    if (!clip || (!this.#next && Math.min(this.video.dueAt, this.audio.dueAt) < Infinity)) return
    // Far enough on that the new clip's first decoding time follows all that has left.
    const first = Math.ceil(Math.max((now + LEAD_MS.video) * TICKS_PER_MS, this.video.shownUntil) + 200 * TICKS_PER_MS)
    const next = (this.#next ??= { video: first, audio: first })
    for (const kind of ['video', 'audio'] as const) {
      if (this[kind].dueAt < Infinity || next[kind] / TICKS_PER_MS > now + 2 * LEAD_MS.video + 200) continue
      const from = next[kind]
      next[kind] += Math.round(clip.durationMs * TICKS_PER_MS)
      // Sound comes in pieces, and its last must not run into the next pass's first.
      this[kind].play(
        clip,
        from - this.#start,
        kind === 'audio' ? next[kind] - AUDIO_PIECE_MS * TICKS_PER_MS : Infinity,
      )
    }
  }
}
