import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { approve, draft, edit, refusal, submit, type Client } from '../../../../tests/support/client.ts'
import { present, readTsv, scratchFile } from '../../../../tests/support/files.ts'
import { APANECA } from '../../../../tests/support/incidents.ts'
import { dataPath, has } from '../../../../tests/support/needs.ts'
import { run } from '../../../../tests/support/processes.ts'
import { shelter } from '../../../../tests/support/relief.ts'
import { liveOutputs } from '../../../../tests/support/set-up.ts'
import { runningStation, salvadoranStation } from '../../../../tests/support/station.ts'
import { crossesItself } from '../../../protocols/cap/crossing.ts'
import { readCap } from '../../../protocols/cap/read.ts'
import { emptyArea, type DraftInfo } from '../../../shared/alerts/content.ts'
import type { Ring } from '../../../shared/geometry.ts'
import { MINUTE } from '../../../shared/time.ts'
import { readResource } from '../../platform/paths.ts'

const issued = async (client: Client, id: string) => readCap(Buffer.from(await client.alerts.xml.query({ id }))).alert

describe('templates', () => {
  it('keep drills and real warnings in separate lists, each edited by itself', async () => {
    const { admin, writer } = await runningStation({ wired: false })
    const live = await writer.alerts.templates.query()
    expect(live.map(({ id }) => id).join(' ')).toBe(
      'tsunami earthquake eruption ash lahar flood landslide storm heavy-rain high-surf forest-fire hazardous-materials',
    )
    const drill = present((await admin.stock.templates.query({ exercise: true }))[0])
    const reword = (headline: string, exercise = true) =>
      refusal(
        admin.stock.saveTemplate.mutate({
          ...drill,
          exercise,
          seen: drill,
          texts: { ...drill.texts, es: { ...drill.texts.es, headline } },
        }),
      )
    expect([
      await reword('No es un simulacro'),
      await reword('Ensayo', false),
      await reword('Ensayo'),
      await reword('Tarde'),
    ]).toEqual(['draft.claimsToBeReal', 'input.invalid', 'accepted', 'record.changed'])
    expect([
      await writer.alerts.templates.query(),
      await refusal(writer.alerts.create.mutate({ templateId: drill.id })),
    ]).toEqual([live, 'record.missing'])

    await admin.profile.startExercise.mutate()
    const drills = await writer.alerts.templates.query()
    expect([drills.length, drills.filter(({ id }) => live.some((each) => each.id === id))]).toEqual([live.length, []])
    const { id } = await writer.alerts.create.mutate({ templateId: drill.id })
    expect((await writer.alerts.view.query({ id })).summary.headline).toBe('Ensayo')
  })

  it('block sending until every blank is filled, and then fill it as plain text', async () => {
    const { writer, approver } = await runningStation()
    const { id } = await edit(writer, (await writer.alerts.create.mutate({ templateId: 'lahar' })).id)
    const fillIn = async (volcano: string) => {
      const { revision, content } = await writer.alerts.content.query({ id })
      const fills = [
        { name: 'río', value: '$& Pita' },
        { name: 'volcán', value: volcano },
      ]
      return refusal(
        writer.alerts.submit.mutate({
          id,
          ...(await writer.alerts.save.mutate({ id, revision, content: { ...content, fills } })),
        }),
      )
    }
    expect([await fillIn(' '), await fillIn('Cotopaxi')]).toEqual(['draft.unfilled', 'accepted'])
    expect(await writer.alerts.xml.query({ id: await approve(approver, id) })).toMatch(
      /OET-210[^]*río \$&amp; Pita:[^]*volcán Cotopaxi,/,
    )
  })

  it.runIf(has('data'))('can name every OASIS event term', () => {
    const terms = Object.entries(readResource('event-terms.json') as Record<string, string[]>)
    expect(terms.map(([code, [, term]]) => ({ code, term }))).toMatchObject(
      readTsv(dataPath('cap', 'oet-v1.2.tsv')).map(({ code, term }) => ({ code, term })),
    )
    expect(terms.filter(([code]) => /-(017|068|153|218)$/.test(code)).map(([, [spanish]]) => spanish)).toEqual([
      'caída de ceniza',
      'sismo',
      'flujo piroclástico',
      'viento',
    ])
  })
})

describe("what other editors' users reported", () => {
  it('crossing rings and expired alerts were published', async () => {
    const { writer } = await runningStation()
    const polygons: Ring[] = [
      [
        [0, 0],
        [1, 1],
        [1, 0],
        [0, 1],
        [0, 0],
      ],
    ]
    expect([
      await refusal(submit(writer, { area: { description: 'a', polygons } })),
      await refusal(
        submit(writer, {
          area: {
            description: 'a',
            polygons: [
              [
                [0, 0],
                [1, 0],
                [1, 1],
                [0, 1],
              ],
            ],
          },
        }),
      ),
      await refusal(submit(writer, { info: { expires: Date.UTC(2025, 4, 27) } })),
    ]).toEqual(['finding.INVALID_POLYGON_SELF_INTERSECTION', 'input.invalid', 'draft.expired'])
  })

  it('saving again changed the identifier and the time', async () => {
    const { writer, admin, issue, clock, restart } = await runningStation()
    const id = await issue()
    const xml = await writer.alerts.xml.query({ id })
    clock.shift = MINUTE
    await admin.profile.change.mutate({ name: 'Otro', sender: 'otro.example', timeZone: 'UTC', oid: '2.49.0.0.218.0' })
    expect(await refusal(edit(writer, id))).toBe('alert.notEditable')
    await restart()
    expect(await writer.alerts.xml.query({ id })).toBe(xml)
  })

  it("the authority's OID named its messages", async () => {
    const { writer, admin, issue, close, clock } = await runningStation()
    const configure = (oid: string) =>
      refusal(admin.profile.change.mutate({ name: 'COE', sender: 'coe.example', timeZone: 'UTC', oid }))
    expect([await configure('2.49.0.1.218.0'), await configure('urn:oid:2.49.0.0.218.0')]).toEqual([
      'station.oid',
      'accepted',
    ])
    const stopped = Date.now()
    clock.now = () => stopped
    const id = await issue()
    const [first, second] = [await issued(writer, id), await issued(writer, await close(id, 'cancel'))]
    expect(first.identifier).toMatch(/^urn:oid:2\.49\.0\.1\.218\.0\.20\d\d(\.(0|[1-9]\d*)){7}$/)
    expect([second.sent, second.identifier === first.identifier, second.references]).toEqual([
      first.sent,
      false,
      [{ sender: 'coe.example', identifier: first.identifier, sent: first.sent }],
    ])
  })

  it.runIf(has('data'))('official boundaries gave too many vertices, and crossings', async () => {
    const { writer, admin, issue, filer, ends, person } = await salvadoranStation()
    await admin.equipment.save.mutate(present(liveOutputs(ends).find(({ channel }) => channel === 'feed')))
    const areaIds = [APANECA, 'SV-D0101']
    expect(await refusal(draft(writer, { area: { areaIds } }))).toBe('area.noBoundary')
    await filer().importFile('areas', readFileSync(dataPath('geo', 'slv_distritos.geojson')))
    const id = await issue({ area: { areaIds } })
    const { polygons, geocodes, description } = present((await issued(writer, id)).infos[0]?.areas[0])
    expect([
      description,
      geocodes.map(({ value }) => value),
      polygons.some(crossesItself),
      polygons.flat().length <= 200,
    ]).toEqual(['Apaneca, distrito Ahuachapán', ['SLV0102', 'SLV0101'], false, true])
    expect((await writer.alerts.view.query({ id })).summary.areaIds).toEqual(['SV-AH'])
    const local = (jurisdiction: string) =>
      refusal(submit(person({ jurisdiction, grants: ['alerts.write'] }), { area: { areaIds } }))
    expect([await local('SV-AH'), await local(APANECA)]).toEqual(['accepted', 'draft.outsideJurisdiction'])
  })
})

it('refuses an ending for only part of the area, and a mistyped blank', async () => {
  const { writer, issue } = await runningStation()
  const alertId = await issue({ area: { areaIds: ['EC-M', 'EC-E'] } })
  const { id } = await writer.alerts.followUp.mutate({ alertId, kind: 'all-clear' })
  await writer.alerts.sendBack.mutate({ id })
  const ending = async (...areaIds: string[]) =>
    refusal(writer.alerts.submit.mutate(await edit(writer, id, { area: { areaIds } })))
  expect([
    await ending('EC-E'),
    await ending('EC-E', 'EC-M'),
    await refusal(submit(writer, { info: { headline: 'Llega a las {hora}' } })),
  ]).toEqual(['draft.endingArea', 'accepted', 'draft.strayBrace'])
})

it('keeps each text with its own area on the radio, and cautions about what an update leaves behind', async () => {
  const { writer, approver } = await runningStation()
  const rewrite = async (id: string, change: (infos: DraftInfo[]) => DraftInfo[]) => {
    const { revision, content } = await writer.alerts.content.query({ id })
    const saved = await writer.alerts.save.mutate({
      id,
      revision,
      content: { ...content, infos: change(content.infos) },
    })
    return { id, ...(await writer.alerts.preview.query({ id })), ...saved }
  }
  const { id } = await draft(writer, { info: { headline: 'Evacúe', instruction: 'Suba' } })
  const first = await rewrite(id, (infos) =>
    infos.flatMap((info) => [
      info,
      { ...info, language: 'en' },
      { ...info, headline: 'No evacúe', instruction: 'Espere', areas: [{ ...emptyArea(), areaIds: ['EC-E'] }] },
    ]),
  )
  expect([first.outputs[1]?.pages, first.cautions]).toEqual([
    ['Evacúe. Zona: Manabí. Suba. No evacúe. Zona: Esmeraldas. Espere.'],
    [],
  ])
  await writer.alerts.submit.mutate(first)
  await approve(approver, id)

  const update = await writer.alerts.followUp.mutate({ alertId: id, kind: 'update' })
  const backwards = {
    ...emptyArea(),
    description: 'Manta',
    circles: [{ centre: [-0.95, -80.7] as [number, number], radiusKm: 5 }],
  }
  const { cautions } = await rewrite(update.id, (infos) =>
    infos.map((info) =>
      info.language === 'en'
        ? info
        : { ...info, instruction: 'Baje', effective: Date.now() + 60 * MINUTE, areas: [...info.areas, backwards] },
    ),
  )
  expect(cautions.map(({ code }) => code)).toEqual(['caution.leavesNow', 'caution.translation', 'caution.shapeAbroad'])
})

it("gives the validator's advice beside each field", async () => {
  const { writer } = await runningStation({ wired: false })
  const { id } = await draft(writer, { info: { headline: 'a'.repeat(170), instruction: '', contact: '911' } })
  expect((await writer.alerts.advice.query({ id })).map(({ field, code }) => `${field ?? ''} ${code}`).sort()).toEqual([
    'infos.0.headline finding.HEADLINE_OVER_160',
    'infos.0.instruction finding.INSTRUCTION_STRONGLY_RECOMMENDED',
    'infos.0.web finding.WEB_IS_REQUIRED',
  ])
})

it('tells what lies inside a picked or a drawn area', async () => {
  const { writer, admin, reconfigure } = await runningStation()
  const radio = (ssi: number, areaId: string | null) => ({ ssi, name: areaId ?? 'móvil', isGroup: false, areaId })
  await reconfigure('tetra', {
    recipients: [radio(1, 'EC-1308'), radio(2, 'EC-1301'), radio(3, 'EC-P'), radio(4, null)],
  })
  await admin.shelters.save.mutate(shelter({ name: 'En Manta', areaId: 'EC-1308', position: [-80.72, -0.96] }))
  await admin.shelters.save.mutate(shelter({ name: 'En Portoviejo', areaId: 'EC-1301', position: null }))
  const inside = async (area: object) => {
    const { towns, population, shelters, devices } = await writer.coverage.of.query(await draft(writer, { area }))
    return { towns: towns.names, population, names: [...devices, shelters].map(({ names }) => names) }
  }
  const manta = await inside({ circles: [{ centre: [-80.73, -0.95], radiusKm: 6 }] })
  expect(manta).toMatchObject({
    towns: ['Manta'],
    names: [['0xA01'], ['EC-1308'], ['Manta, El Murciélago'], ['En Manta']],
  })
  const province = await inside({ areaIds: ['EC-M'] })
  expect(province.names.map(({ length }) => length)).toEqual([1, 2, 3, 2])
  expect([
    manta.population > 150_000,
    province.population > 2 * manta.population,
    province.towns.includes('Quito'),
  ]).toEqual([true, true, false])
})

it('reads areas from a map file, mends a tangled one, and keeps one under a name', async () => {
  const { client, upload } = (await runningStation({ wired: false })).filer({ grants: ['alerts.write'] })
  const read = async (content: string) => client.stock.readShapes.mutate({ uploadId: await upload('shapes', content) })
  const square = [
    [-80, -1],
    [-79.9, -1],
    [-79.9, -0.9],
    [-80, -0.9],
    [-80, -1],
  ]
  const feature = (NOMBRE: string, ring: number[][]) => ({
    type: 'Feature',
    properties: { provincia: 'Manabí', NOMBRE },
    geometry: { type: 'Polygon', coordinates: [ring] },
  })
  const [plain, tangled] = await read(
    JSON.stringify({
      type: 'FeatureCollection',
      features: [
        feature('Playa', square),
        feature(
          'Estero',
          [0, 2, 1, 3, 0].map((at) => square[at] ?? []),
        ),
      ],
    }),
  )
  expect([plain, tangled?.name, tangled?.polygons.map(crossesItself)]).toEqual([
    { name: 'Playa', polygons: [square] },
    'Estero',
    [false],
  ])
  expect([await refusal(read('a;b')), await refusal(read('{"type":"FeatureCollection","features":[]}'))]).toEqual([
    'boundaries.unreadable',
    'shapes.none',
  ])

  const area = { ...emptyArea(), description: 'Playa', polygons: present(plain).polygons }
  const { id } = await client.stock.saveArea.mutate({ name: 'Playa', area })
  expect([
    await refusal(client.stock.saveArea.mutate({ name: 'PLAYA', area })),
    await refusal(client.stock.saveArea.mutate({ name: 'Nada', area: emptyArea() })),
  ]).toEqual(['input.nameTaken', 'draft.needsArea'])
  expect(await client.stock.areas.query()).toMatchObject([{ name: 'Playa', area }])
  await client.stock.removeArea.mutate({ id })
  expect(await client.stock.areas.query()).toEqual([])
})

it('warns before an alert expires, until it is updated', async () => {
  const { writer, approver, issue, clock, alarms } = await runningStation()
  const [soon] = [await issue({ validMinutes: 60 }), await issue({ validMinutes: 90 })]
  clock.shift = 46 * MINUTE
  const expiring = async () => (await alarms()).filter((alarm) => alarm.includes('expiring'))
  await expect.poll(expiring).toEqual(['alarm.expiring unacknowledged'])
  const { id } = await writer.alerts.followUp.mutate({ alertId: soon, kind: 'update' })
  await writer.alerts.submit.mutate({ id, revision: 1 })
  await approve(approver, id)
  await expect.poll(expiring).toEqual(['alarm.expiring returned'])
})

it.runIf(has('pdftotext'))(
  'prints a bulletin of an issued message only, and says when it no longer stands',
  async () => {
    const { writer, issue, close, filer } = await runningStation()
    const { request } = filer()
    const printed = async (id: string) => {
      const file = scratchFile('boletin.pdf', Buffer.from(await (await request(`/bulletins/${id}`)).arrayBuffer()))
      return (await run('pdftotext', [file, '-'])).stdout
    }
    const id = await issue({ info: { headline: '¡Evacúe <ya>!' } })
    expect(await printed(id)).toMatch(
      /^(?![^]*sustituido)COE de prueba[^]*¡Evacúe <ya>![^]*Vaya a pie[^]*Manta[^]*Vence[^]*\(UTC-05:00\)/,
    )
    await close(id, 'all-clear')
    expect([await printed(id), (await request(`/bulletins/${await submit(writer)}`)).status]).toEqual([
      expect.stringContaining('Mensaje sustituido'),
      404,
    ])
  },
)
