import Database from 'better-sqlite3'
import { existsSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Refusal } from '../../../shared/messages/index.ts'
import { checkFormat, migrate, type Migration } from './migrate.ts'

export const DATABASE_NAME = 'station.sqlite'
/** Says that the folder has held a database, so that a missing one is never taken for a new station. */
export const MARK_NAME = 'station.began'

/**
 * `logPages` is how long the write-ahead log may grow before a commit stops to copy it. The usual cache is small
 * because the system keeps the file's pages too, and can take that memory back.
 */
const PACES = { usual: { logPages: 1000, cacheKilobytes: 4000 }, bulk: { logPages: 8000, cacheKilobytes: 16_000 } }

/* oxlint-disable typescript/no-unnecessary-type-parameters -- only the caller knows what its SQL selects */
/** The station's database. Statements are prepared once; values are always bound, never written into the SQL. */
export class Store {
  readonly #database: Database.Database
  readonly #statements = new Map<string, Database.Statement>()

  readonly #transact: (work: () => unknown) => unknown
  #lastRowId = 0

  constructor(database: Database.Database) {
    this.#database = database
    this.#transact = database.transaction((work: () => unknown) => work())
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#prepare(sql).get(...values) as Row | undefined
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#prepare(sql).all(...values) as Row[]
  }

  each<Row>(sql: string, ...values: unknown[]): Iterable<Row> {
    return this.#prepare(sql).iterate(...values) as Iterable<Row>
  }

  /** The first column of the first row, for counts and maxima. Null and no row give 0. */
  number(sql: string, ...values: unknown[]): number {
    return Number(Object.values(this.get<object>(sql, ...values) ?? {})[0] ?? 0)
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: unknown[]): number {
    const { changes, lastInsertRowid } = this.#prepare(sql).run(...values)
    this.#lastRowId = Number(lastInsertRowid)
    return changes
  }

  /** Of the row that `run` last inserted. */
  lastRowId(): number {
    return this.#lastRowId
  }

  transaction<Result>(work: () => Result): Result {
    return this.#transact(work) as Result
  }

  /** Joins the open transaction, if there is one, and so fails with it. A savepoint would copy every page it touches. */
  withinTransaction(work: () => void): void {
    if (this.#database.inTransaction) work()
    else this.transaction(work)
  }

  /** For work that is done again after a power cut. It does not wait for the disk; the next ordinary commit covers it. */
  repeatableTransaction(work: () => void): void {
    if (this.#database.inTransaction) {
      work()
      return
    }
    this.#database.exec('PRAGMA synchronous = NORMAL')
    try {
      this.transaction(work)
    } finally {
      this.#database.exec('PRAGMA synchronous = FULL')
    }
  }

  /**
   * For work that the station can go on without. Says whether the disk took it. Inside another transaction it throws,
   * since SQLite may have undone that one too.
   */
  unlessDiskFails(write: () => void): boolean {
    const isNested = this.#database.inTransaction
    try {
      write()
      return true
    } catch (error) {
      if (isNested || !isStorageFailure(error)) throw error
      return false
    }
  }

  writeAs(pace: keyof typeof PACES): void {
    this.#database.pragma(`wal_autocheckpoint = ${PACES[pace].logPages}`)
    this.#database.pragma(`cache_size = -${PACES[pace].cacheKilobytes}`)
  }

  close(): void {
    this.#database.close()
  }

  #prepare(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.#database.prepare(sql)
    this.#statements.set(sql, statement)
    return statement
  }
}

export function openStore(folder: string, migrations: Migration[]): Store {
  const [path, mark] = [join(folder, DATABASE_NAME), join(folder, MARK_NAME)]
  const vanished = (): Refusal => new Refusal('station.vanished', { path })
  // Before it is opened, since SQLite would delete the log of a database that is gone.
  if (existsSync(mark) && !statSync(path, { throwIfNoEntry: false })?.size) throw vanished()
  const store = open(folder, {}, (database) => {
    if (checkFormat(database, migrations.length) === 0 && existsSync(mark)) throw vanished()
    database.pragma('journal_mode = WAL')
    // Set at every open: a reopened WAL database falls back to NORMAL, which loses commits in a power cut.
    database.pragma('synchronous = FULL')
    migrate(database, migrations)
    if (!existsSync(mark)) writeFileSync(mark, '')
  })
  store.writeAs('usual')
  return store
}

/** For looking at a station that may be running. Nothing is migrated or written. */
export function readStore<Result>(folder: string, migrations: Migration[], read: (store: Store) => Result): Result {
  if (!existsSync(join(folder, DATABASE_NAME))) throw new Refusal('station.missing', { path: folder })
  return readOpenStore(folder, read, (database) => {
    if (checkFormat(database, migrations.length) === 0) throw new Refusal('station.missing', { path: folder })
  })
}

/** A snapshot of a database whose format is known to be current: a worker's view of its running station. */
export function readOpenStore<Result>(
  folder: string,
  read: (store: Store) => Result,
  check: (database: Database.Database) => void = () => undefined,
): Result {
  const store = open(folder, { readonly: true }, check)
  try {
    return store.transaction(() => read(store))
  } catch (error) {
    throw explainDamage(error, folder)
  } finally {
    store.close()
  }
}

/** One instant of a database that may be in use, to a file that is empty or missing. */
export function copyStore(folder: string, to: string): void {
  open(folder, { readonly: true }, (database) => database.prepare('VACUUM INTO ?').run(to)).close()
}

/** A second connection to a running station's database, which changes no record. */
export function openForCheckpoints(folder: string): Store {
  return open(folder, { fileMustExist: true }, (database) => database.pragma('synchronous = FULL'))
}

function open(folder: string, options: Database.Options, prepare: (database: Database.Database) => void): Store {
  const database = new Database(join(folder, DATABASE_NAME), options)
  try {
    prepare(database)
    return new Store(database)
  } catch (error) {
    database.close()
    throw explainDamage(error, folder)
  }
}

function explainDamage(error: unknown, folder: string): unknown {
  return isDamage(error) ? new Refusal('station.damaged', { path: join(folder, DATABASE_NAME) }) : error
}

export function isDamage(error: unknown): boolean {
  return error instanceof Database.SqliteError && /^SQLITE_(NOTADB|CORRUPT)/.test(error.code)
}

export function isDiskFull(error: unknown): boolean {
  return error instanceof Database.SqliteError && error.code === 'SQLITE_FULL'
}

/** A fault of the disk, and not of what was being written. */
export function isStorageFailure(error: unknown): boolean {
  return error instanceof Database.SqliteError && /^SQLITE_(FULL|IOERR|CORRUPT|NOMEM|BUSY|READONLY)/.test(error.code)
}
