import { randomBytes, X509Certificate } from 'node:crypto'
import { statSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import {
  hubSettingsSchema,
  requestPolicySchema,
  type HubSettings,
  type Invited,
  type RequestPolicy,
} from '../../../shared/sync.ts'
import { FOLDER_OWNER, type Author } from '../../platform/journal/entry.ts'
import { LocalSettings } from '../../platform/local-settings.ts'
import { MARK_NAME } from '../../platform/store/store.ts'
import { assertNameFree } from '../../platform/unique-name.ts'
import type { AlertMessage } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import type { Profile } from '../profile/index.ts'
import { stationsFile } from './hub-names.ts'
import { writeInvitation, type Invitation } from './invitation.ts'
import { buildMember, type Member, type MemberNeeds } from './member.ts'
import { membershipSchema, type Membership } from './roster.ts'
import { newSeat } from './seats.ts'

export interface NetworkNeeds extends MemberNeeds {
  profile: Profile
  areas: Areas
}

/** A station's belonging to a network of stations. Until it founds or joins one, nothing here runs. */
export class Network {
  /** Ends when the station stops. */
  readonly signal: AbortSignal
  readonly hubSettings: LocalSettings<HubSettings>
  readonly policy: LocalSettings<RequestPolicy>
  readonly #needs: NetworkNeeds
  readonly #stopping = new AbortController()
  #member: Member | undefined
  #isStarted = false

  constructor(needs: NetworkNeeds) {
    const { platform } = needs
    this.#needs = needs
    this.signal = this.#stopping.signal
    this.hubSettings = new LocalSettings(platform, 'hub', hubSettingsSchema)
    this.policy = new LocalSettings(platform, 'requests', requestPolicySchema)
    const row = platform.store.get<Record<'membership' | 'home', string>>('SELECT membership, home FROM network')
    if (!row) return
    this.#open(membershipSchema.parse(JSON.parse(row.membership)))
    if (row.home === this.#home()) return
    // A restore has given it a new identity already, and left it with no home.
    if (row.home !== '') this.#renew()
    platform.store.run('UPDATE network SET home = ?', this.#home())
  }

  find(): Member | undefined {
    return this.#member
  }

  get member(): Member {
    if (!this.#member) throw new Refusal('sync.alone')
    return this.#member
  }

  nameOfChain(chain: string): string {
    return this.#member?.roster.seatOfChain(chain)?.name ?? this.#needs.profile.get().name
  }

  /** A restored or copied station goes on in a new chain, and the old one is still its own. */
  isOwnChain(chain: string): boolean {
    const roster = this.#member?.roster
    return roster !== undefined && roster.seatOfChain(chain)?.id === roster.own.id
  }

  cautionsOn(message: AlertMessage): Message[] {
    return this.#member?.requests.staysHere(message) ? [{ code: 'sync.staysHere' }] : []
  }

  start(): void {
    this.#isStarted = true
    this.#connect()
  }

  async stop(): Promise<void> {
    this.#stopping.abort()
    await this.#member?.hub.stop()
  }

  /** Makes this station the founder of a network, unless it belongs to one. */
  async found(): Promise<Member> {
    const { name, demo } = this.#needs.profile.get()
    if (demo) throw new Refusal('sync.notDemo')
    if (this.#member) return this.#member
    const { seat, secrets } = await newSeat({ name, jurisdiction: null, isCentre: true })
    return (
      this.find() ??
      this.#enter({ founder: seat, credential: [seat], secrets, commonKey: randomBytes(32).toString('base64url') })
    )
  }

  /** Returns the invitation's text, which holds the new station's keys and is not kept here. */
  async invite(invited: Invited, author: Author): Promise<string> {
    const { platform, profile, areas } = this.#needs
    if (invited.jurisdiction !== null) areas.get(invited.jurisdiction, 'jurisdiction')
    const { roster } = await this.found()
    const { founder, secrets: ownSecrets, commonKey } = roster.membership
    if (roster.isRevoked(roster.own)) throw new Refusal('sync.weAreRevoked')
    if (!roster.own.isCentre) throw new Refusal('sync.notCentre')
    if (invited.isCentre && roster.own.id !== founder.id)
      throw new Refusal('sync.notFounder', { name: founder.name }, 'isCentre')
    const { seat, secrets } = await newSeat(invited, { seat: roster.own, secrets: ownSecrets })
    assertNameFree(
      roster.seats().filter((each) => !roster.isRevoked(each)),
      undefined,
      invited.name,
    )
    const credential = roster.credentialOf(seat)
    platform.journal.record(roster.enrolled, seat.id, { name: seat.name, credential }, author)
    platform.changes.announce('sync')
    const { country, timeZone } = profile.get()
    return writeInvitation({
      station: { country, timeZone, name: seat.name },
      hub: this.hubSettings.get(),
      membership: { founder, credential, secrets, commonKey },
    })
  }

  /** What the station already holds is shared too. */
  join({ station, hub, membership }: Invitation, author: Author): void {
    const { platform, profile, areas } = this.#needs
    const { store } = platform
    const jurisdiction = membership.credential[0]?.jurisdiction ?? null
    if (this.#member) throw new Refusal('sync.alreadyMember', { name: this.#member.roster.membership.founder.name })
    if (profile.find()?.demo) throw new Refusal('sync.notDemo')
    if ((profile.find()?.country ?? station.country) !== station.country) throw new Refusal('invitation.otherCountry')
    const outside = store.number(
      `SELECT count(*) FROM journal WHERE type IN ('incident.registered', 'shelter.saved') AND NOT instr(body ->> 'areaPath', ?)`,
      jurisdiction === null ? '/' : `/${jurisdiction}/`,
    )
    if (outside > 0)
      throw new Refusal('invitation.holdsMore', { total: outside, name: areas.find(jurisdiction ?? '')?.name ?? '' })
    store.transaction(() => {
      if (!profile.find()) profile.create(station, author)
      profile.change({ jurisdiction }, author)
      if (hub.servers.length > 0) this.hubSettings.set(hub, author)
      this.#enter(membership)
    })
  }

  /** What it recorded and this station holds stays. Whatever else it signed is refused, wherever it turns up. */
  revoke(seatId: string, author: Author): void {
    const { store, journal, changes } = this.#needs.platform
    const { roster, chains } = this.member
    const seat = roster.seat(seatId)
    if (!seat) throw new Refusal('record.missing')
    if (roster.isRevoked(roster.own)) throw new Refusal('sync.weAreRevoked')
    if (!roster.mayRevoke(roster.own, seat)) throw new Refusal('sync.mayNotRevoke')
    const { heads } = chains.holdings()
    const revocation = {
      cuts: Object.fromEntries(roster.chains(seatId).map((chain) => [chain, heads[chain] ?? 0])),
      spared: roster.seats().flatMap(({ id, issuerId }) => (issuerId === seatId ? id : [])),
    }
    store.transaction(() =>
      journal.record(
        roster.revoked,
        seatId,
        { name: seat.name, credential: roster.credentialOf(seat), revocation },
        author,
      ),
    )
    changes.announce('sync')
  }

  useHub(settings: HubSettings, author: Author): void {
    try {
      if (settings.certificate !== '') new X509Certificate(settings.certificate)
    } catch {
      throw new Refusal('hub.needsCertificate', undefined, 'certificate')
    }
    // It goes into the journal and into invitations, and some files hold the private key too.
    const certificate =
      settings.certificate.match(/-----BEGIN CERTIFICATE-----[^]*?-----END CERTIFICATE-----/g)?.join('\n') ?? ''
    this.hubSettings.set({ ...settings, certificate }, author)
    this.#connect()
  }

  /** For a restore, which gives the station its new identity itself. */
  leaveHome(): void {
    this.#needs.platform.store.run("UPDATE network SET home = ''")
  }

  stationsFile(): string {
    const { roster } = this.member
    return stationsFile(roster.seats().filter((seat) => !roster.isRevoked(seat)))
  }

  #enter(membership: Membership): Member {
    const { store, changes } = this.#needs.platform
    store.run('INSERT INTO network VALUES (1, ?, ?, 0, 0)', JSON.stringify(membership), this.#home())
    const member = this.#open(membership)
    this.#connect()
    changes.announce('sync')
    return member
  }

  #open(membership: Membership): Member {
    const { store } = this.#needs.platform
    const member = (this.#member = buildMember(this.#needs, membership, this.policy, () => this.#renew()))
    store.transaction(() => {
      // Another station's chain is bound before its first entry is taken, so the rest are ours from before a restore.
      for (const { station } of store.all<{ station: string }>('SELECT station FROM journal_heads'))
        member.roster.bind(station, member.roster.own)
      member.chains.review()
    })
    return member
  }

  #connect(): void {
    if (this.#isStarted) this.#member?.hub.use(this.hubSettings.get())
  }

  #renew(): void {
    const { platform, profile } = this.#needs
    const [before, { roster }] = [profile.get(), this.member]
    platform.store.transaction(() => {
      roster.bind(platform.journal.renew(), roster.own)
      profile.inherit(before, { actor: FOLDER_OWNER })
    })
    platform.log.warn('This database is a copy, and goes on under a new identity')
  }

  /** Differs once the folder has been copied, on this computer or to another. */
  #home(): string {
    return `${hostname()} ${statSync(join(this.#needs.platform.folder, MARK_NAME)).ctimeMs}`
  }
}
