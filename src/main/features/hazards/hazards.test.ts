import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { addSource, webServer } from '../../../../tests/support/agency.ts'
import { refusal } from '../../../../tests/support/client.ts'
import { PNG } from '../../../../tests/support/incidents.ts'
import { dataPath, has } from '../../../../tests/support/needs.ts'
import { salvadoranStation } from '../../../../tests/support/station.ts'
import { readEarthquakes } from '../../../protocols/hazards/earthquakes.ts'
import { readGdacs } from '../../../protocols/hazards/gdacs.ts'

const QUAKES =
  '#EventID | Time | Latitude | Longitude | Depth/km | Magnitude\n1|2026-01-02T03:04:05|13.1|-89.5|40|5.5\n2|ayer|13|-89|1|2\n'

describe.runIf(has('data'))('real feeds', () => {
  const read = (name: string) => readFileSync(dataPath('feeds', name))

  it.each([
    [
      'usgs-2.5-week.geojson',
      247,
      { id: 'ak13428667', magnitude: 4.1, at: 1_460_494_200_000, position: [-162.8311, 67.6369], depthKm: 13.7 },
    ],
    [
      'usgs-all-week-a.geojson',
      150,
      { id: 'ci37868143', magnitude: 2, at: 1_517_966_773_840, position: [-118.6671667, 34.4945], depthKm: 26.49 },
    ],
    [
      'iris-fdsn-event.txt',
      4,
      { id: '4258220', magnitude: 2, at: Date.UTC(2011, 0, 8, 0, 4, 29), position: [19.1442, 50.1178], depthKm: 0 },
    ],
    [
      'iris.quakeml.xml',
      2,
      { magnitude: 9.1, at: Date.UTC(2011, 2, 11, 5, 46, 24, 120), position: [142.373, 38.297], depthKm: 29 },
    ],
    [
      'usgs.quakeml.xml',
      2,
      { type: 'quarry blast', magnitude: 1.54, position: [-117.6623333, 35.0476667], depthKm: 0.01 },
    ],
  ])('%s has %i earthquakes', (name, total, first) => {
    const { events, skipped } = readEarthquakes(read(name))
    expect([events.length, skipped, events[0]]).toMatchObject([total, 0, first])
  })

  it("GDACS's has its cyclones, earthquakes and droughts", () => {
    const { events, madeAt } = readGdacs(read('gdacs.rss'))
    const count = (key: 'type' | 'level') =>
      Object.fromEntries(
        [...Map.groupBy(events, (event) => event[key] ?? '')].map(([name, { length }]) => [name, length]),
      )
    expect([count('type'), count('level'), events[0]?.position, madeAt]).toEqual([
      { TC: 3, EQ: 2, DR: 11 },
      { green: 8, orange: 8 },
      [59.8, -19.4],
      Date.UTC(2019, 11, 30, 1, 35, 11),
    ])
  })
})

it('reads FDSN text that a spreadsheet has saved, and guesses no date', () => {
  const read = (text: string) => readEarthquakes(Buffer.from(text))
  expect(read(QUAKES.replaceAll('|', ';').replaceAll('.', ',').replace('T03', ' 03'))).toEqual(read(QUAKES))
  expect(() => read(QUAKES.replace('2026-01-02T', '02/01/2026 '))).toThrow('No entry can be read')
})

it('leaves out an earthquake that its agency has withdrawn', () => {
  const features = ['reviewed', 'deleted'].map((status) => ({
    id: status,
    properties: { mag: 7.8, time: 1, status },
    geometry: { coordinates: [0, 0] },
  }))
  expect(readEarthquakes(Buffer.from(JSON.stringify({ features }))).events).toMatchObject([{ id: 'reviewed' }])
})

it("follows QuakeML's preferred origin and magnitude", () => {
  const origin = (id: number) =>
    `<origin publicID="o${id}"><time><value>2026-01-01T00:00:00</value></time><latitude><value>${id}</value></latitude><longitude><value>5</value></longitude><depth><value>12000</value></depth></origin><magnitude publicID="m${id}"><mag><value>${id}</value></mag></magnitude>`
  const xml = `<quakeml><eventParameters><event>${origin(1)}${origin(2)}<preferredOriginID>o2</preferredOriginID><preferredMagnitudeID>m2</preferredMagnitudeID></event></eventParameters></quakeml>`
  expect(readEarthquakes(Buffer.from(xml)).events).toMatchObject([{ position: [5, 2], magnitude: 2, depthKm: 12 }])
})

it('keeps the last good layer, with its age, through a bad answer, a dead server and a restart', async () => {
  const { admin, restart } = await salvadoranStation()
  const site = await webServer({ '/': QUAKES })
  const { id, visit } = await addSource(admin, 'earthquakes', { address: site.url })
  await visit()
  const [
    features,
    {
      layers: [fresh],
    },
  ] = [await admin.hazards.features.query({ id }), await admin.hazards.list.query()]
  expect([features, fresh?.isFailing]).toEqual([expect.stringMatching(/"magnitude":5\.5.*\[-89\.5,13\.1\]/), false])
  site.pages['/'] = '{"type":"FeatureCollection","features":[{"properties":{"mag":'
  expect(await visit()).toBe('hazards.notEarthquakes')
  site.close()
  await restart()
  await visit()
  expect([await admin.hazards.features.query({ id }), (await admin.hazards.list.query()).layers]).toEqual([
    features,
    [{ ...fresh, isFailing: true }],
  ])
})

it('loads files with no network, dated by their own content, and refuses one of another kind', async () => {
  const { client, upload } = (await salvadoranStation()).filer()
  const [quakes, zones] = [await addSource(client, 'earthquakes', {}), await addSource(client, 'zones', {})]
  const load = async ({ id }: typeof zones, content: string) =>
    client.hazards.load.mutate({ id, uploadId: await upload('hazards', content) })
  const kml =
    '<kml><Placemark><name>Bajo Lempa</name><Polygon><outerBoundaryIs><LinearRing><coordinates>-88.8,13.3 -88.7,13.3 -88.7,13.4 -88.8,13.3</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>'
  expect([await load(quakes, QUAKES), await load(zones, kml)]).toEqual([
    { total: 1, notes: [{ code: 'hazards.skipped', params: { total: 1 } }] },
    { total: 1, notes: [] },
  ])
  expect([await refusal(load(quakes, kml)), await refusal(load(zones, QUAKES))]).toEqual([
    'hazards.notEarthquakes',
    'boundaries.unreadable',
  ])
  expect([(await client.hazards.list.query()).layers[0]?.asOf, await client.hazards.features.query(zones)]).toEqual([
    Date.UTC(2026, 0, 2, 3, 4, 5),
    expect.stringContaining('Bajo Lempa'),
  ])
})

it('keeps an overlay of the whole country, and closer tiles once seen, for when its server is gone', async () => {
  const { client, request } = (await salvadoranStation()).filer()
  const site = await webServer({ '*': PNG })
  const wms = await addSource(client, 'wms', {
    address: `${site.url}/wms?map=a&request=GetCapabilities`,
    wmsLayers: 'riesgo:lahar',
  })
  expect(await wms.visit()).toBe('read')
  const asked = Object.fromEntries(new URL(site.url + (site.requests[0]?.url ?? '')).searchParams)
  // Tile 3/1/3, from 135° to 90° west.
  expect([asked.BBOX?.split(',').map((metres) => Math.round(Number(metres))), asked.request]).toEqual([
    [-15_028_131, 0, -10_018_754, 5_009_377],
    undefined,
  ])
  expect(asked).toMatchObject({ map: 'a', REQUEST: 'GetMap', LAYERS: 'riesgo:lahar', SRS: 'EPSG:3857' })

  const xyz = await addSource(client, 'xyz', { address: `${site.url}/{z}/{x}/{-y}.png` })
  await xyz.visit()
  const statuses = async (...tiles: string[]) =>
    Promise.all(tiles.map(async (tile) => (await request(`/overlays/${xyz.id}/${tile}`)).status))
  expect([await statuses('14/4132/7562', '14/0/0'), site.requests.at(-1)?.url]).toEqual([
    [200, 404],
    '/14/4132/8821.png',
  ])
  site.pages['*'] = '<ServiceExceptionReport/>'
  expect(await wms.visit()).toBe('source.notImage')
  site.pages['*'] = (_request, response) => response.writeHead(404).end()
  expect(await xyz.visit()).toBe('source.notImage')
  site.close()
  expect(await statuses('8/64/118', '14/4132/7562', '14/4133/7562')).toEqual([200, 200, 404])
})
