import { v7 as uuid } from 'uuid'
import type { Position } from '../../protocols/cap/model.ts'
import type { IncidentState } from '../../shared/incidents/lifecycle.ts'
import type { IncidentFields, ItemFields } from '../../shared/incidents/records.ts'
import { DAY, MINUTE } from '../../shared/time.ts'
import type { Services } from '../api/services.ts'
import type { Crew } from './crew.ts'
import { assessDamage, openShelters } from './relief.ts'

type Call = [
  minutesAgo: number,
  typeId: string,
  canton: string,
  position: Position | null,
  priority: IncidentFields['priority'],
  reaches: IncidentState,
  address: string,
  description: string,
]

// Invented, like the telephone numbers, which no network assigns.
const CALLS: Call[] = [
  [
    410,
    'river-overflow',
    '1303',
    [-80.094, -0.698],
    'high',
    'closed',
    'Barrio San Felipe',
    'El río entró en unas veinte viviendas.',
  ],
  [
    395,
    'flood',
    '1303',
    [-80.06, -0.71],
    'high',
    'observed',
    'Vía a Santa Rita, km 3',
    'Agua sobre la calzada; dos familias aisladas.',
  ],
  [330, 'fallen-tree', '1301', [-80.454, -1.054], 'low', 'closed', 'Avenida Manabí', 'Un árbol bloquea un carril.'],
  [
    300,
    'structure-fire',
    '1308',
    [-80.72, -0.96],
    'high',
    'false',
    'Mercado de Tarqui',
    'Dicen que sale humo de una bodega.',
  ],
  [
    240,
    'high-surf',
    '2403',
    [-80.97, -2.205],
    'medium',
    'concluded',
    'Malecón de Chipipe',
    'Las olas dañaron el muro y varios puestos.',
  ],
  [
    185,
    'flood',
    '0801',
    [-79.655, 0.955],
    'high',
    'working',
    'Isla Luis Vargas Torres',
    'El agua llega a la rodilla en varias calles.',
  ],
  [
    150,
    'rockfall',
    '0804',
    [-79.47, 0.33],
    'medium',
    'working',
    'Vía a Esmeraldas, km 12',
    'Piedras y lodo sobre los dos carriles.',
  ],
  [95, 'service-outage', '1317', null, 'low', 'unanswered', 'Sector La Chorrera', 'Sin luz desde la tormenta.'],
  [
    70,
    'rescue',
    '1319',
    [-80.812, -1.556],
    'high',
    'mobilising',
    'Frente al muelle',
    'Una lancha con dos pescadores no puede entrar.',
  ],
  [
    45,
    'flood',
    '0907',
    [-79.83, -2.17],
    'medium',
    'mobilising',
    'Cooperativa 28 de Agosto',
    'Calles anegadas por la marea y la lluvia.',
  ],
  [
    12,
    'landslide',
    '1314',
    [-80.425, -0.612],
    'medium',
    'unanswered',
    'Barrio María Auxiliadora, escalinata 2',
    'Cayó tierra del cerro sobre el patio de dos casas.',
  ],
  [
    6,
    'collapse',
    '1308',
    [-80.705, -0.975],
    'medium',
    'entered',
    'Calle 105 y avenida 108',
    'Se cayó el cerramiento de una escuela.',
  ],
  [3, 'fallen-tree', '1306', null, 'low', 'entered', 'Entrada a Sancán', 'Un ceibo cayó sobre unos cables.'],
]

const ROUTE: IncidentState[] = ['unanswered', 'mobilising', 'working', 'concluded']

const PLAN = `PLAN DE ÉPOCA LLUVIOSA (documento inventado para la demostración)

1. Al recibir un aviso de crecida, confirmar con el cuerpo de bomberos del cantón.
2. Abrir el albergue cuando haya más de diez familias evacuadas.
3. Informar a la jefatura de turno cada hora.
`

export async function playCalls(
  services: Services,
  { writer, approver }: Crew,
  clock: { shift: number },
): Promise<void> {
  const { platform, desk, incidents, directory } = services
  if (incidents.events.records.size === 1) await furnishDesk(services, { writer, approver })
  const eventId = incidents.events.all().at(-1)?.id ?? ''
  const institutionIds = directory.institutions
    .all()
    .slice(0, 2)
    .map(({ id }) => id)

  for (const [
    index,
    [minutesAgo, typeId, canton, position, priority, reaches, address, description],
  ] of CALLS.entries()) {
    clock.shift = -minutesAgo * MINUTE
    // The false report and a later one come from one telephone.
    const phone = `000 555 01${String(typeId === 'collapse' ? 3 : index).padStart(2, '0')}`
    const reported = {
      informantName: '',
      landmark: '',
      altitude: null,
      firstAction: '',
      reference: '',
      occurredAt: platform.clock.now(),
    }
    const { id } = desk.register(writer, uuid(), {
      ...reported,
      eventId,
      phone,
      areaId: `EC-${canton}`,
      address,
      position,
      typeId,
      description,
      priority,
    })
    const isReviewed = reaches === 'closed' || reaches === 'observed'
    for (const state of reaches === 'false'
      ? [reaches]
      : isReviewed
        ? [...ROUTE, reaches]
        : ROUTE.slice(0, ROUTE.indexOf(reaches) + 1)) {
      clock.shift += (minutesAgo * MINUTE) / 10
      desk.addItem(writer, id, incidents.get(id).state, stepTo(state, platform.clock.now(), institutionIds))
    }
    if (reaches !== 'false' && reaches !== 'entered') assessDamage(services, { writer, approver }, id, typeId)
  }
  openShelters(services, { writer, approver }, eventId)
}

function stepTo(state: IncidentState, at: number, institutionIds: string[]): ItemFields {
  if (state === 'closed' || state === 'observed')
    return {
      kind: 'review',
      at,
      state,
      observations: state === 'observed' ? 'Falta el número de familias atendidas.' : '',
    }
  if (state === 'mobilising' || state === 'working' || state === 'concluded') {
    const action = {
      mobilising: 'Sale una unidad con cuatro personas.',
      working: 'La unidad llegó y evalúa el sitio.',
      concluded: 'Sitio asegurado; la unidad regresa.',
    }[state]
    return { kind: 'follow-up', at, state, coordinator: 'Jefatura de guardia', action, minutes: null, institutionIds }
  }
  return {
    kind: 'validation',
    at,
    state: state === 'false' ? state : 'unanswered',
    means: 'radio',
    note: state === 'false' ? 'La patrulla no encontró humo.' : '',
  }
}

async function furnishDesk(
  { platform, files, incidents, directory, library }: Services,
  { approver }: Crew,
): Promise<void> {
  const event = {
    code: 'EV1',
    type: 'contingency',
    name: 'Época lluviosa',
    startsAt: platform.clock.now() - 9 * DAY,
    description: 'Lluvias y oleaje en la costa.',
    institution: 'COE Manta',
    areaId: null,
    open: true,
  } as const
  incidents.events.save(platform, undefined, event, { actor: approver.id })
  const [fire, redCross, police] = ['Cuerpo de Bomberos', 'Cruz Roja', 'Policía'].map((name) =>
    directory.saveInstitution(approver, undefined, { name, phone: '', enabled: true }),
  )
  const posts = [
    ['Guardia de Manta', fire, 'EC-1308', '101'],
    ['Guardia de Bahía', redCross, 'EC-1314', '104'],
    ['Central de Manabí', police, 'EC-M', '103'],
    ['Guardia de Esmeraldas', fire, 'EC-0801', ''],
    ['Sala nacional', redCross, null, ''],
  ] as const
  for (const [index, [name, institutionId = null, areaId, radio]] of posts.entries()) {
    directory.saveContact(approver, undefined, {
      name,
      post: 'Turno de 24 horas',
      institutionId,
      phone: `000 555 020${index}`,
      radio,
      email: '',
      areaId,
      enabled: true,
    })
  }
  const plan = await files.receive(approver.id, 'document', 'plan-epoca-lluviosa.txt', [Buffer.from(PLAN)])
  await library.save(
    approver,
    undefined,
    { title: 'Plan de época lluviosa', description: 'Documento inventado.', areaId: null, enabled: true },
    plan,
  )
}
