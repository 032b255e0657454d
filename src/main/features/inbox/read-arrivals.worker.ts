import { hash } from 'node:crypto'
import { gzipSync } from 'node:zlib'
import { digestOf, findAlerts, signatureOf, type FoundAlert } from '../../../protocols/cap/find.ts'
import { entriesIn, linksIn, type Link } from '../../../protocols/cap/links.ts'
import type { CapAlert } from '../../../protocols/cap/model.ts'
import { readFound, type Repair } from '../../../protocols/cap/read.ts'
import { parseCapTime } from '../../../protocols/cap/time.ts'
import type { Ring } from '../../../shared/geometry.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { DAY } from '../../../shared/time.ts'
import { answer } from '../../platform/worker.ts'
import { explainingXml } from '../../platform/xml-refusal.ts'
import { coveringOutline } from '../areas/index.ts'
import type { PinnedKeys } from '../signatures/index.ts'
import { drawableRings, place, type Home } from './placing.ts'
import { summarise, type Summary, type Unreadable } from './summary.ts'

export interface Job {
  files: Uint8Array[]
  home: Home
  pins: PinnedKeys
  now: number
}

export interface Detail {
  /** Without its shapes and embedded files, which can be megabytes. */
  alert: CapAlert
  repairs: Repair[]
}

export interface Arrival {
  digest: string
  position: number
  sender: string
  identifier: string
  expiresAt: number
  summary: Summary | Unreadable
  references: { sender: string; identifier: string; sentAt: number | null }[]
  rings: Ring[]
  detail: Detail | null
}

export interface ReadFile {
  /** Why none of it could be read. */
  problem: Message | undefined
  /** Null for what is plainly no alert: a watched folder must not become a way to fetch any file. */
  kept: { sha256: string; gzipped: Uint8Array } | null
  arrivals: Arrival[]
  links: Link[]
  /** How many of a feed's entries have neither an alert nor a link. */
  barren: number
}

/** CAP leaves the life of an alert with no expiry to its receiver. */
const USUAL_LIFE_MS = DAY
const MOST_DRAWN_POINTS = 1500

await answer(({ files, ...context }: Job): ReadFile[] => files.map((bytes) => readFile(bytes, context)))

function readFile(bytes: Uint8Array, context: Omit<Job, 'files'>): ReadFile {
  const sha256 = hash('sha256', bytes)
  const keep = (): ReadFile['kept'] => ({ sha256, gzipped: gzipSync(bytes) })
  const unreadable = (error: unknown, digest: string, position: number): Arrival & { summary: Unreadable } => {
    // Whatever went wrong with one alert, the others must still arrive.
    const problem: Message = error instanceof Refusal ? error.reason : { code: 'station.unexpected' }
    const expiresAt = context.now + USUAL_LIFE_MS
    return {
      digest,
      position,
      sender: '',
      identifier: '',
      expiresAt,
      summary: { problem },
      references: [],
      rings: [],
      detail: null,
    }
  }
  try {
    const { root, alerts, strays } = explainingXml(() => findAlerts(bytes, { mends: true }))
    const arrivals = alerts.map((found, position) => {
      try {
        return explainingXml(() => readArrival(found, position, context))
      } catch (error) {
        return unreadable(error, digestOf(found), position)
      }
    })
    for (const node of strays)
      arrivals.push(unreadable(new Refusal('cap.notCap', { element: node.name }), digestOf({ node }), arrivals.length))
    const links = linksIn(root)
    const barren = Math.max(0, entriesIn(root).length - links.length - arrivals.length)
    return { problem: undefined, kept: arrivals.length > 0 ? keep() : null, arrivals, links, barren }
  } catch (error) {
    const arrival = unreadable(error, sha256, 0)
    const looksLikeCap = /emergency:cap:1|incident\.com\/cap/.test(
      Buffer.from(bytes).toString('latin1').replaceAll('\0', ''),
    )
    return {
      problem: arrival.summary.problem,
      kept: looksLikeCap ? keep() : null,
      arrivals: [arrival],
      links: [],
      barren: 0,
    }
  }
}

function readArrival(found: FoundAlert, position: number, { home, pins, now }: Omit<Job, 'files'>): Arrival {
  const { alert, repairs } = readFound(found)
  const { sender, identifier, infos } = alert
  const rings = drawableRings(infos)
  const lostShape = repairs.some(({ kind, subject }) => kind === 'dropped' && ['polygon', 'circle'].includes(subject))
  const summary = summarise(alert, signatureOf(found, pins.get(sender) ?? []), place(infos, rings, lostShape, home))
  const sentAt = summary.sentAt ?? now
  // A new warning that expires before it was sent has a wrong date, and is not over.
  const isMistyped = (expires: number): boolean => expires < sentAt && alert.msgType === 'Alert'
  const ends = infos.map(({ expires, effective, onset }) =>
    expires === null || isMistyped(expires) ? Math.max(sentAt, effective ?? 0, onset ?? 0) + USUAL_LIFE_MS : expires,
  )
  const texts = infos.map((info) => ({
    ...info,
    resources: info.resources.map((resource) => ({ ...resource, derefUri: '' })),
    areas: info.areas.map((area) => ({ ...area, polygons: [], geocodes: [] })),
  }))
  return {
    ...{ position, sender, identifier, summary },
    digest: digestOf(found),
    expiresAt: ends.length > 0 ? Math.max(...ends) : sentAt + USUAL_LIFE_MS,
    references: alert.references.map((reference) => ({ ...reference, sentAt: parseCapTime(reference.sent) })),
    rings: rings.flat().length > MOST_DRAWN_POINTS ? coveringOutline(rings, MOST_DRAWN_POINTS) : rings,
    detail: { alert: { ...alert, infos: texts }, repairs },
  }
}
