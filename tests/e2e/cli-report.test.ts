import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { scratchFile, scratchFolder } from '../support/files.ts'
import { atalaya } from '../support/processes.ts'

it('imports damage and shelters and writes their reports from the command line', { timeout: 120_000 }, async () => {
  const [folder, out] = [scratchFolder(), scratchFolder()]
  const run = (...args: string[]) => atalaya(...args, '--data', folder)
  const json = async (...args: string[]) => JSON.parse((await run(...args, '--json')).stdout) as unknown
  await run('init', '--country', 'SV', '--name', 'COE')

  const table = scratchFile('sismo.csv', 'LUG,DEP,F\nSanta Tecla,La Libertad,5\nTacuba,Ahuachapán,2')
  const mapped = ['name=LUG', 'parent=DEP', 'dead=F'].flatMap((pair) => ['--map', pair])
  expect(await json('import', 'damage', table, ...mapped, '--date', '2024-06-03 18:00', '--type', 'sismo')).toEqual({
    read: 2,
    imported: 2,
    unchanged: 0,
    rejected: [],
    warnings: [],
    totals: { dead: 7 },
  })
  expect(
    await json('import', 'shelters', scratchFile('albergues.csv', 'Nombre,Zona,Capacidad\nEscuela,Tacuba,80')),
  ).toMatchObject({ totals: { capacity: 80 } })

  const csv = join(out, 'daños.csv')
  const filters = [
    '--area',
    'la libertad',
    '--to',
    '2024-06-03',
    '--type',
    'geológico',
    '--damage',
    'dead',
    '--event',
    'EV0',
    '--language',
    'en',
  ]
  expect(await json('report', 'damage', '--level', 'municipal', ...filters, '--out', csv)).toMatchObject({
    file: csv,
    title: 'Consolidated damage · municipal',
  })
  expect(readFileSync(csv, 'utf8')).toMatch(/Until: 2024-06-03 23:59[^]*"Santa Tecla",5\r\n[^]*"Total","",5\r\n$/)
  await run('report', 'situation', '--out', join(out, 'situación.pdf'))
  expect(readFileSync(join(out, 'situación.pdf'), 'latin1')).toMatch(/^%PDF-[^]*%%EOF\s*$/)

  for (const [args, cause] of [
    [['shelters', '--level', 'national'], /takes no --level/],
    [['damage', '--area', 'El Rosario'], /may be: .*El Rosario; /],
    [['damage', '--from', '2024-06-31'], /not a date that exists/],
    [['incident'], /of one record/],
    [['damage', '--out', join(out, 'no', 'a.csv')], /a\.csv: no such file or folder\n$/],
  ] as const) {
    const { status, stderr } = await run('report', '--out', csv, ...args)
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)])
  }
  expect([existsSync(csv), readdirSync(out).length]).toEqual([true, 2])
})
