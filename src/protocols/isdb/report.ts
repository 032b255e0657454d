import type { Emergency } from './emergency.ts'
import { IIP_PID } from './broadcast-stream.ts'
import { PID } from './multiplex.ts'
import { NO_PID, type Receiver } from './receiver.ts'
import type { Application, Network, Stream, StreamKind } from './table-readers.ts'
import type { Transmission } from './transmission.ts'

export type PidUse = StreamKind | 'table' | 'pcr' | 'iip' | 'null' | 'unknown'

export interface StreamReport {
  /** Null for bare sections or PES packets. */
  packetSize: number | null
  packets: number
  /** Null with no clock references. */
  seconds: number | null
  kbps: number | null
  network: Omit<Network, 'emergencies'> | null
  time: string | null
  services: {
    id: number
    pmtPid: number | null
    name: string
    isOneSeg: boolean
    pcrPid: number | null
    streams: Stream[]
  }[]
  /** Every signal seen, whether or not it lasted to the end. */
  ewbs: (Emergency & { isOnAir: boolean })[]
  /** Every statement seen, each on one line. */
  texts: string[]
  /** The rows on screen at the end. */
  screen: string[]
  /** From the information packets of a 204-byte stream. */
  transmission: (Transmission & { flag: boolean; hasSeenFlag: boolean }) | null
  layerPackets: Record<'none' | 'A' | 'B' | 'C', number> | null
  applications: (Application & { pid: number | null })[]
  carousels: {
    pid: number | null
    complete: boolean
    downloadId: number | null
    modules: { id: number; size: number; version: number }[]
    files: { path: string; bytes: number }[]
  }[]
  tables: {
    pid: number | null
    tableId: number
    extension: number
    version: number
    count: number
    longestGapMs: number | null
  }[]
  pids: {
    pid: number
    use: PidUse
    packets: number
    kbps: number | null
    continuityErrors: number
    longestPcrGapMs: number | null
  }[]
  errors: Record<'sync' | 'transport' | 'continuity' | 'crc' | 'malformed' | 'pcrGaps' | 'pcrJumps', number>
}

/** Where counting began, for rates that should be recent. */
export interface Mark {
  elapsedMs: number
  timedPackets: number
  packets: number
  byPid: Map<number, number>
}

export function markOf({ clock, packets, streams, nullPackets }: Receiver): Mark {
  const byPid = new Map([...streams].map(([pid, stream]) => [pid, stream.packets])).set(PID.null, nullPackets)
  return { elapsedMs: clock.elapsedMs, timedPackets: clock.timedPackets, packets, byPid }
}

const known = (pid: number | undefined): number | null => (pid === undefined || pid === NO_PID ? null : pid)
const rounded = (value: number): number => Math.round(value * 10) / 10

export function reportOf(receiver: Receiver, since?: Mark): StreamReport {
  const { clock, finder, pmts, programmes, tables, layerPackets } = receiver
  const now = markOf(receiver)
  const packetsPerMs = (now.timedPackets - (since?.timedPackets ?? 0)) / (now.elapsedMs - (since?.elapsedMs ?? 0))
  const kbps = Number.isFinite(packetsPerMs) ? packetsPerMs * 8 * (finder.packetSize ?? 0) : null
  const current = receiver.emergencies.map((emergency) => JSON.stringify(emergency))
  const useOf = (pid: number): PidUse => {
    const listed = [...pmts.values()].flatMap(({ streams }) => streams).find((stream) => stream.pid === pid)
    if (listed) return listed.kind
    if (pid === PID.null || pid === IIP_PID) return pid === PID.null ? 'null' : 'iip'
    if (receiver.carousels.has(pid)) return 'carousel'
    return clock.references.has(pid)
      ? 'pcr'
      : [...tables.values()].some((table) => table.pid === pid)
        ? 'table'
        : 'unknown'
  }
  const pids = [...now.byPid]
    .filter(([, packets]) => packets > 0)
    .sort(([a], [b]) => a - b)
    .map(([pid, packets]) => {
      const share = (packets - (since?.byPid.get(pid) ?? 0)) / (now.packets - (since?.packets ?? 0))
      const gap = clock.references.get(pid)?.longestGapMs
      return {
        ...{ pid, use: useOf(pid), packets, kbps: kbps === null ? null : rounded(share * kbps) },
        continuityErrors: receiver.streams.get(pid)?.continuityErrors ?? 0,
        longestPcrGapMs: gap === undefined ? null : rounded(gap),
      }
    })
  const [none = 0, A = 0, B = 0, C = 0] = layerPackets
  const { emergencies, ...network } = receiver.network ?? { emergencies: [] }
  return {
    packetSize: finder.packetSize ?? null,
    packets: now.packets,
    seconds: now.timedPackets > 0 ? rounded(now.elapsedMs / 1000) : null,
    kbps: kbps === null ? null : rounded(kbps),
    network: 'id' in network ? network : null,
    time: receiver.time ?? null,
    services: [...new Set([...programmes.keys(), ...pmts.keys()])]
      .sort((a, b) => a - b)
      .map((id) => {
        const pmt = pmts.get(id)
        const pmtPid = known(pmt?.pid) ?? programmes.get(id) ?? null
        const isOneSeg =
          (pmtPid ?? 0) >> 3 === PID.firstOneSegPmt >> 3 || Boolean(receiver.network?.oneSegServices.includes(id))
        return {
          id,
          pmtPid,
          name: receiver.names.get(id) ?? '',
          isOneSeg,
          pcrPid: pmt?.pcrPid ?? null,
          streams: pmt?.streams ?? [],
        }
      }),
    ewbs: [...receiver.signalled].map(([key, emergency]) => ({ ...emergency, isOnAir: current.includes(key) })),
    texts: [...receiver.pages.values()].map((rows) => rows.join(' ')),
    screen: receiver.text,
    transmission: receiver.transmission ? { ...receiver.transmission, hasSeenFlag: receiver.hasSeenFlag } : null,
    layerPackets: A + B + C > 0 ? { none, A, B, C } : null,
    applications: [...receiver.applications].flatMap(([pid, applications]) =>
      applications.map((application) => ({ ...application, pid: known(pid) })),
    ),
    carousels: [...receiver.carousels].map(([pid, carousel]) => {
      const { files, complete } = carousel.contents()
      const listed = files.map(({ path, content }) => ({ path: `/${path.join('/')}`, bytes: content.length }))
      return { pid: known(pid), complete, downloadId: carousel.downloadId, modules: carousel.modules, files: listed }
    }),
    tables: [...tables.values()]
      .sort((a, b) => a.pid - b.pid)
      .map(({ pid, crc, lastAt, longestGapMs, ...table }) => ({
        ...table,
        pid: known(pid),
        longestGapMs: longestGapMs > 0 ? Math.round(longestGapMs) : null,
      })),
    pids,
    errors: {
      sync: finder.losses,
      ...receiver.errors,
      continuity: pids.reduce((sum, { continuityErrors }) => sum + continuityErrors, 0),
      pcrGaps: clock.lateReferences,
      pcrJumps: clock.jumps,
    },
  }
}
