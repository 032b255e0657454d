import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { readFeatureTable } from '../../../src/main/features/areas/feature-table.ts'
import { readNamedShapes } from '../../../src/main/features/areas/shape-files.ts'
import { openTileFile } from '../../../src/main/features/areas/tile-files.ts'
import { readRecordFile } from '../../../src/main/features/buoys/files.ts'
import { readDesInventar } from '../../../src/main/features/damage/import/desinventar.ts'
import { bundledScenario, readScenario } from '../../../src/main/features/drills/index.ts'
import { readRecording } from '../../../src/main/features/modem/sigmf.ts'
import { tuneTo } from '../../../src/main/features/television/tune.ts'
import { readTable } from '../../../src/main/platform/tables/table.ts'
import { unzip } from '../../../src/main/platform/tables/zip.ts'
import { writeNdbc } from '../../../src/protocols/dart/ndbc.ts'
import { readEarthquakes } from '../../../src/protocols/hazards/earthquakes.ts'
import { readGdacs } from '../../../src/protocols/hazards/gdacs.ts'
import { writeStatement } from '../../../src/protocols/isdb/superimpose.ts'
import { carouselSections } from '../../support/streams.ts'
import { collection, feature, mbTiles, pmTiles, shapefile, SHEET, SQUARE, workbook, zipped } from './samples.ts'
import { isRefusal, type Target, type Targets } from './target.ts'

const FIELDS = { name: ['nombre', 'name'], date: ['fecha', /^date/] }
const CSV =
  'sep=;\r\nLista\r\nnombre;fecha;total\r\n#name;#date;\r\n"Señal ""a""";25/02/2024;="0101"\r\n\'=a;45000;1,5\r\n'
const NDBC = writeNdbc([0, 1, 2].map((index) => ({ at: Date.UTC(2026, 0, 1, index), cadence: 900, mm: 4_000_000 })))

const table = (bytes: Uint8Array) => readTable(bytes, FIELDS, { mapping: {} })
const map = async (bytes: Uint8Array) => [
  await readFeatureTable(bytes, FIELDS, { mapping: {} }),
  readNamedShapes(bytes),
]

/** These throw whatever they meet, and their callers refuse the file. Only a hang or a full heap is a fault. */
const anyError = (error: unknown) => error instanceof Error

function shapefilePart(name: keyof ReturnType<typeof shapefile>): Target {
  const parts = shapefile()
  return {
    samples: [parts[name]],
    read: (bytes) => map(zipped({ ...parts, [name]: bytes })),
    refuses: isRefusal,
    cost: 12,
  }
}

export function targetsIn(folder: string): Targets {
  const saved = (name: string, bytes: Uint8Array) => {
    writeFileSync(join(folder, name), bytes)
    return join(folder, name)
  }
  saved('a.sigmf-data', Buffer.alloc(8))
  return {
    CSV: { samples: [CSV, Buffer.from(CSV, 'utf16le')], read: table, refuses: isRefusal, cost: 10 },
    // Above 64 kB the library cuts a sheet by the wall clock, and a case could not be repeated.
    'XLSX sheets': {
      samples: [SHEET],
      read: (bytes) => table(workbook(bytes)),
      refuses: isRefusal,
      cost: 20,
      longest: 60_000,
    },
    zip: {
      samples: [zipped({ 'a.csv': CSV, 'b.csv': CSV }, 1)],
      read: (bytes) => unzip(bytes, /csv$/),
      refuses: isRefusal,
      cost: 3,
    },
    'drill scenario': { samples: [bundledScenario('tsunami')], read: readScenario, refuses: isRefusal, cost: 10 },
    DesInventar: {
      samples: [
        '<DESINVENTAR><fichas><TR><serial>1</serial><lugar>a &amp; &#241; &#xF1;</lugar><muertos>2</muertos><salud>-1</salud></TR></fichas></DESINVENTAR>',
      ],
      read: readDesInventar,
      refuses: isRefusal,
      cost: 2,
    },
    'GeoJSON and TopoJSON': {
      samples: [
        collection(feature(), '"crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::4248"}},'),
        `{"type":"Feature","properties":{"name":"Manta"},"geometry":{"type":"GeometryCollection","geometries":[{"type":"MultiPolygon","coordinates":[${SQUARE}]}]}}`,
        `{"type":"Topology","arcs":${SQUARE},"objects":{"a":{"type":"GeometryCollection","geometries":[{"type":"Polygon","arcs":[[0]],"properties":{"name":"Manta"}}]}}}`,
      ],
      read: map,
      refuses: isRefusal,
      cost: 5,
    },
    KML: {
      samples: [
        '<kml xmlns="http://www.opengis.net/kml/2.2"><Folder><Placemark><name>Manta</name><MultiGeometry><Polygon><outerBoundaryIs><LinearRing><coordinates>-80,-1,0 -80,0 -79,0 -80,-1</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder></kml>',
      ],
      read: map,
      refuses: isRefusal,
      cost: 12,
    },
    'shapefile shapes': shapefilePart('a.shp'),
    'shapefile records': shapefilePart('a.dbf'),
    'shapefile projections': shapefilePart('a.prj'),
    'base maps': {
      samples: [pmTiles(), mbTiles()],
      async read(bytes) {
        const file = await openTileFile(saved('map', bytes))
        return Promise.try(async () => [await file.describe(), await file.tile(0, 0, 0)]).finally(() => file.close())
      },
      refuses: anyError,
      cost: 20,
    },
    'NDBC records': {
      samples: [NDBC, NDBC.replace(/ +/g, ';'), gzipSync(NDBC)],
      read: readRecordFile,
      refuses: isRefusal,
      cost: 2,
    },
    earthquakes: {
      samples: [
        collection(
          '{"id":"a","properties":{"time":1e12,"mag":7.8,"place":"Muisne"},"geometry":{"coordinates":[-80,0.4,20]}}',
        ),
        '#EventID|Time|Latitude|Longitude|Depth/km|Magnitude\na|2016-04-16 23:58:36 UTC|0,4|-80|20|7.8\n',
        '<quakeml><eventParameters><event publicID="a"><origin publicID="o"><time><value>2016-04-16T23:58:36Z</value></time><latitude><value>0.4</value></latitude><longitude><value>-80</value></longitude><depth><value>20000</value></depth></origin><preferredOriginID>o</preferredOriginID></event></eventParameters></quakeml>',
      ],
      read: readEarthquakes,
      refuses: anyError,
      cost: 4,
    },
    GDACS: {
      samples: [
        '<rss><channel><item><eventtype>EQ</eventtype><point>0.4 -80</point><pubDate>Sat, 16 Apr 2016 23:58:36 GMT</pubDate><alertlevel>Red</alertlevel></item></channel></rss>',
      ],
      read: readGdacs,
      refuses: anyError,
      cost: 4,
    },
    SigMF: {
      samples: [
        '{"global":{"core:datatype":"ci8_le","core:sample_rate":"8.126984e6","core:num_channels":1},"captures":[]}',
      ],
      read: (bytes) => readRecording(saved('a.sigmf-meta', bytes)),
      refuses: isRefusal,
      cost: 12,
    },
    'saved sections': {
      samples: [Buffer.concat(carouselSections([{ name: 'a', content: Buffer.from('a') }])), writeStatement(['a'])],
      read: (bytes) => tuneTo(saved('sections', bytes)),
      refuses: isRefusal,
      cost: 20,
    },
  }
}
