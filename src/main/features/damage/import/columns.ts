import type { DamageTypeFields } from '../../../../shared/damage/records.ts'
import type { ImportOptions } from '../../../../shared/imports.ts'
import { foldWords } from '../../../../shared/text.ts'
import { mapGrid, readTable, titles, type FieldTitles, type Table } from '../../../platform/tables/table.ts'
import { PLACE_TITLES } from '../../areas/index.ts'
import { readDesInventar } from './desinventar.ts'

export type DamageType = DamageTypeFields & { id: string }

/** Beside its names in the catalogue. */
const OTHER_TITLES: Record<string, string> = {
  dead: 'muertos, muertes, fallecidas, defunciones, deaths, fatalities, killed',
  injured: 'heridas, lesionados, lesionadas, injuries',
  missing: 'desaparecidas',
  evacuated: 'evacuadas, evacuees',
  sheltered: 'albergadas',
  affected: 'afectadas, población afectada, affected population',
  victims: 'damnificadas, victims',
  displaced: 'desplazadas, displaced population, new displacements, displacements',
  relocated: 'reubicadas',
  roads: 'daños en vías mts, vías afectadas m, damages in roads mts',
  bridges: 'puentes, puentes afectados, bridges',
  homesDestroyed: 'casas destruidas, houses destroyed',
  homesDamaged: 'viviendas afectadas, casas dañadas, houses damaged',
  schools: 'escuelas, education centers',
  healthCentres: 'centros médicos, hospitales, hospitals',
  crops: 'daños cultivos ha, damages in crops ha',
  livestock: 'ganado, lost cattle',
  structures: 'infraestructura afectada',
}

/** Figures whose type depends on the row's class of building: homes, and all others. */
export const BY_CLASS: Record<string, [homes: string, others: string]> = {
  damaged: ['homesDamaged', 'buildingsDamaged'],
  destroyed: ['homesDestroyed', 'buildingsDestroyed'],
}

const { areaCode, ...NAMES } = PLACE_TITLES

const OTHER_FIELDS: FieldTitles = {
  damaged: titles('damaged units, edificios dañados, buildings damaged'),
  destroyed: titles('collapsed units, destroyed units, edificios destruidos, buildings destroyed'),
  loss: titles('pérdidas usd, losses usd'),
  buildingClass: titles('gem taxonomy, clase de edificio, building class, taxonomy'),
  ...NAMES,
  code: [...areaCode, ...titles('código, code')],
  site: titles(
    'lugar, lugar concreto, sitio, comunidad, localidad, barrio, sector, dirección, place, exact place, site',
  ),
  reference: titles('serial, ficha, referencia de origen, source reference'),
  type: titles(
    'tipo de evento, tipo de incidente, hazard type, incident type, amenaza, hazard, tipo, type, evento, event',
  ),
  event: titles('evento, event'),
  date: titles('fecha, date, fecha y hora, date and time, fecha inicio, fecha del evento, start date, date ymd'),
  year: titles('año, year'),
  month: titles('mes, month'),
  day: titles('día, day'),
  assessedAt: titles(
    'fecha de evaluación, fecha de corte, corte, fecha de actualización, date assessed, as of, updated',
  ),
  source: titles('fuente, fuentes, source, reference'),
  description: titles('descripción, description, observaciones, comentarios, comments, event name, causa'),
  latitude: titles('latitud, latitude, lat'),
  longitude: titles('longitud, longitude, lon, lng'),
}

/** A type's id is its field, so the catalogue's own types are read like those that ship. */
export async function readDamageTable(bytes: Uint8Array, options: ImportOptions, types: DamageType[]): Promise<Table> {
  const figures = types.map(({ id, name, nameInEnglish, unit }): [string, string[]] => {
    const names = [name, nameInEnglish].filter(Boolean).flatMap((text) => [text, `${text} ${unit}`])
    const bare = [...names, ...(OTHER_TITLES[id]?.split(',') ?? []), id].map(foldWords)
    const prefixes = ['', 'total ', 'total de ', 'personas ', 'total de personas ', 'numero de ', 'n de ', 'no de ']
    return [id, prefixes.flatMap((prefix) => bare.map((title) => prefix + title))]
  })
  const fields = { ...Object.fromEntries(figures), ...OTHER_FIELDS }

  // In a table of places, its `name` is the place and its `code` the place's.
  const { name, areaCode: code, ...chosen } = options.mapping
  const mapping = {
    ...(name !== undefined && { [chosen.area ? 'site' : 'area']: name }),
    ...(code !== undefined && { code }),
    ...chosen,
  }
  const withName = { ...fields, area: [...NAMES.area, 'nombre', 'name'] }
  const cards = readDesInventar(bytes)
  return cards ? mapGrid(cards, 0, 0, withName, mapping) : readTable(bytes, withName, { ...options, mapping })
}
