import { IIP_PID, layerOf, readIip } from './broadcast-stream.ts'
import { unlessTruncated } from './bytes.ts'
import { CarouselReader } from './carousel-reader.ts'
import { crc32 } from './crc.ts'
import { PidStream } from './demux.ts'
import type { Emergency } from './emergency.ts'
import { PID } from './multiplex.ts'
import { PacketFinder } from './packet-finder.ts'
import { PACKET_SIZE } from './packetiser.ts'
import { readSection, TABLE, type Section } from './section.ts'
import { StreamClock } from './stream-clock.ts'
import { readStatement } from './superimpose.ts'
import {
  readAit,
  readNit,
  readPat,
  readPmt,
  readSdt,
  readTot,
  type Application,
  type Network,
  type Pmt,
} from './table-readers.ts'
import { hasPcr, pidAt } from './timestamps.ts'

export interface TableSighting {
  pid: number
  tableId: number
  extension: number
  version: number
  count: number
  longestGapMs: number
  lastAt: number | undefined
  crc: number
}

/** Stands for the PID of a section or a PES packet that came in no transport packet. */
export const NO_PID = -1
/** Far above what a broadcast holds. They keep a hostile stream from taking the memory. */
const MOST = { tables: 2000, history: 1000, carousels: 16 }

/** What a receiver tuned to a stream knows so far. It needs no PAT: tables are recognised by their own ids. */
export class Receiver {
  /** The rows on screen. */
  text: string[] = []
  network: Network | undefined
  time: string | undefined
  /** From the last information packet of a 204-byte stream. */
  transmission: ReturnType<typeof readIip>
  hasSeenFlag = false
  /** By the programme's id. */
  readonly programmes = new Map<number, number>()
  readonly pmts = new Map<number, Pmt & { pid: number; version: number }>()
  readonly names = new Map<number, string>()
  /** By PID. */
  readonly carousels = new Map<number, CarouselReader>()
  readonly applications = new Map<number, Application[]>()
  readonly screens = new Map<number, string[]>()
  readonly streams = new Map<number, PidStream>()
  readonly tables = new Map<number, TableSighting>()
  /** Each that has been seen, once. */
  readonly pages = new Map<string, string[]>()
  readonly signalled = new Map<string, Emergency>()
  readonly errors = { transport: 0, crc: 0, malformed: 0 }
  readonly layerPackets = new Uint32Array(16)
  readonly clock = new StreamClock()
  readonly finder = new PacketFinder((stream, at, size) => this.#packet(stream, at, size))
  nullPackets = 0

  get packets(): number {
    return this.finder.packets
  }

  get emergencies(): Emergency[] {
    return [...[...this.pmts.values()].flatMap(({ emergencies }) => emergencies), ...(this.network?.emergencies ?? [])]
  }

  push(chunk: Buffer): void {
    this.finder.push(chunk)
  }

  end(): void {
    this.finder.end()
  }

  section(pid: number, bytes: Buffer): void {
    const [tableId = 0, flags = 0] = bytes
    if (tableId === TABLE.tot && bytes.length >= 14 && crc32(bytes) === 0) {
      this.time = readTot(bytes)
      this.#sight(pid, { tableId, extension: 0, version: 0 }, 0)
    }
    if (!(flags & 0x80)) return
    const section = readSection(bytes)
    if (!section) {
      this.errors.crc++
      return
    }
    if (tableId === TABLE.carouselControl || tableId === TABLE.carouselData) {
      if (!this.carousels.has(pid) && this.carousels.size < MOST.carousels)
        this.carousels.set(pid, new CarouselReader())
      this.carousels.get(pid)?.push(section)
    }
    // The blocks of every module count as one table, and so does a carousel's list as its update bit toggles.
    const mask = tableId === TABLE.carouselData ? 0 : tableId === TABLE.carouselControl ? 0xfffe : 0xffff
    const named = { ...section, extension: section.extension & mask }
    if (
      this.#sight(pid, named, bytes.readUInt32BE(bytes.length - 4)) &&
      !unlessTruncated(() => this.#table(pid, section))
    )
      this.errors.malformed++
  }

  pes(pid: number, bytes: Buffer): void {
    const rows = readStatement(bytes)
    if (!rows) return
    this.screens.set(pid, (this.text = rows))
    if (rows.length > 0 && this.pages.size < MOST.history) this.pages.set(rows.join('\n'), rows)
  }

  #packet(stream: Buffer, at: number, size: number): void {
    const layer = size > PACKET_SIZE ? layerOf(stream, at) : undefined
    if (layer !== undefined) this.layerPackets[layer] = (this.layerPackets[layer] ?? 0) + 1
    const pid = pidAt(stream, at)
    if ((stream[at + 1] ?? 0) & 0x80) this.errors.transport++
    else if (pid === PID.null) this.nullPackets++
    else this.#carried(pid, stream, at)
  }

  #carried(pid: number, stream: Buffer, at: number): void {
    if (hasPcr(stream, at)) this.clock.note(pid, stream, at, this.packets)
    let own = this.streams.get(pid)
    if (!own) this.streams.set(pid, (own = new PidStream(pid, this)))
    if (pid !== IIP_PID) return own.push(stream, at)
    own.packets++
    // The trailers have an alert bit too, which broadcasters leave set with no alert. Only this one counts.
    this.transmission = readIip(stream.subarray(at, at + PACKET_SIZE)) ?? this.transmission
    this.hasSeenFlag ||= this.transmission?.flag ?? false
  }

  /** Returns whether it differs from the last of its kind. */
  #sight(pid: number, { tableId, extension, version }: Omit<Section, 'body'>, crc: number): boolean {
    const key = ((pid + 1) * 256 + tableId) * 65_536 + extension
    const known = this.tables.get(key)
    const now = this.clock.timeOf(this.packets)
    if (!known && this.tables.size >= MOST.tables) return false
    const longestGapMs = Math.max(known?.longestGapMs ?? 0, (now ?? 0) - (known?.lastAt ?? Infinity))
    this.tables.set(key, {
      pid,
      tableId,
      extension,
      version,
      crc,
      count: (known?.count ?? 0) + 1,
      longestGapMs,
      lastAt: now,
    })
    return known?.crc !== crc
  }

  #table(pid: number, { tableId, extension, version, body }: Section): true {
    if (tableId === TABLE.pat) {
      this.programmes.clear()
      for (const { id, pmtPid } of readPat(body)) this.programmes.set(id, pmtPid)
    } else if (tableId === TABLE.pmt) this.pmts.set(extension, { ...readPmt(body), pid, version })
    else if (tableId === TABLE.nit) this.network = readNit(extension, body)
    else if (tableId === TABLE.sdt) for (const { id, name } of readSdt(body)) this.names.set(id, name)
    else if (tableId === TABLE.ait) this.applications.set(pid, readAit(extension, body))
    if (tableId === TABLE.pmt || tableId === TABLE.nit)
      for (const emergency of this.signalled.size < MOST.history ? this.emergencies : [])
        this.signalled.set(JSON.stringify(emergency), emergency)
    return true
  }
}
