import Database from 'better-sqlite3'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { expect, it, onTestFinished } from 'vitest'
import { submitAndApprove } from '../../src/main/demo/crew.ts'
import { systemClock } from '../../src/main/platform/clock.ts'
import { verifyJournal } from '../../src/main/platform/journal/verify.ts'
import { openPlatform } from '../../src/main/platform/platform.ts'
import { MIGRATIONS } from '../../src/main/migrations.ts'
import { buildServices } from '../../src/main/wiring.ts'
import { present, scratchFolder } from '../support/files.ts'
import { damage, figuresIn, reportOf } from '../support/relief.ts'

// Each file is the demo's database as one released format wrote it. Its signing key is used nowhere else.
const FORMATS = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.sqlite.gz'))

it.each(FORMATS)('opens %s whole, and goes on working with it', (name) => {
  const folder = scratchFolder()
  const path = join(folder, 'station.sqlite')
  writeFileSync(path, gunzipSync(readFileSync(join(import.meta.dirname, name))))
  const old = new Database(path)
  const tables = old
    .prepare<[], string>("SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
    .pluck()
    .all()
  const before = tables.map((table) => old.prepare(`SELECT * FROM ${table}`).all())
  old.close()

  const platform = openPlatform(folder, MIGRATIONS, systemClock)
  onTestFinished(() => platform.close())
  expect(tables.map((table) => platform.store.all(`SELECT * FROM ${table}`))).toMatchObject(before)

  const services = buildServices(platform, { get: () => Promise.resolve(undefined) })
  const { accounts, assessments, board, drafts, messages, feeds } = services
  const user = present(accounts.byUserName('admin'))
  const { id } = present(platform.store.get<{ id: string }>('SELECT id FROM incidents'))
  assessments.assess(user, id, id, null, damage('bridges', 2))
  const report = (kind: 'incidents' | 'damage') =>
    figuresIn(reportOf(platform.store, kind, { level: 'executive' }, null, true))
  expect([board.list(user).length > 0, report('incidents').Incidents, report('damage')['Damaged bridges']]).toEqual([
    true,
    12,
    2,
  ])

  // Its feed publishes no more than it did, and an alert that it issued unsigned can be ended.
  const warning = present(messages.latestOfEach().find(({ kind }) => kind === 'alert'))
  const hadPages = !name.startsWith('format-15.')
  const served = (file: string) => feeds.serve('ensayo', file, '') !== undefined
  expect([`${warning.id}.xml`, `${warning.id}.html`, 'alerts.geojson'].map(served)).toEqual([true, hadPages, hadPages])
  const ending = drafts.followUp(user, warning.alertId, 'all-clear')
  submitAndApprove(services, { writer: user, approver: present(accounts.byUserName('jefatura')) }, ending)
  expect(messages.issued(ending.id).xml.toString()).toMatch(new RegExp(`<references>.*${warning.id}[^]*<Signature`))
  expect(verifyJournal(platform.store).intact).toBe(true)
})
