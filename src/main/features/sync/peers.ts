import { z } from 'zod'
import { idField } from '../../../shared/fields.ts'
import type { PeerState } from '../../../shared/sync.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Attachments } from './attachments.ts'
import type { Chains, Heads, Holdings } from './chains.ts'
import type { Roster } from './roster.ts'
import type { Seat } from './seats.ts'
import { believe, state } from './statements.ts'
import type { Statement } from './wire.ts'

interface Needs {
  platform: Platform
  roster: Roster
  chains: Chains
  attachments: Attachments
}

/** What a station holds, in its own words. */
const reportSchema = z.object({
  chain: idField,
  at: z.int(),
  total: z.int(),
  digest: z.string(),
  /** In a bundle, of every chain. Through the hub, where all report often, of its own alone. */
  heads: z.record(z.string(), z.int()),
  missingFiles: z.int(),
  /** Through the hub: what a request must quote, to prove that it is fresh. */
  challenge: z.string().optional(),
})
export type PeerReport = z.infer<typeof reportSchema>

interface Peer {
  seatId: string
  report: PeerReport
  /** Its last one with every head, which is passed on. */
  full: Statement | null
  heardAt: number
  matchedAt: number | null
  /** Its clock less ours, where that can be told. */
  skewMs: number
}

export interface PeerRow extends Pick<Seat, 'id' | 'name' | 'jurisdiction' | 'isCentre'> {
  state: PeerState
  isLive: boolean
  /** Entries that it lacks, and that this station lacks. Each is at least this many. */
  toSend: number
  toReceive: number
  missingFiles: number
  heardAt: number | null
  matchedAt: number | null
  /** Zero while it is within the tolerance. */
  skewMinutes: number
  mayRevoke: boolean
}

const CLOCK_TOLERANCE_MS = 2 * MINUTE
/** No station has run before this, so an earlier date is a clock that lost its battery. */
const EARLIEST = Date.UTC(2025, 0, 1)

/** What the other stations say they hold, set against what this one holds. */
export class Peers {
  readonly #needs: Needs
  readonly #peers: Map<string, Peer>
  /** By chain. Kept by a clock that is never set. */
  readonly #liveSince = new Map<string, number>()

  constructor(needs: Needs) {
    this.#needs = needs
    this.#peers = new Map(
      needs.platform.store
        .all<Record<'chain' | 'peer', string>>('SELECT chain, peer FROM peer_reports')
        .map(({ chain, peer }) => [chain, JSON.parse(peer) as Peer]),
    )
  }

  /** So that the hub carries some ten reports a second, however large the country. */
  get reportingMs(): { least: number; most: number } {
    const least = this.#needs.roster.seats().length * 100
    return { least, most: Math.max(least, 5 * SECOND) }
  }

  /** With a `challenge` it is for the hub, and without one for a bundle. */
  report(challenge?: string): Statement {
    const { platform, roster, chains, attachments } = this.#needs
    const chain = platform.journal.stationId
    const { heads, ...holdings } = chains.holdings()
    return state(roster, 'report', {
      ...{ chain, at: platform.clock.now(), ...holdings, missingFiles: attachments.missing().size, challenge },
      heads: challenge === undefined ? heads : { [chain]: heads[chain] ?? 0 },
    } satisfies PeerReport)
  }

  carried(): Statement[] {
    return [...this.#peers.values()].flatMap(({ full }) => full ?? [])
  }

  hear(statement: Statement): { seat: Seat; terms: PeerReport } | undefined {
    const { platform, roster } = this.#needs
    const believed = believe(roster, statement, reportSchema)
    if (!believed || believed.terms.chain === platform.journal.stationId) return believed
    const { seat, terms: report } = believed
    const [now, before, isLive] = [platform.clock.now(), this.#peers.get(report.chain), report.challenge !== undefined]
    if (before && before.seatId !== seat.id) return undefined
    if (!isLive && before && (report.total - before.report.total || report.at - before.report.at) <= 0) return believed
    if (isLive) this.#liveSince.set(report.chain, performance.now())
    // A bundle may have been days on the road, so only an impossible date tells against its clock.
    const isClockKnown = isLive || report.at > now || report.at < EARLIEST
    this.#save({
      seatId: seat.id,
      report,
      full: isLive ? (before?.full ?? null) : statement,
      heardAt: isClockKnown ? now : report.at,
      matchedAt: before?.matchedAt ?? null,
      skewMs: isClockKnown ? report.at - now : 0,
    })
    return believed
  }

  /** Call whenever either side may have changed. */
  noteMatches(): void {
    const own = this.#needs.chains.holdings()
    for (const peer of this.#peers.values())
      if (peer.matchedAt !== peer.heardAt && this.#matches(peer, own)) this.#save({ ...peer, matchedAt: peer.heardAt })
  }

  hubLost(): void {
    this.#liveSince.clear()
  }

  /** Only while it is being heard. */
  challengeOf(seatId: string): string | undefined {
    return this.#of(seatId).find((peer) => this.#isLive(peer))?.report.challenge
  }

  /** What it is known to hold, at the least. */
  heldBy(seatId: string): Pick<PeerReport, 'heads' | 'missingFiles'> {
    const { full } = this.#of(seatId)[0] ?? {}
    return full ? (JSON.parse(full.terms) as PeerReport) : { heads: {}, missingFiles: 0 }
  }

  /** The furthest that any station has said each chain goes. */
  furthest(): Heads {
    const furthest: Heads = {}
    for (const { report } of this.#peers.values())
      for (const [chain, sequence] of Object.entries(report.heads))
        furthest[chain] = Math.min(this.#needs.roster.authorityOf(chain).cut, Math.max(sequence, furthest[chain] ?? 0))
    return furthest
  }

  seatIdOf(chain: string): string | undefined {
    return this.#needs.roster.seatOfChain(chain)?.id ?? this.#peers.get(chain)?.seatId
  }

  rows(): PeerRow[] {
    const { roster, chains } = this.#needs
    const own = chains.holdings()
    return roster
      .seats()
      .filter(({ id }) => id !== roster.own.id)
      .map((seat) => this.#row(seat, own))
      .sort((a, b) => a.name.localeCompare(b.name))
  }

  #row(seat: Seat, own: Holdings): PeerRow {
    const { roster } = this.#needs
    const { id, name, jurisdiction, isCentre } = seat
    const isRevoked = roster.isRevoked(seat)
    const all = this.#of(id)
    // Two copies of one station may both be running, and then it is up to date only if both are.
    const peer = all.find((each) => this.#isLive(each) && !this.#matches(each, own)) ?? all[0]
    const isLive = !isRevoked && peer !== undefined && this.#isLive(peer)
    const known = peer && !isRevoked ? peer.report : undefined
    const ahead = Object.entries(known?.heads ?? {}).reduce(
      (sum, [chain, sequence]) =>
        sum + Math.max(0, Math.min(sequence, roster.authorityOf(chain).cut) - (own.heads[chain] ?? 0)),
      0,
    )
    const toReceive = Math.max(ahead, (known?.total ?? 0) - own.total)
    const settled = isLive ? 'upToDate' : 'matched'
    return {
      ...{ id, name, jurisdiction, isCentre, isLive, toReceive },
      state: isRevoked ? 'revoked' : !peer ? 'neverHeard' : this.#matches(peer, own) ? settled : 'pending',
      toSend: isRevoked ? 0 : own.total + toReceive - (known?.total ?? 0),
      missingFiles: known?.missingFiles ?? 0,
      heardAt: peer?.heardAt ?? null,
      matchedAt: peer?.matchedAt ?? null,
      skewMinutes: known && peer && Math.abs(peer.skewMs) > CLOCK_TOLERANCE_MS ? Math.round(peer.skewMs / MINUTE) : 0,
      mayRevoke: !isRevoked && roster.mayRevoke(roster.own, seat),
    }
  }

  #matches({ report }: Peer, own: Holdings): boolean {
    return report.digest === own.digest && report.missingFiles + this.#needs.attachments.missing().size === 0
  }

  #isLive({ report }: Peer): boolean {
    return performance.now() - (this.#liveSince.get(report.chain) ?? -Infinity) < 2.5 * this.reportingMs.most
  }

  /** The latest first. */
  #of(seatId: string): Peer[] {
    return [...this.#peers.values()].filter((peer) => peer.seatId === seatId).sort((a, b) => b.heardAt - a.heardAt)
  }

  #save(peer: Peer): void {
    const { store } = this.#needs.platform
    this.#peers.set(peer.report.chain, peer)
    store.repeatableTransaction(() =>
      store.run('INSERT OR REPLACE INTO peer_reports VALUES (?, ?)', peer.report.chain, JSON.stringify(peer)),
    )
  }
}
