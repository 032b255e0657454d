import { isWithin, type Area } from '../../../shared/areas.ts'
import { MOST_AREA_ROWS, type AreaCode } from '../../../shared/channels/television.ts'
import type { RowRemark } from '../../../shared/imports.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { foldWords } from '../../../shared/text.ts'
import type { Table } from '../../platform/tables/table.ts'
import { runWorker } from '../../platform/worker.ts'
import type { Areas } from '../areas/index.ts'

export interface CodeTable {
  codes: AreaCode[]
  /** How the codes were read. */
  radix: 2 | 10 | 16
  skipped: RowRemark[]
}

const EVERYWHERE = /^(nacional|national|nationwide|todo el pais|todas las alertas|ecuador|el salvador)$/

/** A regulator's table of area codes. A row that cannot be placed is listed and left out, never guessed. */
export async function readCodeTable(path: string, areas: Areas): Promise<CodeTable> {
  const { rows, mapping, columns } = await runWorker<Table>(import.meta.url, 'code-table', path)
  if (!mapping.code || !(mapping.name || mapping.geocode || mapping.parent))
    throw new Refusal('tv.codeColumns', { columns: columns.join(', ') })
  const filled = rows.filter(({ values }) => Object.values(values).some(Boolean))
  if (filled.length > MOST_AREA_ROWS) throw new Refusal('tv.tooManyRows', { most: MOST_AREA_ROWS })
  const radix = radixOf(
    mapping.code,
    filled.map(({ values }) => values.code ?? ''),
  )
  const codeOf = (text: string): number => {
    const digits = text.replace(/^0x|h$|\s/gi, '')
    const base = /^0x/i.test(text) ? 16 : radix
    return { 2: /^[01]+$/, 10: /^\d+$/, 16: /^[\da-f]+$/i }[base].test(digits) ? parseInt(digits, base) : NaN
  }
  const table: CodeTable = { codes: [], radix, skipped: [] }
  for (const { row, values, overflows } of filled) {
    const { code: typed = '', geocode = '', parent = '' } = values
    const name = values.name || (geocode ? '' : parent)
    const code = codeOf(typed)
    // A parent is named, or given by its own code.
    const parentName = filled.find((other) => parent !== '' && other.values.code === parent)?.values.name ?? parent
    const found = place(areas, name, values.name ? parentName : '', geocode, Boolean(mapping.parent))
    if (!(code <= 0xfff) || overflows)
      table.skipped.push({ row, reason: { code: 'tv.badCode', params: { code: typed } } })
    else if (found.length === 1 || geocode || EVERYWHERE.test(foldWords(name)))
      table.codes.push({
        code,
        areaId: found.length === 1 ? (found[0]?.id ?? null) : null,
        ...(geocode && { geocode: geocode.slice(0, 120) }),
      })
    else
      table.skipped.push({
        row,
        reason: { code: found.length > 1 ? 'tv.ambiguousPlace' : 'tv.unknownPlace', params: { name } },
      })
  }
  return table
}

/** Regulators print them in hexadecimal or as twelve bits. Decimal has to be said in the column's title. */
function radixOf(title: string, codes: string[]): CodeTable['radix'] {
  if (/\bdec/.test(foldWords(title))) return 10
  return codes.some((code) => /^[01]{12}$/.test(code.replaceAll(' ', ''))) ? 2 : 16
}

function place(areas: Areas, name: string, parent: string, geocode: string, hasParents: boolean): Area[] {
  const value = geocode.split('=').at(-1) ?? ''
  // A spreadsheet drops the leading zero of 0901.
  const isSame = (code: string): boolean => value !== '' && code.replace(/^0+/, '') === value.replace(/^0+/, '')
  const named = areas.named(name)
  const coded = areas.all().filter(({ id, codes }) => id === value || codes.some(({ code }) => isSame(code)))
  const agreeing = name === '' ? coded : coded.filter((area) => named.includes(area))
  if (agreeing.length === 1) return agreeing
  const parents = areas
    .named(parent)
    .filter((area) => area.parentId === null || !areas.named(parent).some((other) => other.parentId === null))
  if (parents.length > 0)
    return named.filter((area) => parents.some(({ id }) => id !== area.id && isWithin(area.path, id)))
  const top = named.filter((area) => area.parentId === null)
  // Where other rows name their parent, one that names none is of the first level.
  return hasParents && top.length === 1 ? top : named
}
