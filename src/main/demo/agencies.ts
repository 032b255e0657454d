import type { CapAlert, CapInfo } from '../../protocols/cap/model.ts'
import { formatCapTime } from '../../protocols/cap/time.ts'
import { writeCap } from '../../protocols/cap/write.ts'
import type { Account } from '../../shared/accounts.ts'
import { emptyArea, emptyInfo } from '../../shared/alerts/content.ts'
import { circleRing, type Ring } from '../../shared/geometry.ts'
import { blankSource, type SourceKind } from '../../shared/sources.ts'
import { HOUR, MINUTE } from '../../shared/time.ts'
import type { Services } from '../api/services.ts'
import { BY_HAND } from '../features/inbox/index.ts'

const MANTA_SHORE: Ring = [
  [-80.8, -0.95],
  [-80.73, -0.925],
  [-80.63, -0.925],
  [-80.63, -0.96],
  [-80.72, -0.975],
  [-80.8, -0.975],
  [-80.8, -0.95],
]
/** Hours ago, latitude, longitude, depth, magnitude and place. */
const QUAKES: [number, ...(number | string)[]][] = [
  [3, -0.62, -81.05, 14, 4.6, 'Frente a Manabí'],
  [20, 0.55, -80.45, 21, 3.8, 'Frente a Esmeraldas'],
  [61, -2.9, -80.6, 35, 4.2, 'Golfo de Guayaquil'],
  [110, -1.8, -77.9, 160, 5.1, 'Pastaza'],
]

/** What invented agencies have sent, all of it marked as an exercise or a test, and two invented map layers. */
export async function playAgencies(services: Services, writer: Account, clock: { shift: number }): Promise<void> {
  const { profile, inbox, sources, layers, savedAreas, stationKey } = services
  const { timeZone } = profile.get()
  clock.shift = 0
  const now = Date.now()
  const alertOf = (sender: string, ago: number, fields: Partial<CapAlert>, info: Partial<CapInfo>): CapAlert => ({
    ...{
      sender,
      identifier: `demo-${now - ago}`,
      sent: formatCapTime(now - ago, timeZone),
      status: 'Exercise',
      msgType: 'Alert',
    },
    ...{ scope: 'Public', source: '', restriction: '', addresses: '', codes: [], references: [], incidents: '' },
    note: 'Datos inventados para la demostración.',
    infos: [{ ...emptyInfo('es'), expires: now + 9 * HOUR, ...info }],
    ...fields,
  })
  const rain = (radiusKm: number): Partial<CapInfo> => ({
    categories: ['Met'],
    event: 'Lluvia intensa',
    description: 'Se esperan más de 80 mm en doce horas, con tormenta eléctrica.',
    instruction: 'Evite ríos y quebradas.',
    areas: [
      {
        ...emptyArea(),
        description: 'Cuenca del Guayas',
        polygons: [circleRing({ centre: [-79.55, -1.5], radiusKm })],
      },
    ],
  })
  const first = alertOf(
    'meteorologia.example',
    5 * HOUR,
    {},
    { ...rain(45), headline: 'Lluvias intensas en la cuenca del Guayas' },
  )
  const alerts = [
    first,
    alertOf(
      first.sender,
      40 * MINUTE,
      { msgType: 'Update', references: [first] },
      { ...rain(70), severity: 'Severe', headline: 'Las lluvias se extienden por la cuenca del Guayas' },
    ),
    alertOf(
      'oceanografia.example',
      2 * HOUR,
      { status: 'Test' },
      { event: 'Prueba', headline: 'Prueba mensual de comunicaciones', severity: 'Minor', areas: [] },
    ),
  ]
  // The station's key stands in for an agency's, and under another sender it is an unknown one.
  const files = alerts.map((alert) =>
    Buffer.from(writeCap(alert, timeZone, alert.status === 'Test' ? undefined : stationKey.signer())),
  )
  for (const file of await inbox.read(files)) await inbox.keep(file, 'demostración.xml', BY_HAND)

  const load = async (kind: SourceKind, name: string, text: string): Promise<unknown> => {
    const id =
      sources.all().find((source) => source.name === name)?.id ??
      sources.save(undefined, { ...blankSource(kind), name }, { actor: writer.id })
    return layers.load(sources.get(id), Buffer.from(text))
  }
  const rows = QUAKES.map(([hours, ...rest]) => [hours, new Date(now - hours * HOUR).toISOString(), ...rest].join('|'))
  const shore = {
    type: 'Feature',
    properties: { nombre: 'Borde costero de Manta' },
    geometry: { type: 'Polygon', coordinates: [MANTA_SHORE] },
  }
  await Promise.all([
    load(
      'earthquakes',
      'Sismos (inventados)',
      ['#EventID|Time|Latitude|Longitude|Depth/km|Magnitude|EventLocationName', ...rows].join('\n'),
    ),
    load('zones', 'Zona de tsunami (inventada)', JSON.stringify(shore)),
  ])
  const { nombre: name } = shore.properties
  if (savedAreas.list(writer).length === 0)
    savedAreas.save(writer, name, { ...emptyArea(), description: name, polygons: [MANTA_SHORE] })
}
