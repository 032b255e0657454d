import { v7 as uuid } from 'uuid'
import type { Position } from '../../protocols/cap/model.ts'
import { AGE_BANDS } from '../../shared/ages.ts'
import { BLANK_DAMAGE, BLANK_PERSON, type DamageFields, type Figure, type Person } from '../../shared/damage/records.ts'
import { BLANK_SHELTER, type ShelterType } from '../../shared/shelters/records.ts'
import type { Survey } from '../../shared/shelters/survey.ts'
import { HOUR } from '../../shared/time.ts'
import type { Services } from '../api/services.ts'
import type { Crew } from './crew.ts'

// All invented. The people have records but no names.

const person = (age: number, sex: Person['sex'], centre = ''): Person => ({
  ...BLANK_PERSON,
  id: uuid(),
  age,
  sex,
  centre,
})

/** By type of incident. A second figure for one type is a reassessment. */
function damageOf(typeId: string): [string, Figure, Partial<DamageFields>?][] {
  const injured = [person(34, 'female', 'Hospital general'), person(9, 'male', 'Hospital general'), person(67, 'male')]
  const byType: Record<string, ReturnType<typeof damageOf>> = {
    'river-overflow': [
      ['evacuated', 60],
      ['evacuated', 84],
      ['homesDamaged', 21, { loss: 31_500, material: 'Enseres y pisos.' }],
      ['crops', 12.5],
    ],
    flood: [
      ['evacuated', 46],
      ['affected', 'uncounted'],
      ['homesDamaged', 14],
    ],
    landslide: [
      ['injured', 4, { people: injured }],
      ['missing', 2, { people: [person(41, 'male')] }],
      ['homesDestroyed', 3],
      ['roads', 120],
    ],
    'high-surf': [
      ['injured', 1, { people: [person(28, 'male')] }],
      ['boats', 6, { loss: 18_000 }],
    ],
  }
  return byType[typeId] ?? []
}

export function assessDamage(
  { platform, assessments }: Services,
  { writer }: Crew,
  incidentId: string,
  typeId: string,
): void {
  const latest = new Map<string, string>()
  for (const [damageTypeId, quantity, more] of damageOf(typeId)) {
    const id = uuid()
    const fields = {
      ...BLANK_DAMAGE,
      damageTypeId,
      quantity,
      at: platform.clock.now(),
      source: 'Equipo de evaluación',
      ...more,
    }
    assessments.assess(writer, incidentId, id, latest.get(damageTypeId) ?? null, fields)
    latest.set(damageTypeId, id)
  }
}

const SHELTERS: [
  name: string,
  type: ShelterType,
  canton: string,
  at: Position,
  capacity: number,
  censuses?: number[],
][] = [
  ['Escuela del Malecón', 'school', '1308', [-80.712, -0.962], 180, [40, 95, 132]],
  ['Coliseo Municipal', 'sports', '1308', [-80.735, -0.975], 400],
  ['Casa Comunal San Felipe', 'hall', '1303', [-80.089, -0.691], 60, [35, 58, 71]],
  ['Colegio del Río', 'school', '1303', [-80.105, -0.706], 250, [20, 33]],
  ['Iglesia de la Loma', 'church', '1301', [-80.455, -1.048], 90, [12]],
  ['Estadio de la Bahía', 'pitch', '1314', [-80.425, -0.625], 600],
  ['Escuela de Las Palmas', 'school', '0801', [-79.66, 0.972], 220, [64, 88]],
  ['Campamento del Sur', 'tents', '0901', [-79.9, -2.24], 320],
]

const SURVEY: Survey = {
  totalArea: 1800,
  roofedArea: 720,
  road: 'paved',
  allWeather: 'yes',
  nearHealth: 'yes',
  power: 'mains',
  waterSource: 'tanker',
  waterLitres: 5000,
  toilets: 10,
  showers: 4,
  kitchen: 'yes',
  storeRoom: 'no',
  earthquakeSafe: 'yes',
  rainSafe: 'yes',
  exits: 3,
  fence: 'yes',
  childDangers: 'Cisterna sin tapa en el patio.',
  roofState: 'good',
  toiletsState: 'worn',
  storeRoomState: 'none',
}

/** The share of a census in each age band. */
const AGES = [0.1, 0.16, 0.12, 0.48, 0.1]

export function openShelters(
  { platform, shelters, shelterDesk }: Services,
  { writer, approver }: Crew,
  eventId: string,
): void {
  if (shelters.within('/').length > 0) return
  const openedAt = platform.clock.now() - 7 * HOUR
  for (const [name, type, canton, position, capacity, censuses] of SHELTERS) {
    const fields = {
      name,
      type,
      position,
      capacity,
      areaId: `EC-${canton}`,
      responsible: 'Cruz Roja',
      phone: '000 555 0300',
    }
    const id = shelterDesk.save(approver, undefined, {
      ...BLANK_SHELTER,
      ...fields,
      survey: type === 'school' ? SURVEY : {},
    })
    if (censuses) shelterDesk.open(approver, id, eventId, openedAt)
    for (const [index, people] of (censuses ?? []).entries()) {
      const groups = AGE_BANDS.map((band, place) => {
        const some = Math.floor(people * (AGES[place] ?? 0))
        return { ...band, female: Math.ceil(some / 2), male: Math.floor(some / 2) }
      })
      const unsorted = groups.reduce((left, { female, male }) => left - female - male, people)
      const census = { at: openedAt + (2 * index + 1) * HOUR, families: Math.round(people / 4), groups, unsorted }
      shelterDesk.count(writer, id, shelters.stays(id)[0]?.id ?? '', census)
    }
  }
}
