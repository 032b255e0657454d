import { z } from 'zod'
import { seatIdField } from '../../../shared/sync.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Authority } from '../../platform/journal/replica.ts'
import { rule, type Family } from '../../platform/journal/sharing.ts'
import type { Store } from '../../platform/store/store.ts'
import { isIssuedBy, secretsSchema, seatSchema, type Seat } from './seats.ts'

/** A seat, followed by its issuer's unless that is the founder, whom every station knows. */
export const credentialSchema = z.array(seatSchema).min(1).max(2)
export type Credential = Seat[]

export const membershipSchema = z.object({
  founder: seatSchema,
  credential: credentialSchema,
  secrets: secretsSchema,
  /** Opens bundles until a seat is first revoked. */
  commonKey: z.base64url().length(43),
})
export type Membership = z.infer<typeof membershipSchema>

const revocationSchema = z.object({
  /** The last entry that counts of each of its chains. Of any other chain, none does. */
  cuts: z.record(z.string(), z.int().min(0)),
  /** For a centre: the seats that it had issued until then. Any other is revoked with it. */
  spared: z.array(seatIdField),
})
export type Revocation = z.infer<typeof revocationSchema>

interface View {
  seats: Map<string, Seat>
  seatOfChain: Map<string, string>
  revocations: Map<string, Revocation[]>
}

/** Who belongs to the network, and whose each chain of entries is. */
export class Roster {
  readonly membership: Membership
  readonly own: Seat
  /** The subject of both is the seat's id. */
  readonly enrolled: EntryType<{ name: string; credential: Credential }> = {
    type: 'member.enrolled',
    version: 1,
    apply: (_store, { credential }) => {
      if (!this.admit(credentialSchema.parse(credential))) throw new Error('No centre signed this seat')
    },
  }
  readonly revoked: EntryType<{ name: string; credential: Credential; revocation: Revocation }> = {
    type: 'member.revoked',
    version: 1,
    apply: (store, { credential, revocation }, { station, subject }) => {
      const [seat, by] = [this.admit(credentialSchema.parse(credential)), this.seatOfChain(station)]
      if (seat?.id !== subject || !by || !this.mayRevoke(by, seat))
        throw new Error('Its author may not revoke this seat')
      store.run(
        'INSERT INTO seat_revocations VALUES (?, ?)',
        subject,
        JSON.stringify(revocationSchema.parse(revocation)),
      )
      this.reload()
    },
  }
  readonly #store: Store
  #cached: View | undefined

  constructor(store: Store, membership: Membership) {
    this.#store = store
    this.membership = membership
    this.#keep(membership.founder)
    const own = this.admit(membership.credential)
    if (!own) throw new Error("The founder did not sign this station's seat")
    this.own = own
  }

  family(): Family {
    return {
      name: 'member',
      topics: ['sync'],
      rules: [rule({ kind: this.enrolled, places: () => ['/'] }), rule({ kind: this.revoked, places: () => ['/'] })],
      forget: (seatId) => {
        this.#store.run('DELETE FROM seat_revocations WHERE seat_id = ?', seatId)
        this.reload()
      },
    }
  }

  seats(): Seat[] {
    return [...this.#view.seats.values()]
  }

  seat(id: string): Seat | undefined {
    return this.#view.seats.get(id)
  }

  nameOf(seatId: string): string {
    return this.seat(seatId)?.name ?? ''
  }

  seatOfChain(chain: string): Seat | undefined {
    return this.seat(this.#view.seatOfChain.get(chain) ?? '')
  }

  chains(seatId?: string): string[] {
    return [...this.#view.seatOfChain].flatMap(([chain, id]) => (id === (seatId ?? id) ? chain : []))
  }

  credentialOf(seat: Seat): Credential {
    const issuer = seat.issuerId === this.membership.founder.id ? undefined : this.seat(seat.issuerId)
    return issuer ? [seat, issuer] : [seat]
  }

  /** The seat, if it leads back to the founder. */
  admit(credential: Credential): Seat | undefined {
    let issuer = this.membership.founder
    for (const seat of credential.toReversed()) {
      const known = this.seat(seat.id)
      if (!known && !isIssuedBy(seat, issuer)) return undefined
      issuer = known ?? this.#keep(seat)
    }
    return issuer
  }

  /** False if the chain is another seat's. */
  bind(chain: string, seat: Seat): boolean {
    const known = this.#view.seatOfChain.get(chain)
    if (known === undefined) {
      this.#store.run('INSERT INTO seat_chains VALUES (?, ?)', chain, seat.id)
      this.#view.seatOfChain.set(chain, seat.id)
    }
    return (known ?? seat.id) === seat.id
  }

  /** Nobody revokes upward or sideways, so two revocations can never undo each other. */
  mayRevoke(by: Seat, seat: Seat): boolean {
    const founderId = this.membership.founder.id
    return by.isCentre && seat.id !== founderId && (!seat.isCentre || by.id === founderId)
  }

  isRevoked(seat: Seat): boolean {
    return this.#view.revocations.has(seat.id) || this.#fellWithIssuer(seat)
  }

  /** Changes whenever a revocation comes or goes. */
  get revocationMark(): string {
    return JSON.stringify([...this.#view.revocations])
  }

  /** A station that has been revoked keeps its own records, and goes on alone. */
  authorityOf(chain: string): Authority {
    const seat = this.seatOfChain(chain) ?? this.own
    const cuts = this.#fellWithIssuer(seat)
      ? [0]
      : (this.#view.revocations.get(seat.id) ?? []).map(({ cuts: each }) => each[chain] ?? 0)
    return {
      seatId: seat.id,
      jurisdiction: seat.jurisdiction,
      cut: seat.id === this.own.id ? Infinity : Math.min(...cuts),
    }
  }

  /** Also after a transaction has failed. */
  reload(): void {
    this.#cached = undefined
  }

  #fellWithIssuer({ id, issuerId }: Seat): boolean {
    return this.#view.revocations.get(issuerId)?.some(({ spared }) => !spared.includes(id)) ?? false
  }

  #keep(seat: Seat): Seat {
    this.#store.run('INSERT OR IGNORE INTO seats VALUES (?, ?)', seat.id, JSON.stringify(seat))
    this.#view.seats.set(seat.id, seat)
    return seat
  }

  get #view(): View {
    const pairs = (sql: string): [string, string][] =>
      this.#store.all<object>(sql).map((row) => Object.values(row) as [string, string])
    return (this.#cached ??= {
      seats: new Map(pairs('SELECT id, seat FROM seats').map(([id, seat]) => [id, JSON.parse(seat) as Seat])),
      seatOfChain: new Map(pairs('SELECT chain, seat_id FROM seat_chains')),
      revocations: new Map(
        pairs('SELECT seat_id, json_group_array(json(revocation)) FROM seat_revocations GROUP BY seat_id').map(
          ([id, all]) => [id, JSON.parse(all) as Revocation[]],
        ),
      ),
    })
  }
}
