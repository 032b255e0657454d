import { decodeText } from '../../../../protocols/text/decode.ts'
import { Refusal } from '../../../../shared/messages/index.ts'
import { cellText, MAX_ROWS, type Grid } from '../../../platform/tables/grid.ts'
import { isZip, unzip } from '../../../platform/tables/zip.ts'

/** Each column's title, and the element of a card that fills it. */
const PLAIN = {
  Serial: 'serial',
  Evento: 'evento',
  Año: 'fechano',
  Mes: 'fechames',
  Día: 'fechadia',
  Adm1: 'name0',
  Adm2: 'name1',
  Adm3: 'name2',
  Lugar: 'lugar',
  Latitud: 'latitude',
  Longitud: 'longitude',
  Fuente: 'fuentes',
  Observaciones: 'di_comments',
}

/** The element with the figure, where zero means "none given", and the flag that says the effect occurred. */
const FIGURES: Record<string, [figure: string, flag: string]> = {
  Muertos: ['muertos', 'hay_muertos'],
  Heridos: ['heridos', 'hay_heridos'],
  Desaparecidos: ['desaparece', 'hay_deasparece'],
  Afectados: ['afectados', 'hay_afectados'],
  Damnificados: ['damnificados', 'hay_damnificados'],
  Evacuados: ['evacuados', 'hay_evacuados'],
  Reubicados: ['reubicados', 'hay_reubicados'],
  'Viviendas destruidas': ['vivdest', 'hay_vivdest'],
  'Viviendas afectadas': ['vivafec', 'hay_vivafec'],
  'Centros educativos': ['nescuelas', 'educacion'],
  'Centros médicos': ['nhospitales', 'salud'],
  // Metres, despite its name.
  'Daños en vías Mts': ['kmvias', 'transporte'],
  'Daños cultivos Ha': ['nhectareas', 'agropecuario'],
  Ganado: ['cabezas', ''],
  'Sistemas de agua': ['', 'acueducto'],
  'Redes de alcantarillado': ['', 'alcantarillado'],
  'Redes eléctricas': ['', 'energia'],
  'Redes de comunicación': ['', 'comunicaciones'],
  'Comercios e industrias': ['', 'industrias'],
  'Otros daños': ['', 'hay_otros'],
  'Pérdidas USD': ['valorus', ''],
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** The cards of a native export, zipped or not, under the titles of DesInventar's own CSV. Undefined for any other file. */
export function readDesInventar(bytes: Uint8Array): Grid | undefined {
  const files = isZip(bytes) ? Object.values(unzip(bytes, /^(?!xl\/|docProps\/|\[|customXml\/).*\.xml$/i)) : [bytes]
  const isExport = (file: Uint8Array): boolean =>
    Buffer.from(file.subarray(0, 1000)).toString('latin1').replaceAll('\0', '').includes('<DESINVENTAR')
  const xml = files.find(isExport)
  if (!xml) return undefined

  // Cards are flat, and the rest of an export can be hundreds of megabytes: no document is built.
  const { text } = decodeText(xml)
  const [start, end] = [text.indexOf('<fichas>'), text.indexOf('</fichas>')]
  if (start < 0 || end < start) throw new Refusal('table.notDesInventar')
  const rows = [[...Object.keys(PLAIN), ...Object.keys(FIGURES)]]
  for (const card of text.slice(start, end).split('<TR>').slice(1)) {
    const values = new Map<string, string>()
    for (const [, name = '', value = ''] of card.matchAll(/<(\w+)>([^<]*)<\/\1>/g)) values.set(name, value)
    const figure = ([name, flag]: [string, string]): string => {
      const value = values.get(name)?.trim() ?? ''
      if (Number(value) !== 0) return Number.isNaN(Number(value)) ? value : cellText(Number(value))
      return Number(values.get(flag) ?? 0) === 0 ? '' : 'sí'
    }
    const plain = Object.values(PLAIN).map((name) => cellText(unescape(values.get(name) ?? '')))
    if (rows.push([...plain, ...Object.values(FIGURES).map(figure)]) > MAX_ROWS + 1)
      throw new Refusal('table.tooManyRows', { limit: MAX_ROWS })
  }
  return { rows, notes: [] }
}

function unescape(text: string): string {
  return text.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w+));/gi, (whole, number?: string, name?: string) =>
    number ? String.fromCodePoint(Number(`0${number}`)) : (ENTITIES[name ?? ''] ?? whole),
  )
}
