import { AlertCarrier, NOTHING_ON_AIR, type AlertPids, type OnAir } from './alert-carrier.ts'
import { IIP_PID, layerOf, readIip, setIipFlag, writeParity } from './broadcast-stream.ts'
import { join, loop, unlessTruncated } from './bytes.ts'
import { PidStream } from './demux.ts'
import { EMERGENCY_TAG, writeEmergency } from './emergency.ts'
import { PID, type Multiplex } from './multiplex.ts'
import type { Versions } from './multiplexer.ts'
import { PacketFinder } from './packet-finder.ts'
import { PacketQueue } from './packet-queue.ts'
import { Counters, NULL_PACKET, PACKET_SIZE, sectionPackets } from './packetiser.ts'
import { descriptor, readDescriptors, readSection, TABLE, writeSection, type Section } from './section.ts'
import { Signalling } from './signalling.ts'
import { splitPmt } from './table-readers.ts'
import { alertStreams } from './tables.ts'
import { pidAt } from './timestamps.ts'

/** Longer than the burst of a key frame. With no null packet for this long, ours are added to the stream, which then grows. */
const PATIENCE_MS = 600
/** After an alert, the cleared screen is repeated for this long. Then the text is the broadcaster's again. */
const CLEARING_MS = 3000
const GONE_MS = 2000
const LONGEST_PMT_BODY = 1012
/** A multiplex has a handful. */
const MOST_SERVICES = 64
/** More are waiting only if PMTs change faster than there is room for them. */
const MOST_WAITING_PMTS = 256

interface Group {
  isOneSeg: boolean
  layer: number
  tables: PacketQueue
  carrier: AlertCarrier
  freeAt: number
  /** Whether its PMTs have left since they last changed. */
  isDescribed: boolean
}

interface Relayed {
  group: Group
  pid: number
  source: Section
  /** What was last written, without its version. */
  body: Buffer
  version: number
  seenAt: number
}

/** Undefined for a PMT that could not be written again. */
function partsOf(body: Buffer): ReturnType<typeof splitPmt> | undefined {
  return unlessTruncated(() => {
    const parts = splitPmt(body)
    readDescriptors(parts.descriptors)
    return body.length <= LONGEST_PMT_BODY ? parts : undefined
  })
}

/**
 * Inserts alerts into a broadcaster's own stream. It rewrites the PMTs and fills null packets; every other packet
 * keeps its bytes and its place, so the clock references stay true. In a 204-byte stream each layer keeps its own.
 */
export class Relay {
  /** Whether the layer, or the stream, had no room for something of ours. */
  isCrowded = false
  readonly #multiplex: Multiplex
  readonly #versions: Versions
  readonly #counters = new Counters()
  readonly #signalling: Signalling
  readonly #finder = new PacketFinder((stream, at, size) => this.#packet(stream, at, size))
  readonly #groups = new Map<boolean, Group>()
  /** By the service's id. */
  readonly #services = new Map<number, Relayed>()
  readonly #pmtStreams = new Map<number, PidStream>()
  readonly #theirs = new Set<number>()
  #onAir = NOTHING_ON_AIR
  #ownsTextUntil = -Infinity
  #now = 0
  #nullAt: number | undefined
  #layer = 0
  #out = Buffer.alloc(0)
  #at = 0

  constructor(multiplex: Multiplex, versions: Versions) {
    this.#multiplex = multiplex
    this.#versions = versions
    this.#signalling = new Signalling(false, multiplex.pauseSeconds * 1000, () => this.#describe())
  }

  /** Until it has seen a PMT, it has nowhere to put an alert. */
  get isReady(): boolean {
    return this.#services.size > 0
  }

  /** Of the broadcaster's. */
  get packetsHeard(): number {
    return this.#finder.packets
  }

  get packetSize(): number {
    return this.#finder.packetSize ?? PACKET_SIZE
  }

  show(onAir: OnAir): void {
    this.#onAir = onAir
    this.#ownsTextUntil = onAir.pages.length > 0 ? Infinity : Math.min(this.#ownsTextUntil, this.#now + CLEARING_MS)
    this.#versions.content++
    for (const { carrier } of this.#groups.values()) carrier.show(onAir, this.#versions.content)
    this.#signalling.want(onAir.signal, this.#now)
    this.#describe()
  }

  /** A piece of the broadcaster's stream, at an instant in milliseconds that never goes back. */
  pass(chunk: Buffer, now: number): Buffer {
    this.#now = now
    // An alert may have ended while the stream was away, and left its text on screen.
    if (this.#nullAt === undefined) this.#ownsTextUntil = Math.max(this.#ownsTextUntil, now + CLEARING_MS)
    this.#nullAt ??= now
    if (this.isReady && [...this.#groups.values()].every(({ isDescribed }) => isDescribed))
      this.#signalling.describedOnAir()
    this.#signalling.step(now)
    for (const { carrier } of this.#groups.values())
      carrier.step(now, this.#signalling.holdsContent, now >= this.#ownsTextUntil)
    this.#out = Buffer.allocUnsafe(chunk.length + 16 * PACKET_SIZE)
    this.#at = 0
    this.#finder.push(chunk)
    for (const group of this.#groups.values()) {
      if (this.#isIdle(group)) group.freeAt = now
      if (now - Math.min(group.freeAt, this.#nullAt) < PATIENCE_MS) continue
      // A broadcast stream's frames have a fixed number of slots.
      this.isCrowded ||= this.packetSize !== PACKET_SIZE && now - group.freeAt > 2 * PATIENCE_MS
      if (this.packetSize !== PACKET_SIZE) continue
      while (this.#take(group, this.#room(PACKET_SIZE))) this.#at += PACKET_SIZE
    }
    return this.#out.subarray(0, this.#at)
  }

  #packet(stream: Buffer, from: number, size: number): void {
    const at = this.#room(size)
    const out = this.#out
    stream.copy(out, at, from, from + size)
    this.#at += size
    const pid = pidAt(out, at)
    this.#layer = size > PACKET_SIZE ? (layerOf(out, at) ?? 0) : 0
    if (pid === IIP_PID) return this.#flag(at, size)
    if (pid === PID.null) this.#nullAt = this.#now
    else if (!this.#theirs.has(pid)) this.#claim(pid)
    const pmts = pid === PID.null ? undefined : this.#pmtStreamOf(pid, at)
    if (pid !== PID.null && !pmts) return
    pmts?.push(out, at)
    let isFilled = false
    for (const group of this.#groups.values()) isFilled ||= group.layer === this.#layer && this.#take(group, at)
    if (pmts && !isFilled) out.set(NULL_PACKET, at)
    if (size > PACKET_SIZE && (pmts ?? isFilled)) writeParity(out, at)
  }

  /** PMTs are known by their own id, since a one-seg stream has no PAT. */
  #pmtStreamOf(pid: number, at: number): PidStream | undefined {
    const out = this.#out
    const payload = at + 4 + ((out[at + 3] ?? 0) & 0x20 ? 1 + (out[at + 4] ?? 0) : 0)
    const startsPmt =
      (out[at + 1] ?? 0) & 0x40 &&
      out[payload] === 0 &&
      out[payload + 1] === TABLE.pmt &&
      !((out[at + 3] ?? 0) & 0xc0) &&
      ((out[payload + 2] ?? 0) & 0xcc) === 0x80
    if (startsPmt && !this.#pmtStreams.has(pid))
      this.#pmtStreams.set(
        pid,
        new PidStream(pid, { section: (_pid, bytes) => this.#section(pid, bytes), pes: () => undefined }),
      )
    return this.#pmtStreams.get(pid)
  }

  #section(pid: number, bytes: Buffer): void {
    const source = readSection(Buffer.from(bytes))
    const parts = source?.tableId === TABLE.pmt ? partsOf(source.body) : undefined
    if (!source || !parts) return
    for (const entry of parts.entries) if (!this.#theirs.has(entry.pid)) this.#claim(entry.pid)
    const known = this.#services.get(source.extension)
    if (!known && !this.#hasRoom()) return
    const group = known?.group ?? this.#groupOf(pid >> 3 === PID.firstOneSegPmt >> 3)
    const service = { group, pid, body: Buffer.alloc(0), version: 0, ...known, source, seenAt: this.#now }
    this.#services.set(source.extension, service)
    this.#send(service)
  }

  #hasRoom(): boolean {
    if (this.#services.size >= MOST_SERVICES)
      for (const [id, { seenAt }] of this.#services) if (this.#now - seenAt >= GONE_MS) this.#services.delete(id)
    return this.#services.size < MOST_SERVICES
  }

  #send(service: Relayed): void {
    const { group, source, pid } = service
    const { described } = this.#signalling
    const { pcr, descriptors, entries } = splitPmt(source.body)
    const ownsText = this.#now < this.#ownsTextUntil
    // The broadcaster's own emergency signal stands unless we have one.
    const kept = readDescriptors(descriptors).filter(({ tag }) => !described || tag !== EMERGENCY_TAG)
    const emergency = described ? [writeEmergency({ ...described, serviceId: source.extension, started: true })] : []
    const hasTheirText = entries.some(({ kind }) => kind === 'superimpose')
    const ours = splitPmt(
      join(pcr, loop([]), alertStreams(this.#multiplex, group.carrier.pids, group.isOneSeg)),
    ).entries
    const streams = [
      ...entries.filter(({ kind }) => kind !== 'superimpose' || !ownsText),
      ...ours.filter(({ kind }) => kind !== 'superimpose' || ownsText || !hasTheirText),
    ]
    const written = join(
      pcr,
      loop([...emergency, ...kept.map(({ tag, body }) => descriptor(tag, body))]),
      ...streams.map(({ bytes }) => bytes),
    )
    const fits = written.length <= LONGEST_PMT_BODY
    this.isCrowded ||= !fits
    const body = fits ? written : source.body
    const hasChanged = !body.equals(service.body)
    // Where a layer has no null packets, a repeat would keep the queue from ever emptying.
    if (!hasChanged && !group.tables.isEmpty) return
    if (hasChanged) {
      group.isDescribed = false
      service.version = service.body.length === 0 ? this.#versions.pmt + 1 : service.version + 1
      this.#versions.pmt = Math.max(this.#versions.pmt, service.version)
    }
    service.body = body
    if (group.tables.length >= MOST_WAITING_PMTS) group.tables.clear()
    group.tables.push(sectionPackets(pid, writeSection({ ...source, version: service.version, body })))
  }

  /** A change does not wait for the broadcaster's next PMT. */
  #describe(): void {
    for (const service of this.#services.values()) if (this.#now - service.seenAt < GONE_MS) this.#send(service)
  }

  #flag(at: number, size: number): void {
    const theirs = readIip(this.#out.subarray(at, at + PACKET_SIZE))
    if (!theirs) return
    this.#signalling.hasFlag = true
    if (!this.#signalling.nextFlag()) return
    setIipFlag(this.#out, at, true)
    if (size > PACKET_SIZE) writeParity(this.#out, at)
  }

  #groupOf(isOneSeg: boolean): Group {
    const known = this.#groups.get(isOneSeg)
    if (known) return known
    const carrier = new AlertCarrier(
      this.#multiplex,
      isOneSeg,
      this.#freePids(this.#multiplex[isOneSeg ? 'secondPids' : 'pids']),
      this.#counters,
    )
    carrier.show(this.#onAir, this.#versions.content)
    const group = {
      isOneSeg,
      carrier,
      layer: this.#layer,
      tables: new PacketQueue(this.#counters),
      freeAt: this.#now,
      isDescribed: false,
    }
    this.#groups.set(isOneSeg, group)
    return group
  }

  /** The broadcaster uses this PID. If we did too, we move. */
  #claim(pid: number): void {
    this.#theirs.add(pid)
    for (const { carrier } of this.#groups.values()) {
      if (!Object.values(carrier.pids).includes(pid)) continue
      carrier.pids = this.#freePids(carrier.pids)
      carrier.show(this.#onAir, ++this.#versions.content)
    }
  }

  #freePids(wanted: AlertPids): AlertPids {
    const ours = new Set(
      [...this.#groups.values()].flatMap(({ carrier }) => (carrier.pids === wanted ? [] : Object.values(carrier.pids))),
    )
    const free = (pid: number): number => {
      let found = pid
      for (let tries = 0; tries < 0x2000 && (this.#theirs.has(found) || ours.has(found)); tries++)
        found = 0x30 + ((found + 0x11) % 0x1f00)
      ours.add(found)
      return found
    }
    return { text: free(wanted.text), ait: free(wanted.ait), carousel: free(wanted.carousel) }
  }

  #isIdle({ tables, carrier }: Group): boolean {
    return tables.isEmpty && carrier.urgent.isEmpty && carrier.carousel.isEmpty
  }

  #take(group: Group, at: number): boolean {
    const { tables, carrier } = group
    const isTaken =
      tables.takeInto(this.#out, at) ||
      carrier.urgent.takeInto(this.#out, at) ||
      carrier.carousel.takeInto(this.#out, at)
    if (this.#isIdle(group)) group.freeAt = this.#now
    group.isDescribed ||= tables.isEmpty
    return isTaken
  }

  /** Where the next packet goes. */
  #room(size: number): number {
    if (this.#at + size > this.#out.length) this.#out = Buffer.concat([this.#out], 2 * this.#out.length)
    return this.#at
  }
}
