import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { states } from '../../../../tests/support/client.ts'
import { scratchFile, scratchFolder } from '../../../../tests/support/files.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { carouselSections, packetsOf } from '../../../../tests/support/streams.ts'
import { MAX_FILES } from '../../../protocols/isdb/carousel-writer.ts'
import { USUAL_PIDS } from '../../../protocols/isdb/multiplex.ts'
import { emptyInfo } from '../../../shared/alerts/content.ts'
import { layOutBanner } from './banner.ts'
import { extractCarousel } from './extract.ts'
import { shareAir } from './showing.ts'

const banner = (instruction: string, exercise = false) =>
  layOutBanner({
    kind: 'alert',
    exercise,
    isPublic: true,
    areaIdsOf: () => [],
    givenAreasOf: () => [],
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
    .poll(() => [receiver.emergencies[0]?.areas, receiver.carousels.get(USUAL_PIDS.carousel)?.contents().files.length])
    .toEqual([[0xa01], 2])
})

it('gives the gravest alert every other turn, the first codes and the first place in the carousel', () => {
  const airing = (name: string, rank: number, from: number) => ({
    ...{
      rank,
      serial: from,
      level: rank === 0 ? (0 as const) : (1 as const),
      exercise: false,
      headline: name,
      isConfirmed: true,
    },
    wake: Array.from({ length: 60 }, (_, code) => from + code),
    pages: [[name]],
    files: [`${name}.xml`, `${name}.png`].map((file) => ({ name: file, content: Buffer.alloc(0) })),
  })
  const { signal, pages, files } = shareAir([airing('c', 9, 200), airing('a', 0, 0), airing('b', 5, 100)])
  expect([pages.join(''), signal?.level, signal?.areas.at(-1), files.map(({ name }) => name).join(' ')]).toEqual([
    'abac',
    0,
    204,
    'a.xml b.xml c.xml a.png b.png c.png',
  ])
})

it('carries what an alert embeds beside its unchanged bytes', async () => {
  const { issue, ends, services } = await runningStation()
  const resource = {
    description: 'Mapa',
    mimeType: 'image/png',
    size: null,
    uri: '',
    derefUri: btoa('un mapa'),
    digest: '',
  }
  const id = await issue({ info: { resources: [resource] } })
  await expect
    .poll(() => ends.television.receiver.carousels.get(USUAL_PIDS.carousel)?.contents().files)
    .toEqual([
      { path: [`${id}.xml`], content: services().messages.issued(id).xml },
      { path: [`${id}-1.png`], content: Buffer.from('un mapa') },
    ])
})

it('keeps the stream of an output whose settings name no format, services or policy', async () => {
  const { admin, output, issue, ends } = await runningStation()
  const names = { networkId: 1, networkName: 'Red', serviceName: 'Canal', physicalChannel: 30, virtualChannel: 7 }
  const settings = {
    ...names,
    destination: ends.television.destination,
    carouselKbps: 16_000,
    wakeThreshold: 'moderate',
    areaCodes: [{ code: 5, areaId: null }],
  }
  await admin.equipment.save.mutate({ ...(await output('television')), settings })
  await issue({ info: { severity: 'Moderate' } })
  await expect
    .poll(() => ends.television.receiver)
    .toMatchObject({ emergencies: [{ serviceId: 0x20, level: 0, areas: [5] }], nullPackets: 0 })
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
  writeFileSync(
    join(folder, 'in.ts'),
    packetsOf(77, carouselSections(names.map((name) => ({ name, content: Buffer.from('x') })))),
  )
  expect(await extractCarousel(join(folder, 'in.ts'), join(folder, 'out'))).toEqual({
    files: [{ pid: 77, path: 'bien.xml', bytes: 1 }],
    refused: names.slice(0, 4),
    incomplete: [],
  })
  expect(existsSync(join(folder, 'fuera.xml'))).toBe(false)
})
