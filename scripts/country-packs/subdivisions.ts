import type { Position } from '../../src/protocols/cap/model.ts'
import type { AreaFields } from '../../src/shared/areas.ts'
import { fold } from '../../src/shared/text.ts'
import { SALVADORAN_DISTRICTS } from './el-salvador.ts'

export type PackArea = AreaFields & { id: string }

export interface Place {
  name: string
  position: Position
  population: number
  /** GeoNames' first-level number, and its second-level code, which for Ecuador is INEC's. */
  division: string
  subdivision: string
}

/** The usual name first, where the gazetteer's lacks accents or is not the one people say. */
const CANTON_NAMES: Record<string, string[]> = {
  '0106': ['Pucará'],
  '0204': ['Echeandía'],
  '0402': ['Bolívar'],
  '0610': ['Cumandá'],
  '0807': ['Rioverde', 'Río Verde'],
  '0902': ['Alfredo Baquerizo Moreno', 'Juján'],
  '0908': ['El Empalme', 'Empalme'],
  '0919': ['Salitre', 'Urbina Jado', 'Salitre (Urbina Jado)'],
  '0920': ['Yaguachi', 'San Jacinto de Yaguachi'],
  '0927': ['General Antonio Elizalde', 'Bucay'],
  '1006': ['San Miguel de Urcuquí', 'Urcuquí'],
  '1316': ['24 de Mayo', 'Veinticuatro de Mayo'],
  '1405': ['Santiago de Méndez', 'Santiago'],
  '1701': ['Quito', 'Distrito Metropolitano de Quito'],
  '1802': ['Baños de Agua Santa', 'Baños'],
  '1807': ['San Pedro de Pelileo', 'Pelileo'],
  '1808': ['Santiago de Píllaro', 'Píllaro'],
  '2201': ['Francisco de Orellana', 'Orellana'],
}

export function packArea(
  id: string,
  parentId: string | null,
  level: string,
  [name = '', ...aliases]: string[],
  more: Partial<AreaFields>,
): PackArea {
  return {
    id,
    parentId,
    level,
    name,
    aliases,
    codes: [],
    population: null,
    centre: null,
    bounds: null,
    enabled: true,
    ...more,
  }
}

/** `cantons` are GeoNames' second-level divisions, coded as `EC.14.1308`. */
export function ecuadorianCantons(
  province: PackArea,
  geonames: string,
  cantons: { code: string; name: string }[],
  places: Place[],
): PackArea[] {
  return cantons
    .filter(({ code }) => code.startsWith(`EC.${geonames}.`))
    .map((canton) => {
      const code = canton.code.slice(-4)
      const tidy = canton.name
        .replace(/^Cant[oó]n | Canton$/g, '')
        .replace(/ (De Los|Del|De)(?= )/g, (word) => word.toLowerCase())
      const names = CANTON_NAMES[code] ?? [tidy]
      const own = places.filter(({ subdivision }) => subdivision === code).sort((a, b) => b.population - a.population)
      const seat = own.find(({ name }) => names.map(fold).includes(fold(name))) ?? own[0]
      return packArea(`EC-${code}`, province.id, 'cantón', names, {
        codes: [{ scheme: 'INEC', code }],
        centre: seat?.position ?? null,
      })
    })
}

export function salvadoranDistricts(department: PackArea, geonames: string, places: Place[]): PackArea[] {
  const listed = SALVADORAN_DISTRICTS[department.name]
  if (!listed) throw new Error(`No districts for ${department.name}`)
  return Object.entries(listed.municipalities).flatMap(([word, districts]) => {
    const municipality = packArea(
      `${department.id}-${word.toLowerCase()}`,
      department.id,
      'municipio',
      [`${department.name} ${word}`],
      {},
    )
    const own = districts.split(', ').map((district) => {
      const number = listed.number + district.slice(0, 2)
      const names = district.slice(3).split('|')
      const seat = places.find(({ name, division }) => division === geonames && names.map(fold).includes(fold(name)))
      // Another scheme numbers the departments alphabetically, with codes that look the same.
      const codes = [{ scheme: 'SLV', code: `SLV${number}` }]
      return packArea(`SV-D${number}`, municipality.id, 'distrito', names, { codes, centre: seat?.position ?? null })
    })
    return [municipality, ...own]
  })
}
