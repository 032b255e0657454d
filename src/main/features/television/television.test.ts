import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { states } from '../../../../tests/support/client.ts'
import { scratchFile, scratchFolder } from '../../../../tests/support/files.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { MAX_FILES, writeCarousel } from '../../../protocols/isdb/carousel-writer.ts'
import { Packetiser } from '../../../protocols/isdb/packetiser.ts'
import { PID } from '../../../protocols/isdb/tables.ts'
import { emptyInfo } from '../../../shared/alerts/content.ts'
import { layOutBanner } from './banner.ts'
import { extractCarousel } from './extract.ts'

const banner = (instruction: string, exercise = false) =>
  layOutBanner({
    kind: 'alert',
    exercise,
    isPublic: true,
    areaIdsOf: () => [],
    infos: [
      { ...emptyInfo('en'), headline: 'In English' },
      { ...emptyInfo('es-EC'), headline: 'Tsunami', instruction, areas: [] },
    ],
  })

it('shows the Spanish text, never splits a sentence that fits a page, and marks every page of an exercise', () => {
  expect(
    banner(
      'Vaya a pie a un lugar alto o tierra adentro. Aléjese de playas y esteros ahora mismo. No regrese hasta el aviso oficial de las autoridades.',
      true,
    ).pages,
  ).toEqual([
    [
      'SIMULACRO',
      'Tsunami.',
      'Vaya a pie a un lugar alto o',
      'tierra adentro. Aléjese de',
      'playas y esteros ahora mismo.',
      'SIMULACRO',
    ],
    ['SIMULACRO', 'No regrese hasta el aviso', 'oficial de las autoridades.', 'SIMULACRO'],
  ])
})

it('says when text is cut or cannot be shown', () => {
  const { pages, warnings } = banner('palabra 海 '.repeat(200))
  expect([pages.map((rows) => rows.length), warnings.map(({ code }) => code)]).toEqual([
    [7, 7, 7],
    ['plan.shortened', 'tv.lostCharacters'],
  ])
})

it('shares the air between alerts, and wakes only for the grave one', async () => {
  const { writer, issue, ends } = await runningStation()
  const { receiver } = ends.television
  for (const writing of [
    {},
    { area: { areaIds: ['EC-E'] }, info: { severity: 'Minor' as const, headline: 'Llovizna' } },
  ]) {
    const id = await issue(writing)
    await expect.poll(() => states(writer, id)).toMatchObject({ 'television stream': 'confirmed' })
  }
  await expect
    .poll(() => [receiver.emergencies[0]?.areas, receiver.carousels.get(PID.carousel)?.contents().files.length])
    .toEqual([[0xa01], 2])
})

it('puts a new alert on air when the carousel is full', async () => {
  const { writer, issue, reconfigure } = await runningStation()
  await reconfigure('tetra', {}, { enabled: false })
  for (let count = 0; count < MAX_FILES; count++)
    await issue({ area: { areaIds: ['EC-L'] }, info: { severity: 'Minor' } })
  const id = await issue()
  await expect.poll(() => states(writer, id)).toMatchObject({ 'television stream': 'confirmed' })
})

it('tells the approver of an area with no code', async () => {
  const { writer, issue } = await runningStation()
  const { carried } = await writer.alerts.view.query({ id: await issue({ area: { areaIds: ['EC-M', 'EC-P'] } }) })
  expect(carried[0]?.warnings).toEqual([{ code: 'tv.areaWithoutCode', params: { names: 'Pichincha' } }])
})

it('clears the screen when its output is switched off', async () => {
  const { issue, reconfigure, ends } = await runningStation()
  await issue()
  await expect.poll(() => ends.television.receiver.text.length).toBeGreaterThan(0)
  await reconfigure('television', {}, { enabled: false })
  await expect.poll(() => [ends.television.receiver.text, ends.television.receiver.emergencies]).toEqual([[], []])
})

it('never writes over a file that is not a stream', async () => {
  const { reconfigure, output } = await runningStation()
  const path = scratchFile('program.ts', 'export const kept = true')
  await reconfigure('television', { destination: { kind: 'file', path } })
  await expect
    .poll(async () => (await output('television')).health)
    .toMatchObject({ state: 'down', cause: { code: 'tv.cannotWrite' } })
  expect(readFileSync(path, 'utf8')).toBe('export const kept = true')
})

it('extracts no name that would leave the folder', async () => {
  const folder = scratchFolder()
  const names = ['../fuera.xml', '..', 'C:\\fuera.xml', 'NUL.xml', 'bien.xml']
  const { control, blocks } = writeCarousel(
    names.map((name) => ({ name, content: Buffer.from('x') })),
    1,
  )
  const packetiser = new Packetiser()
  writeFileSync(
    join(folder, 'in.ts'),
    Buffer.concat([...control, ...blocks.map((block) => block())].map((section) => packetiser.section(77, section))),
  )
  expect(await extractCarousel(join(folder, 'in.ts'), join(folder, 'out'))).toEqual({
    files: [{ pid: 77, path: 'bien.xml', bytes: 1 }],
    refused: names.slice(0, 4),
    incomplete: [],
  })
  expect(existsSync(join(folder, 'fuera.xml'))).toBe(false)
})
