import type { AgeRange } from '../../../../shared/ages.ts'
import type { ImportOptions } from '../../../../shared/imports.ts'
import type { ShelterType } from '../../../../shared/shelters/records.ts'
import { QUESTIONS } from '../../../../shared/shelters/survey.ts'
import { foldWords } from '../../../../shared/text.ts'
import { WORDS, type Word } from '../../../../shared/words/index.ts'
import { titles, type FieldTitles, type Table } from '../../../platform/tables/table.ts'
import { loadFeatureReader, PLACE_TITLES } from '../../areas/index.ts'

/** What our own lists call it, then other people's titles. */
function named(word: Word, others?: string): string[] {
  return [...WORDS[word].map(foldWords), ...(others ? titles(others) : [])]
}

const FIELDS: FieldTitles = {
  name: named('field.name', 'albergue, nombre del albergue, refugio, nombre del refugio, shelter, shelter name'),
  code: named('field.code', 'clv, clave, id'),
  reference: named('field.reference'),
  type: named('field.type', 'tipo de albergue, tipo alb, shelter type'),
  ...PLACE_TITLES,
  address: named('field.address', 'dirección, address, comunidad, localidad'),
  latitude: named('field.latitude', 'lat'),
  longitude: named('field.longitude', 'lon, lng, long'),
  position: named('field.position', 'ubicación, location, mapa, map'),
  capacity: named('field.capacity', 'capacidad, capacidad de personas, capacity, cupo, aforo'),
  familyCapacity: named('field.familyCapacity', 'capacidad de familias'),
  responsible: named('field.responsible', 'institución, institucio, entidad, institution'),
  contact: named('field.contact', 'responsable, responsabl, contacto, encargado, contact'),
  phone: named('field.phone', 'phone, celular, tel'),
  observations: named('field.observations', 'obs, notas, notes'),
  enabled: named('field.enabled', 'activo, habilitado, active'),
  state: named('field.state', 'status'),
  event: named('field.event'),
  openedAt: named('field.openedAt', 'fecha de apertura'),
  closedAt: named('field.closedAt', 'fecha de cierre'),
  censusAt: named('field.censusAt', 'actualización, actualizac, fecha de corte, updated'),
  people: named('field.people', 'pers alb, albergados, ocupación, occupancy, total de personas'),
  families: named('field.families', 'fam alb, total de familias'),
  ...Object.fromEntries(QUESTIONS.map(([question]) => [question, named(`field.${question}`)])),
}

export interface Band extends AgeRange {
  title: string
  sex: 'female' | 'male'
}

/** The columns of a census, such as `N_0_2_H`, `Mujeres 18-59` or `A_MAYOR_M`, by the field each is read as. */
export function bandsIn(header: string[]): Map<string, Band> {
  const found = header.flatMap((title) => {
    const text = foldWords(title)
    const sex = /(?:^| )(mujeres|hombres|female|male|women|men|[hmf])(?: |$)/.exec(text)?.[1]
    const [, from, to] = /(\d+)(?: (?:a |to )?(\d+))?/.exec(text) ?? []
    const isOldest = to === undefined && (/mayor|mas|older|over/.test(text) || title.includes('+'))
    return sex && (to !== undefined || isOldest)
      ? { title, sex, from: Number(from), to: isOldest ? null : Number(to) }
      : []
  })
  // M is "mujeres" beside H, and "male" beside F.
  const male = found.some(({ sex }) => sex === 'f') ? /^(m|hombres|male|men)$/ : /^(h|hombres|male|men)$/
  const oldest = 1 + Math.max(-1, ...found.map(({ to }) => to ?? -1))
  const bands = found
    .map((band): Band => ({
      ...band,
      from: Number.isNaN(band.from) ? oldest || 60 : band.from,
      sex: male.test(band.sex) ? 'male' : 'female',
    }))
    .filter(({ from, to }) => from <= (to ?? 125) && (to ?? 0) <= 125)
  return new Map(bands.map((band) => [`${band.sex} ${band.from}-${band.to ?? ''}`, band]))
}

export async function readShelterTable(bytes: Uint8Array, options: ImportOptions): Promise<Table> {
  const withBands = (header: string[]): FieldTitles => ({
    ...FIELDS,
    ...Object.fromEntries([...bandsIn(header)].map(([field, { title }]) => [field, [foldWords(title)]])),
  })
  const { features, ...table } = await (await loadFeatureReader()).readFeatureTable(bytes, withBands, options)
  for (const { row, values } of table.rows) {
    const [lon, lat] = features?.[row - 1]?.point ?? []
    if (lon !== undefined && lat !== undefined)
      Object.assign(values, { longitude: lon.toFixed(6), latitude: lat.toFixed(6) })
  }
  return table
}

/** In the order they are tried: "cancha de la escuela" is a pitch, and "casa comunal" is no family's. */
const TYPE_WORDS: [ShelterType, RegExp][] = [
  ['pitch', /^(cancha|estadio|pitch|stadium)/],
  ['hall', /comunal|comunitari|\bsalon|community|\bhall\b/],
  ['sports', /polideportiv|gimnasio|coliseo|deportiv|sport|\bgym/],
  [
    'school',
    /\besc\b|escuela|escolar|colegio|institut|educa|centro basico|estudios|universidad|kinder|jardin de ni|\bc e b?\b|secundaria|primaria|preparatoria|bachiller|school|college/,
  ],
  ['church', /iglesia|templo|capilla|parroqui|church|chapel/],
  ['tents', /carpa|campamento|\btents?\b/],
  ['pitch', /cancha|estadio|pitch|stadium/],
  ['ground', /terreno|predio|parque|open ground/],
  ['home', /^casa$|famili|vivienda/],
]

export function shelterTypeOf(text: string): ShelterType | undefined {
  const words = foldWords(text)
  return /^(otr[oa]|other)$/.test(words) ? 'other' : TYPE_WORDS.find(([, pattern]) => pattern.test(words))?.[0]
}
