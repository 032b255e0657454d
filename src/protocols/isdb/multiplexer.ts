import { AlertCarrier, NOTHING_ON_AIR, type OnAir } from './alert-carrier.ts'
import { BROADCAST_PACKET_SIZE, IIP_LAYER, writeIip, writeTrailer } from './broadcast-stream.ts'
import { intervalsOf, PID, servicesOf, transmissionOf, type Multiplex, type Service } from './multiplex.ts'
import { PacketQueue } from './packet-queue.ts'
import { Counters, NULL_PACKET, PACKET_SIZE, pcrPacket, sectionPackets } from './packetiser.ts'
import { Programme, type Clip } from './programme.ts'
import { Signalling } from './signalling.ts'
import { writeNit, writePat, writePmt, writeSdt, writeTot } from './tables.ts'
import { writePcr } from './timestamps.ts'
import { frameMs, framePattern, packetsPerFrame, type Transmission } from './transmission.ts'

/** How often it looks for what has become due. */
const STEP_MS = 2

/** Gives table and module versions. Receivers skip a version that they have seen, so it must go on rising across restarts. */
export interface Versions {
  /** Of the carousel, and of tables that never change while the stream runs. */
  content: number
  pmt: number
}

interface Repeated {
  everyMs: number
  dueAt: number
  packets: (now: number) => Buffer
}

/** What fills one layer's slots, in order of priority. */
interface Lane {
  service: Service
  pcr: Buffer
  pcrAt: number
  pcrEveryMs: number
  tables: PacketQueue
  repeated: Repeated[]
  pmt: Repeated
  hasDescribed: boolean
  carrier: AlertCarrier
  programme: Programme
}

/**
 * Makes a whole transport stream, slot by slot. Each slot belongs to a layer and has its own instant, from which
 * every clock reference is written, so they are exact whatever the pace of the caller.
 */
export class Multiplexer {
  readonly packetSize: number
  readonly #multiplex: Multiplex
  readonly #transmission: Transmission
  readonly #versions: Versions
  readonly #counters = new Counters()
  readonly #signalling: Signalling
  readonly #lanes: Lane[]
  /** For each slot of a frame, its layer from 1, or 0. */
  readonly #pattern: Uint8Array
  readonly #laneOfLayer: (Lane | undefined)[]
  readonly #slotMs: number
  #slot = 0
  #stepAt = 0
  #flag = false

  /** `wallClock` gives the time for the TOT, in epoch milliseconds, from the stream's own. */
  constructor(multiplex: Multiplex, versions: Versions, wallClock: (streamMs: number) => number) {
    const isBroadcast = multiplex.format === 'broadcast'
    this.packetSize = isBroadcast ? BROADCAST_PACKET_SIZE : PACKET_SIZE
    this.#multiplex = multiplex
    this.#transmission = transmissionOf(multiplex)
    this.#versions = versions
    this.#signalling = new Signalling(isBroadcast, multiplex.pauseSeconds * 1000, () => this.#describe())
    this.#lanes = servicesOf(multiplex).map((service) => this.#laneOf(service, wallClock))
    this.#laneOfLayer = [
      undefined,
      ...[0, 1].map((layer) => this.#lanes.find(({ service }) => service.layer === layer)),
    ]
    this.#pattern = isBroadcast ? framePattern(this.#transmission) : this.#evenPattern()
    if (isBroadcast) this.#pattern[this.#pattern.lastIndexOf(0)] = IIP_LAYER
    this.#slotMs = frameMs(multiplex) / this.#pattern.length
    this.#describe()
    this.show(NOTHING_ON_AIR)
  }

  /** How much has been made, in milliseconds. */
  get now(): number {
    return this.#slot * this.#slotMs
  }

  show(onAir: OnAir): void {
    this.#versions.content++
    for (const { carrier } of this.#lanes) carrier.show(onAir, this.#versions.content)
    this.#signalling.want(onAir.signal, this.now)
    this.#stepAt = 0
  }

  /** One for each service, in their order. */
  play(clips: (Clip | undefined)[]): void {
    this.#lanes.forEach(({ programme }, index) => programme.play(clips[index]))
  }

  /** Up to the end of a number of whole frames. */
  untilFrame(frames: number): Buffer {
    return this.until((frames * this.#pattern.length - 0.5) * this.#slotMs)
  }

  /** The packets from where it was up to an instant of the stream. */
  until(milliseconds: number): Buffer {
    const { format } = this.#multiplex
    const end = Math.max(this.#slot, Math.ceil(milliseconds / this.#slotMs))
    const stream = Buffer.allocUnsafe((end - this.#slot) * this.packetSize)
    let at = 0
    for (; this.#slot < end; this.#slot++) {
      const { now } = this
      if (now >= this.#stepAt) this.#step(now)
      const [slot, frame] = [this.#slot % this.#pattern.length, Math.floor(this.#slot / this.#pattern.length)]
      const layer = this.#pattern[slot] ?? 0
      const lane = this.#laneOfLayer[layer]
      if (layer === IIP_LAYER)
        stream.set(writeIip(this.#transmission, frame, (this.#flag = this.#signalling.nextFlag())), at)
      else if (!lane || !this.#fill(lane, stream, at, now)) {
        if (format === 'variable') continue
        stream.set(NULL_PACKET, at)
      }
      if (format === 'broadcast') writeTrailer(stream, at, layer, slot, frame, this.#flag)
      at += this.packetSize
    }
    return stream.subarray(0, at)
  }

  #fill(lane: Lane, stream: Buffer, at: number, now: number): boolean {
    const { tables, carrier, programme } = lane
    if (now >= lane.pcrAt) {
      stream.set(lane.pcr, at)
      writePcr(stream, at, now)
      lane.pcrAt = now + lane.pcrEveryMs
      return true
    }
    if (tables.takeInto(stream, at) || carrier.urgent.takeInto(stream, at)) return true
    // The carousel keeps to its own rate, and a burst of picture must not make an alert late.
    if (now < programme.audio.dueAt && carrier.carousel.takeInto(stream, at)) return true
    const track = now >= programme.audio.dueAt ? programme.audio : programme.video
    if (now < track.dueAt) return false
    track.takeInto(stream, at, now)
    return true
  }

  #step(now: number): void {
    this.#stepAt = now + STEP_MS
    if (this.#lanes.every(({ hasDescribed, tables }) => hasDescribed && tables.isEmpty))
      this.#signalling.describedOnAir()
    this.#signalling.step(now)
    for (const lane of this.#lanes) {
      for (const table of lane.repeated) {
        if (now < table.dueAt) continue
        lane.tables.push(table.packets(now))
        table.dueAt = now + table.everyMs
        lane.hasDescribed ||= table === lane.pmt
      }
      lane.carrier.step(now, this.#signalling.holdsContent)
      lane.programme.step(now)
    }
  }

  #describe(): void {
    const version = ++this.#versions.pmt
    for (const lane of this.#lanes) {
      const packets = sectionPackets(
        lane.service.pmtPid,
        writePmt(this.#multiplex, lane.service, version, this.#signalling.described),
      )
      Object.assign(lane.pmt, { dueAt: 0, packets: () => packets })
      lane.hasDescribed = false
    }
  }

  #laneOf(service: Service, wallClock: (streamMs: number) => number): Lane {
    const multiplex = this.#multiplex
    const every = intervalsOf(service.isOneSeg)
    const { content: version } = this.#versions
    const fixed = (everyMs: number, pid: number, section: Buffer): Repeated => {
      const packets = sectionPackets(pid, section)
      return { everyMs, dueAt: 0, packets: () => packets }
    }
    const pmt = fixed(every.pmt, service.pmtPid, Buffer.alloc(0))
    const time = (now: number): Buffer =>
      sectionPackets(PID.tot, writeTot(wallClock(now) + multiplex.utcOffsetHours * 3_600_000))
    const network = [
      fixed(every.nit, PID.nit, writeNit(multiplex, version)),
      fixed(every.sdt, PID.sdt, writeSdt(multiplex, version)),
      { everyMs: every.tot, dueAt: 0, packets: time },
    ]
    // The narrow layer carries the PAT only when no other is there to.
    const pat =
      service.isOneSeg && multiplex.profile === 'both' ? [] : [fixed(every.pat, PID.pat, writePat(multiplex, version))]
    return {
      ...{ service, pcr: pcrPacket(service.pids.pcr), pcrAt: 0, pcrEveryMs: every.pcr, pmt, hasDescribed: false },
      tables: new PacketQueue(this.#counters),
      repeated: [...pat, pmt, ...(service.layer === 0 ? network : [])],
      carrier: new AlertCarrier(multiplex, service.isOneSeg, service.pids, this.#counters),
      programme: new Programme(service.pids, this.#counters),
    }
  }

  /** The layers that carry a service, spread evenly, so that the stream's rate is the sum of theirs. */
  #evenPattern(): Uint8Array {
    const [inA = 0, inB = 0] = this.#transmission.layers.map((layer, index) =>
      this.#laneOfLayer[index + 1] ? packetsPerFrame(this.#transmission, layer) : 0,
    )
    return Uint8Array.from({ length: inA + inB }, (_, slot) => ((slot * inA) % (inA + inB) < inA ? 1 : 2))
  }
}
