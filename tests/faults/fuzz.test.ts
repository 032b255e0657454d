import { gzipSync } from 'node:zlib'
import { afterAll, expect, it } from 'vitest'
import type { Plan, Tally } from './fuzz/cases.ts'
import { GROUPS, type Group } from './fuzz/groups.ts'
import { collection, feature, mbTiles, pmTiles, shapefile, SHEET } from './fuzz/samples.ts'
import { Watched } from './fuzz/watched.ts'

const isFull = process.env.FAULTS === 'full'
const seed = Number(process.env.FUZZ_SEED ?? 20261220)

const PLAN: Plan = isFull
  ? { seed, mutations: 24_000, stretches: 400, long: 2, longest: 2 ** 18, floodBytes: 8 * 2 ** 20 }
  : { seed, mutations: 300, stretches: 6, long: 0, longest: 12_000, floodBytes: 0 }

const watched = new Watched()
afterAll(() => watched.close())

it.each(Object.keys(GROUPS) as Group[])(
  'finds no crash, hang or leak in the parsers of %s',
  async (group) => {
    const faults = []
    const counts = { parsers: 0, mutations: 0, accepted: 0, stretches: 0, floods: 0 }
    for (const name of await watched.names(group)) {
      const tally: Tally | string = await watched.fuzz(group, name, PLAN)
      if (typeof tally === 'string') {
        faults.push(`${name}: ${tally}`)
        continue
      }
      faults.push(...tally.faults.map((fault) => `${name}: ${fault}`))
      if (isFull && tally.accepted === 0) faults.push(`${name}: no mutation gets past its first check`)
      counts.parsers++
      for (const key of ['mutations', 'accepted', 'stretches', 'floods'] as const) counts[key] += tally[key]
    }
    if (isFull) console.log(group, JSON.stringify(counts))
    expect(faults).toEqual([])
  },
  isFull ? 3_600_000 : 300_000,
)

// Inputs that once crashed or hung a parser. Each is large enough to take minutes if that fault returns.

it.each([' ', '9'])('validates a CAP value that holds a million of "%s"', async (sign) => {
  expect(await watched.read('alerts', 'XML Schema types', `1${sign.repeat(1e6)}x`)).toBe('accepted')
})

it('reads PEM blocks that begin and never end', async () => {
  expect(await watched.read('alerts', 'PEM blocks', '-----BEGIN A-----\n'.repeat(2e5))).toBe('refused')
})

it('reads a letter of nothing but senders', async () => {
  expect(await watched.read('alerts', "a letter's own words", 'de:\n'.repeat(50_000))).toBe('accepted')
})

it('refuses a number of endless digits, which is not infinity', async () => {
  for (const text of [`${'9'.repeat(1e6)}x`, '9'.repeat(400), `1${'.000'.repeat(200)}`])
    expect(await watched.read('typed', 'numbers', text)).toBe('refused')
})

it.each([
  ['typed', 'searches'],
  ['typed', 'text for radios and television'],
  ['files', 'CSV'],
] as const)('reads a letter under half a million accents in %s: %s', async (group, name) => {
  expect(await watched.read(group, name, `nombre\na${'\u0301\u0316'.repeat(250_000)}`)).toBe('accepted')
})

it('reads a CSV file with a long gap inside', async () => {
  expect(await watched.read('files', 'CSV', `nombre\n"a${'\n'.repeat(5e5)}b"`)).toBe('accepted')
})

it.each(['<row r="4294967296"/>', '<row r="3"><c r="ZZZZZZZZ3"><v>1</v></c></row>'])(
  'refuses a sheet that holds %s',
  async (row) => {
    expect(await watched.read('files', 'XLSX sheets', SHEET.replace('</sheetData>', `${row}</sheetData>`))).toBe(
      'refused',
    )
  },
)

it('refuses a shapefile whose table claims four billion records', async () => {
  expect(await watched.read('files', 'shapefile records', shapefile()['a.dbf'].fill(0xff, 4, 8))).toBe('refused')
})

it.each([
  ['a number for its projection', collection(feature(), '"crs":{"properties":{"name":5}},')],
  ['an endless projection', collection(feature(), `"crs":{"properties":{"name":"EPSG:${'1'.repeat(5e5)}x"}},`)],
  [
    'collections nested without end',
    `{"type":"Feature","geometry":${'{"type":"GeometryCollection","geometries":['.repeat(2e4)}${']}'.repeat(2e4)}}`,
  ],
  [
    'one long arc, used over and over',
    `{"type":"Topology","arcs":[[${'[0,0],'.repeat(3e4)}[0,0]]],"objects":{"a":{"type":"Polygon","arcs":[[${'0,'.repeat(3e4)}0]]}}}`,
  ],
])('refuses a map with %s', async (_fault, map) => {
  expect(await watched.read('files', 'GeoJSON and TopoJSON', map)).toBe('refused')
})

it('reads a base map whose credits are all brackets, and refuses one that unpacks or counts too far', async () => {
  const read = (map: Buffer) => watched.read('files', 'base maps', map)
  expect(await read(mbTiles('<'.repeat(1e6)))).toBe('accepted')
  expect(await read(pmTiles(gzipSync(`{}${' '.repeat(33 * 2 ** 20)}`, { level: 1 })))).toBe('refused')
  // It ends, since nothing could stop the thread if it did not.
  const counting = 'WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 9) SELECT stored.* FROM stored, n'
  expect(await read(mbTiles('', counting))).toBe('refused')
})

it.each([
  ['a descriptor that is cut short', 'e100f0028005'],
  ['two bytes too many', `e100f3f2${'8000'.repeat(505)}`],
])("goes on relaying past a broadcaster's PMT with %s", async (_fault, body) => {
  expect(await watched.read('television', "a broadcaster's PMT", Buffer.from(`02b0000001c10000${body}`, 'hex'))).toBe(
    'refused',
  )
})

it("keeps no more of a broadcaster's PMTs the longer they come", async () => {
  const floods = { seed: 0, mutations: 0, stretches: 0, long: 0, longest: 0, floodBytes: 2 ** 20 }
  expect(await watched.fuzz('television', "a broadcaster's stream", floods)).toMatchObject({ floods: 2, faults: [] })
})

it.each(['null', '{"at":1e99}'])('refuses a backup whose manifest is %s', async (manifest) => {
  expect(await watched.read('station', 'backup manifests', manifest)).toBe('refused')
})

it('checks an address of a million dots in every text field', async () => {
  expect(await watched.read('station', "every call's text fields", `a@${'.'.repeat(1e6)}@`)).toBe('accepted')
})

it('refuses a cell that names its place over and over', async () => {
  expect(await watched.read('files', 'XLSX sheets', SHEET.replace(' r="A2"', ' r="A2"'.repeat(1e5)))).toBe('refused')
})
