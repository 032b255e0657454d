import { parse } from 'csv-parse/sync'
import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { refusal } from '../support/client.ts'
import { dataPath, has } from '../support/needs.ts'
import { runningStation, salvadoranStation } from '../support/station.ts'

const read = (name: string) => readFileSync(dataPath('geo', name))

describe.runIf(has('data'))('official files', { timeout: 120_000 }, () => {
  const files = has('data')
    ? readdirSync(dataPath('geo')).filter((name) => /\.(geojson|topojson|kml|zip)$/.test(name))
    : []

  it.each(files)('%s imports whole, once, and agrees with points.csv', async (file) => {
    const station = await runningStation({ country: file.startsWith('ecu') ? 'EC' : 'SV', wired: false })
    const { importFile } = station.filer()
    // Guatemala is in no country pack, so its level cannot be told from its names.
    const options = file.startsWith('gtm') ? { level: 'municipio' } : {}
    const report = await importFile('areas', read(file), options)
    expect([report.rejected, report.imported]).toEqual([[], report.read])
    expect(await importFile('areas', read(file), options)).toMatchObject({ imported: 0 })

    const points = parse<Record<string, string>>(read('points.csv'), { columns: true }).filter(
      (point) => point.file === file,
    )
    const answers = points.map(({ lon, lat, fields = '' }) => {
      const found = station.services().areas.bounding([Number(lon), Number(lat)])
      return found.map(({ code, name }) => (fields.includes('|') ? `${code}|${name}` : name)).join() || 'none'
    })
    expect(points.length).toBeGreaterThan(2)
    expect(answers).toEqual(points.map(({ expected }) => expected))
  })

  it('gives a click the district that holds it, under its municipality and department', async () => {
    const { importFile, client } = (await salvadoranStation()).filer()
    await importFile('areas', read('slv_distritos.geojson'))
    const id = await client.areas.suggest.query({ position: [-89.803, 13.859] })
    expect((await client.areas.list.query()).areas.find((area) => area.id === id)?.fullName).toBe(
      'Ahuachapán / Ahuachapán Centro / Apaneca',
    )
  })

  it("reads the cantons' population from a workbook", async () => {
    const { importFile } = (await runningStation({ wired: false })).filer()
    expect(await importFile('areas', read('ecu_poblacion_cantones.xlsx'))).toMatchObject({
      rejected: [],
      totals: { population: 17_510_643 },
    })
  })

  it.each([
    ['world_raster_z0-4.mbtiles', /^image\//],
    ['world_vector_z0-2.pmtiles', /protobuf/],
  ])('serves tiles from %s, and keeps them when a cut file is refused', async (file, type) => {
    const { client, upload, request } = (await salvadoranStation()).filer()
    const use = async (bytes: Buffer) =>
      client.areas.setBasemap.mutate({ uploadId: await upload('basemap', bytes, file) })
    await use(read(file))
    expect(await refusal(use(read(file).subarray(0, 5000)))).toBe('basemap.unreadable')
    const { status, headers } = await request('/tiles/map/2/1/1')
    expect([status, headers.get('content-type'), (await request('/tiles/map/9/1/1')).status]).toEqual([
      200,
      expect.stringMatching(type),
      204,
    ])
  })
})
