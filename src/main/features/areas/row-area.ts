import { distance } from 'fastest-levenshtein'
import type { Area } from '../../../shared/areas.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { foldWords } from '../../../shared/text.ts'
import type { Cells } from '../../platform/tables/importer.ts'
import { depth, type Areas } from './areas.ts'

/** The columns that can place a row, from the top down. */
export const AREA_TITLES = {
  parent: ['provincia', 'departamento', 'depto', 'province', 'department', 'zona superior', 'parent', 'adm1'],
  area: ['zona', 'area', 'municipio', 'canton', 'municipality', 'ubicacion', 'location', 'adm2'],
  subarea: ['distrito', 'parroquia', 'district', 'parish', 'adm3', 'subarea'],
  areaCode: ['codigo de zona', 'codigo de area', 'area code', 'areacode', 'pcode'],
}

/** Spreadsheets drop a code's leading zeros. */
export function sameCode(a: string, b: string): boolean {
  return a.replace(/^0+/, '').toUpperCase() === b.replace(/^0+/, '').toUpperCase()
}

export function resembles({ name, aliases }: Area, claimed: string): boolean {
  const [theirs = '', ...ours] = [claimed, name, ...aliases].map((each) => foldWords(each).replaceAll(' ', ''))
  return ours.some((each) => distance(each, theirs) <= Math.min(2, Math.floor(theirs.length / 6)))
}

export function withCode(areas: Areas, code: string): Area[] {
  return /\d/.test(code) ? areas.all().filter(({ codes }) => codes.some((each) => sameCode(each.code, code))) : []
}

/** A cell's names from the top down: one, or those of a path. */
export function namesIn(text: string, areas: Areas): string[] {
  return areas.named(text).length > 0
    ? [text]
    : text
        .split('/')
        .map((part) => part.trim())
        .filter(Boolean)
}

/** The area that a row names, by names, a path such as `Manabí / Manta`, or a code. Undefined when it names none. */
export function areaOfRow(cells: Cells, areas: Areas): Area | undefined {
  const coded = (code: string): Area[] => withCode(areas, code)
  let found: Area | undefined
  for (const field of ['parent', 'area', 'subarea']) {
    const text = cells.text(field)
    for (const value of namesIn(text, areas)) {
      const above = found
      const named = areas.named(value)
      const below = (named.length > 0 ? named : coded(value)).filter(
        ({ path, enabled }) => enabled && path.startsWith(above?.path ?? '/'),
      )
      const candidates = likeliest(
        below.filter((area) => area !== above),
        foldWords(cells.title(field)),
      )
      // Bolívar is a province and two cantons elsewhere. Our own paths begin with the province.
      const top = candidates.find(({ parentId }) => parentId === null)
      if (top && candidates.length > 1 && value === text)
        cells.warnings.push({ code: 'row.areaTakenAsTop', params: { value, level: top.level } })
      if (top || candidates.length === 1) found = top ?? candidates[0]
      else if (above && !below.includes(above))
        cells.warnings.push({ code: 'row.areaKeptHigher', params: { value, name: above.fullName } })
      else if (!above)
        throw candidates.length > 0 ? ambiguity(value, candidates) : new Refusal('row.unknownArea', { value })
    }
  }

  const code = cells.text('areaCode')
  const [byCode, ...rivals] = coded(code)
  if (!found && code !== '' && (!byCode || rivals.length > 0))
    throw byCode ? ambiguity(code, [byCode, ...rivals]) : new Refusal('row.unknownArea', { value: code })
  if (!byCode || rivals.length > 0) return found
  if (byCode.path.startsWith(found?.path ?? '/')) return byCode
  if (!found?.path.startsWith(byCode.path))
    cells.warnings.push({ code: 'row.codeDisagrees', params: { code, name: byCode.fullName } })
  return found
}

/** The column's title may name the level. Otherwise a province is meant before its capital of the same name. */
export function likeliest(candidates: Area[], columnTitle: string): Area[] {
  const atLevel = candidates.filter(({ level }) => foldWords(level) === columnTitle)
  const highest = Math.min(...candidates.map(depth))
  return atLevel.length > 0
    ? atLevel
    : candidates.filter(
        (area) =>
          !candidates.some((other) => depth(other) === highest && other !== area && area.path.startsWith(other.path)),
      )
}

function ambiguity(value: string, candidates: Area[]): Refusal {
  return new Refusal('row.ambiguousArea', { value, names: candidates.map(({ fullName }) => fullName).join('; ') })
}
