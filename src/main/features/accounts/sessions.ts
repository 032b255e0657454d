import { hash, randomBytes } from 'node:crypto'
import type { Account } from '../../../shared/accounts.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { DAY, HOUR } from '../../../shared/time.ts'
import { jumpMeter } from '../../platform/clock.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Accounts } from './accounts.ts'
import { hashPassword, passwordMatches } from './passwords.ts'
import { Throttle } from './throttle.ts'

/** An open console keeps its session alive, so a wall display is never signed out in the middle of the night. */
const UNUSED_LIMIT_MS = DAY

/** Sessions are stored, so that a station's restart does not put a sign-in page between operators and an alert. */
export class Sessions {
  readonly #platform: Platform
  readonly #accounts: Accounts
  readonly #byUser: Throttle
  readonly #byAddress: Throttle
  readonly #jumped: () => number

  constructor(platform: Platform, accounts: Accounts) {
    this.#platform = platform
    this.#accounts = accounts
    this.#byUser = new Throttle(platform.clock, 5)
    this.#byAddress = new Throttle(platform.clock, 30)
    this.#jumped = jumpMeter(platform.clock)
  }

  /** Returns the session's token. */
  async signIn(userName: string, password: string, address: string): Promise<string> {
    const account = await this.verify(userName, password, address)
    if (!account) throw new Refusal('access.wrongPassword')
    return this.open(account.id)
  }

  /** The enabled account with this password, if there is one. Throttled. */
  async verify(userName: string, password: string, address: string): Promise<Account | undefined> {
    const userKey = `${address} ${userName.trim().toLowerCase()}`
    this.#byUser.check(userKey)
    this.#byAddress.check(address)
    this.#byUser.count(userKey)
    this.#byAddress.count(address)
    const account = this.#accounts.byUserName(userName)
    const matches = await passwordMatches(password, account && this.#accounts.passwordHash(account.id))
    if (!matches || !account?.enabled) return undefined
    this.#byUser.forget(userKey)
    this.#byAddress.forget(address)
    return account
  }

  /** Ends the account's other sessions, and returns the token of a new one. */
  async changePassword(account: Account, current: string, password: string, address: string): Promise<string> {
    if (!(await this.verify(account.userName, current, address)))
      throw new Refusal('account.currentPassword', undefined, 'current')
    this.#accounts.setPassword(account.id, await hashPassword(password), { actor: account.id })
    return this.open(account.id)
  }

  open(accountId: string): string {
    const { store, clock } = this.#platform
    this.#followClock()
    const token = randomBytes(32).toString('base64url')
    store.transaction(() => {
      store.run('DELETE FROM sessions WHERE last_seen < ?', clock.now() - UNUSED_LIMIT_MS)
      store.run('INSERT INTO sessions VALUES (?, ?, ?, 0)', digest(token), accountId, clock.now())
    })
    return token
  }

  accountOf(token: string | undefined): Account | undefined {
    if (token === undefined) return undefined
    const { store, clock } = this.#platform
    this.#followClock()
    const now = clock.now()
    const session = store.get<{ accountId: string; lastSeen: number }>(
      'SELECT account_id AS accountId, last_seen AS lastSeen FROM sessions WHERE token_hash = ?',
      digest(token),
    )
    if (!session || now - session.lastSeen > UNUSED_LIMIT_MS) return undefined
    if (now - session.lastSeen > HOUR)
      store.unlessDiskFails(() =>
        store.run('UPDATE sessions SET last_seen = ? WHERE token_hash = ?', now, digest(token)),
      )
    const account = this.#accounts.byId(session.accountId)
    return account?.enabled ? account : undefined
  }

  isLocked(token: string | undefined): boolean {
    return this.#platform.store.number('SELECT locked FROM sessions WHERE token_hash = ?', digest(token ?? '')) === 1
  }

  /** The lock is the session's, so a reload or another window does not get round it. */
  setLocked(token: string | undefined, locked: boolean): void {
    this.#platform.store.run('UPDATE sessions SET locked = ? WHERE token_hash = ?', Number(locked), digest(token ?? ''))
    this.#platform.changes.announce('profile')
  }

  close(token: string | undefined): void {
    if (token !== undefined) this.#platform.store.run('DELETE FROM sessions WHERE token_hash = ?', digest(token))
  }

  /** Setting the clock must not sign a whole control room out. */
  #followClock(): void {
    const { store } = this.#platform
    const jump = this.#jumped()
    if (jump !== 0) store.run('UPDATE sessions SET last_seen = last_seen + ?', jump)
  }
}

function digest(token: string): string {
  return hash('sha256', token)
}
