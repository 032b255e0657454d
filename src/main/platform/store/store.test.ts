import Database from 'better-sqlite3'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { scratchFolder } from '../../../../tests/support/files.ts'
import { lockFolder } from './lock.ts'
import { openStore } from './store.ts'

const FIRST = { version: 1, sql: "CREATE TABLE notes (text TEXT); INSERT INTO notes VALUES ('kept');" }
const SECOND = { version: 2, sql: 'ALTER TABLE notes ADD COLUMN author TEXT;' }

function folderAt(...migrations: (typeof FIRST)[]) {
  const folder = scratchFolder()
  openStore(folder, migrations).close()
  return folder
}

it('migrates forward after taking a copy, and waits for the disk at every open', () => {
  const folder = folderAt(FIRST)
  const store = openStore(folder, [FIRST, SECOND])
  expect(store.all('SELECT * FROM notes')).toEqual([{ text: 'kept', author: null }])
  expect([store.get('PRAGMA journal_mode'), store.get('PRAGMA synchronous')]).toEqual([
    { journal_mode: 'wal' },
    { synchronous: 2 },
  ])
  store.close()
  const copy = new Database(join(folder, 'before-upgrade', 'format-1.sqlite'))
  expect(copy.prepare('SELECT * FROM notes').all()).toEqual([{ text: 'kept' }])
  copy.close()
})

it('leaves nothing of a migration that fails', () => {
  const folder = folderAt(FIRST)
  expect(() => openStore(folder, [FIRST, { version: 2, sql: 'DROP TABLE notes; NONSENSE;' }])).toThrow(/syntax/)
  const store = openStore(folder, [FIRST])
  expect(store.number('SELECT count(*) FROM notes')).toBe(1)
  store.close()
})

it('refuses a newer format, and migrations with a gap', () => {
  expect(() => openStore(folderAt(FIRST, SECOND), [FIRST])).toThrow(/newer release.*format 2/)
  expect(() => openStore(scratchFolder(), [SECOND])).toThrow(/numbered/)
})

it("neither opens nor replaces a damaged file or another program's", () => {
  const [damaged, foreign] = [scratchFolder(), scratchFolder()]
  writeFileSync(join(damaged, 'station.sqlite'), 'not a database, although long enough to be taken for one')
  new Database(join(foreign, 'station.sqlite')).exec('CREATE TABLE other (x)').close()
  for (const folder of [damaged, foreign]) {
    const before = readFileSync(join(folder, 'station.sqlite'))
    expect(() => openStore(folder, [FIRST])).toThrow(/damaged or is not an Atalaya database/)
    expect(readFileSync(join(folder, 'station.sqlite'))).toEqual(before)
  }
})

it('lets one station at a time use a folder', () => {
  const folder = scratchFolder()
  const unlock = lockFolder(folder)
  expect(() => lockFolder(folder)).toThrow(/already running/)
  unlock()
  lockFolder(folder)()
})
