import { isDeepStrictEqual } from 'node:util'
import { v7 as uuid } from 'uuid'
import { GRANTS, type Account, type AccountFields } from '../../../shared/accounts.ts'
import { isWithin } from '../../../shared/areas.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { FOLDER_OWNER, RADIO_ACTOR, WATCH, type Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Store } from '../../platform/store/store.ts'
import type { Areas } from '../areas/index.ts'

export const accountSaved: EntryType<AccountFields> = {
  type: 'account.saved',
  version: 1,
  apply: (store, fields, { subject }) =>
    store.run(
      `INSERT INTO accounts VALUES (@id, @userName, @name, @role, @grants, @jurisdiction, @enabled)
       ON CONFLICT DO UPDATE SET user_name = @userName, name = @name, role = @role, grants = @grants,
         jurisdiction = @jurisdiction, enabled = @enabled`,
      { ...fields, id: subject, grants: JSON.stringify(fields.grants), enabled: Number(fields.enabled) },
    ),
}

/** Says that it happened and who did it, never what the password is. */
const passwordChanged: EntryType<null> = { type: 'account.password-changed', version: 1, apply: () => undefined }

type Row = Omit<Account, 'grants' | 'enabled'> & { grants: string; enabled: number }

/** Empty for the command line and for first run. */
export function accountName(store: Store, id: string): string {
  if (id.startsWith(RADIO_ACTOR)) return id
  if (id === WATCH) return 'Atalaya'
  return store.get<{ name: string }>('SELECT name FROM accounts WHERE id = ?', id)?.name ?? ''
}

export class Accounts {
  readonly #platform: Platform
  readonly #areas: Areas

  constructor(platform: Platform, areas: Areas) {
    this.#platform = platform
    this.#areas = areas
  }

  all(): Account[] {
    return this.#select('1')
  }

  /** Whether nobody can sign in here. Accounts from other stations come without their passwords. */
  isEmpty(): boolean {
    return this.#platform.store.number('SELECT count(*) FROM passwords') === 0
  }

  byId(id: string): Account | undefined {
    return this.#select('id = ?', id)[0]
  }

  byUserName(userName: string): Account | undefined {
    // Two stations may each have made an `admin`.
    const named = this.#select('user_name = ?', userName.trim().toLowerCase())
    return named.find(({ id }) => this.signsInHere(id)) ?? named[0]
  }

  signsInHere(id: string): boolean {
    return this.passwordHash(id) !== undefined
  }

  nameOf(id: string): string {
    return accountName(this.#platform.store, id)
  }

  visibleTo(manager: Account): Account[] {
    return this.all().filter(({ jurisdiction }) => this.#isUnder(manager, jurisdiction))
  }

  revisionOf(id: string): number {
    return this.#platform.journal.entries(id, accountSaved).length
  }

  #isUnder(manager: Account, jurisdiction: string | null): boolean {
    return isWithin(
      jurisdiction === null ? '' : this.#areas.get(jurisdiction, 'jurisdiction').path,
      manager.jurisdiction,
    )
  }

  passwordHash(accountId: string): string | undefined {
    return this.#platform.store.get<{ hash: string }>('SELECT hash FROM passwords WHERE account_id = ?', accountId)
      ?.hash
  }

  createFirstAdministrator(names: Pick<Account, 'userName' | 'name'>, passwordHash: string): Account {
    if (!this.isEmpty()) throw new Refusal('access.denied')
    const fields: AccountFields = {
      ...names,
      role: 'administrator',
      grants: [...GRANTS],
      jurisdiction: null,
      enabled: true,
    }
    return this.#write(uuid(), fields, passwordHash, { actor: FOLDER_OWNER })
  }

  /** Creates an account, or changes the one with this id. A new password signs the account out everywhere. */
  save(manager: Account, id: string | undefined, fields: AccountFields, passwordHash: string | undefined): Account {
    const previous = id === undefined ? undefined : this.visibleTo(manager).find((account) => account.id === id)
    if (id !== undefined && !previous) throw new Refusal('record.missing')
    if (!previous && passwordHash === undefined) throw new Refusal('account.passwordShort', undefined, 'password')
    if (manager.role !== 'administrator' && [previous?.role, fields.role].includes('administrator')) {
      throw new Refusal('account.outranked', undefined, 'role')
    }
    if (!this.#isUnder(manager, fields.jurisdiction)) {
      throw new Refusal('account.outsideJurisdiction', undefined, 'jurisdiction')
    }

    const everyone = this.all().filter((account) => account.id !== id)
    const others = everyone.filter((account) => this.signsInHere(account.id))
    const isHere = passwordHash !== undefined || this.signsInHere(id ?? '')
    const rivals = previous?.userName !== fields.userName ? everyone : isHere ? others : []
    if (rivals.some(({ userName }) => userName === fields.userName))
      throw new Refusal('account.userNameTaken', undefined, 'userName')
    if (
      ![...others, ...(isHere ? [fields] : [])].some(
        ({ role, jurisdiction, enabled }) => role === 'administrator' && jurisdiction === null && enabled,
      )
    ) {
      throw new Refusal('account.lastAdministrator')
    }
    return this.#write(id ?? uuid(), fields, passwordHash, { actor: manager.id })
  }

  /** For the folder's owner. Another station may have disabled the only administrator of this one. */
  recover({ id, ...fields }: Account, passwordHash: string): void {
    this.#write(id, { ...fields, enabled: true }, passwordHash, { actor: FOLDER_OWNER })
  }

  /** The journal of the station that made it. */
  originOf(id: string): string {
    return this.#platform.journal.history(id)[0]?.station ?? ''
  }

  setPassword(accountId: string, hash: string, author: Author): void {
    const { store, journal } = this.#platform
    store.transaction(() => {
      journal.record(passwordChanged, accountId, null, author)
      store.run('INSERT OR REPLACE INTO passwords VALUES (?, ?)', accountId, hash)
      store.run('DELETE FROM sessions WHERE account_id = ?', accountId)
    })
  }

  #write(id: string, fields: AccountFields, passwordHash: string | undefined, author: Author): Account {
    const { store, journal, changes } = this.#platform
    store.transaction(() => {
      // Giving a password to another station's account changes nothing of theirs.
      if (!isDeepStrictEqual(this.byId(id), { ...fields, id })) journal.record(accountSaved, id, fields, author)
      if (passwordHash !== undefined) this.setPassword(id, passwordHash, author)
      if (!fields.enabled) store.run('DELETE FROM sessions WHERE account_id = ?', id)
    })
    changes.announce('accounts')
    return { ...fields, id }
  }

  #select(condition: string, ...values: unknown[]): Account[] {
    return this.#platform.store
      .all<Row>(
        `SELECT id, user_name AS userName, name, role, grants, jurisdiction, enabled FROM accounts WHERE user_name != '' AND ${condition} ORDER BY name`,
        ...values,
      )
      .map((row) => ({ ...row, grants: JSON.parse(row.grants) as Account['grants'], enabled: Boolean(row.enabled) }))
  }
}
