import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { inventedTsunami } from '../../src/main/demo/coast.ts'
import { writeNdbc } from '../../src/protocols/dart/ndbc.ts'
import { scratchFolder } from '../support/files.ts'
import { atalaya } from '../support/processes.ts'

it('analyses a record, and names the file that it cannot use', async () => {
  const [record, other] = ['record.txt', 'other.txt'].map((name) => join(scratchFolder(), name)) as [string, string]
  writeFileSync(record, writeNdbc(inventedTsunami(Date.UTC(2025, 0, 5))))
  writeFileSync(other, 'nada')
  const analyse = (...args: string[]) => atalaya('buoy', 'analyse', ...args, '--at=-1.17,-81.75')
  const [good, badRecord, badQuake] = await Promise.all([
    analyse(record, '--json'),
    analyse(other),
    analyse(record, '--quake', other),
  ])
  expect([good.status, (JSON.parse(good.stdout) as { events: object[] }).events.at(-1)]).toMatchObject([
    0,
    {
      kind: 'tsunami',
      declaredAt: expect.stringMatching(/^2025-01-05T00:3[2-6]:00Z$/) as unknown,
      crestMm: expect.closeTo(240, -1.7) as unknown,
    },
  ])
  for (const { status, stderr } of [badRecord, badQuake])
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^atalaya: .*other\.txt: .*\n$/)])
})

it('points a dish, and says when the satellite is below the horizon', async () => {
  const [manta, hidden] = await Promise.all([
    atalaya('plan', 'dish', '--at=-1.17,-81.75', '--satellite=-98', '--json'),
    atalaya('plan', 'dish', '--at=-1.17,-81.75', '--satellite', '64E'),
  ])
  expect([manta.status, JSON.parse(manta.stdout)]).toMatchObject([
    0,
    { azimuth: 274.007, elevation: 70.871, rangeKm: expect.closeTo(36_093, 0) as unknown },
  ])
  expect([hidden.status, hidden.stderr]).toEqual([1, expect.stringContaining('below the horizon')])
})
