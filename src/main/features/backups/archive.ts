import Database from 'better-sqlite3'
import { createHash } from 'node:crypto'
import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { manifestSchema, type Manifest } from '../../../shared/backups.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { keptPath } from '../../platform/files.ts'
import { verifyJournal } from '../../platform/journal/verify.ts'
import { APPLICATION_ID } from '../../platform/store/migrate.ts'
import { copyStore, DATABASE_NAME, isDiskFull, Store } from '../../platform/store/store.ts'
import { readProfile } from '../profile/index.ts'

// A backup is one SQLite file: the station's database, with two more tables and an application id of its own.

/** "ATLB", so that it is never opened as a station. */
const BACKUP_ID = 0x41544c42
const PART_BYTES = 4 * 1024 * 1024
const TABLES = `
  CREATE TABLE backup_manifest (body TEXT NOT NULL) STRICT;
  CREATE TABLE backup_files (sha256 TEXT NOT NULL, part INTEGER NOT NULL, bytes BLOB NOT NULL, PRIMARY KEY (sha256, part)) STRICT;`
const HASH = /^[\da-f]{64}$/

/** The station may be running. The file appears only once it has been read back whole. */
export function writeBackup(folder: string, path: string, at: number): Manifest {
  const partial = `${path}.partial`
  try {
    mkdirSync(dirname(path), { recursive: true })
    // It holds every secret of the station, so it is private from its first byte.
    rmSync(partial, { force: true })
    writeFileSync(partial, '', { mode: 0o600 })
    copyStore(folder, partial)
    withDatabase(partial, {}, (database, store) => {
      const name = readProfile(store)?.name
      if (name === undefined) throw new Refusal('station.missing', { path: folder })
      const { entries, intact } = verifyJournal(store)
      database.exec(TABLES)
      const hashes = existsSync(join(folder, 'files'))
        ? readdirSync(join(folder, 'files')).filter((file) => HASH.test(file))
        : []
      const files = hashes.filter((sha256) => addFile(store, keptPath(folder, sha256), sha256)).length
      const manifest: Manifest = {
        at,
        name,
        format: store.number('PRAGMA user_version'),
        entries,
        isJournalIntact: intact,
        files,
        damagedFiles: hashes.length - files,
      }
      store.run('INSERT INTO backup_manifest VALUES (?)', JSON.stringify(manifest))
      database.pragma(`application_id = ${BACKUP_ID}`)
    })
    const manifest = checkBackup(partial)
    renameSync(partial, path)
    return manifest
  } catch (error) {
    throw isDiskFull(error) || (error as NodeJS.ErrnoException).code === 'ENOSPC'
      ? new Refusal('backup.diskFull', { path: dirname(path) })
      : error
  } finally {
    for (const leftover of [partial, `${partial}-journal`]) rmSync(leftover, { force: true })
  }
}

/** Quick, and proves nothing of the rest. */
export function manifestOf(path: string): Manifest {
  return withBackup(path, (_database, _store, manifest) => manifest)
}

export function readableManifest(path: string): Manifest | null {
  try {
    return manifestOf(path)
  } catch {
    return null
  }
}

/** Reads every page, the journal's chain and every attachment. */
export function checkBackup(path: string): Manifest {
  return withBackup(path, (database, store, manifest) => {
    const { entries, intact } = verifyJournal(store)
    const files = readFiles(store, () => () => undefined)
    const isWhole =
      database.pragma('integrity_check', { simple: true }) === 'ok' &&
      entries === manifest.entries &&
      intact === manifest.isJournalIntact &&
      files === manifest.files
    if (!isWhole) throw new Refusal('backup.damaged')
    return manifest
  })
}

/** Makes a station's folder of a backup, which is left as it is. */
export function unpackBackup(path: string, folder: string, knownFormat: number): Manifest {
  const manifest = checkBackup(path)
  if (manifest.format > knownFormat)
    throw new Refusal('station.newer', { path, found: manifest.format, known: knownFormat })
  const copy = join(folder, 'backup')
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(join(folder, 'files'), { recursive: true, mode: 0o700 })
  withBackup(path, (database, store) => {
    readFiles(store, (sha256) => (bytes) => writeFileSync(keptPath(folder, sha256), bytes, { flag: 'a', flush: true }))
    database.prepare('VACUUM INTO ?').run(copy)
  })
  withDatabase(copy, {}, (database) => {
    database.exec(`DROP TABLE backup_files; DROP TABLE backup_manifest; PRAGMA application_id = ${APPLICATION_ID}`)
    database.prepare('VACUUM INTO ?').run(join(folder, DATABASE_NAME))
  })
  rmSync(copy)
  const file = openSync(join(folder, DATABASE_NAME), 'r+')
  fsyncSync(file)
  closeSync(file)
  chmodSync(join(folder, DATABASE_NAME), 0o600)
  return manifest
}

/** Returns false, and keeps none of it, if it is not what its name says. */
function addFile(store: Store, path: string, sha256: string): boolean {
  const [hash, buffer, file] = [createHash('sha256'), Buffer.allocUnsafe(PART_BYTES), openSync(path, 'r')]
  try {
    return store.transaction(() => {
      for (let part = 0, length = readSync(file, buffer); length > 0; length = readSync(file, buffer)) {
        hash.update(buffer.subarray(0, length))
        store.run('INSERT INTO backup_files VALUES (?, ?, ?)', sha256, part++, buffer.subarray(0, length))
      }
      const isSound = hash.digest('hex') === sha256
      if (!isSound) store.run('DELETE FROM backup_files WHERE sha256 = ?', sha256)
      return isSound
    })
  } finally {
    closeSync(file)
  }
}

/** Returns how many match their hash. */
function readFiles(store: Store, open: (sha256: string) => (bytes: Buffer) => void): number {
  return store.all<{ sha256: string }>('SELECT DISTINCT sha256 FROM backup_files').filter(({ sha256 }) => {
    if (!HASH.test(sha256)) throw new Refusal('backup.damaged')
    const [hash, take] = [createHash('sha256'), open(sha256)]
    for (const { bytes } of store.each<{ bytes: Buffer }>(
      'SELECT bytes FROM backup_files WHERE sha256 = ? ORDER BY part',
      sha256,
    )) {
      hash.update(bytes)
      take(bytes)
    }
    return hash.digest('hex') === sha256
  }).length
}

function withBackup<Result>(
  path: string,
  read: (database: Database.Database, store: Store, manifest: Manifest) => Result,
): Result {
  if (!statSync(path).isFile()) throw new Refusal('backup.notOne')
  try {
    return withDatabase(path, { readonly: true }, (database, store) => {
      if (database.pragma('application_id', { simple: true }) !== BACKUP_ID) throw new Refusal('backup.notOne')
      const body = store.get<{ body: string }>('SELECT body FROM backup_manifest')?.body ?? ''
      const manifest = manifestSchema.safeParse(JSON.parse(body)).data
      if (!manifest) throw new Refusal('backup.damaged')
      return read(database, store, manifest)
    })
  } catch (error) {
    const code = error instanceof Database.SqliteError ? error.code : ''
    if (code === 'SQLITE_NOTADB') throw new Refusal('backup.notOne')
    throw /^SQLITE_(CORRUPT|ERROR)/.test(code) || error instanceof SyntaxError ? new Refusal('backup.damaged') : error
  }
}

function withDatabase<Result>(
  path: string,
  options: Database.Options,
  work: (database: Database.Database, store: Store) => Result,
): Result {
  const database = new Database(path, { ...options, fileMustExist: true })
  try {
    return work(database, new Store(database))
  } finally {
    database.close()
  }
}
