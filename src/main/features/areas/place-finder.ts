import { isWithin, topOf, UNPLACED, type Area } from '../../../shared/areas.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { foldWords } from '../../../shared/text.ts'
import type { Cells } from '../../platform/tables/importer.ts'
import type { FieldTitles, Table } from '../../platform/tables/table.ts'
import type { Areas } from './areas.ts'
import { AREA_TITLES, likeliest, namesIn, resembles, withCode } from './row-area.ts'

/** Our own titles, and those of humanitarian files. */
export const PLACE_TITLES = {
  parent: [...AREA_TITLES.parent, 'name 1', 'admin1', 'admin1name', 'adm1 name', 'adm1 es'],
  // Where there is a column for the municipality, `ubicación` is an address or a link.
  area: [...AREA_TITLES.area, 'name 2', 'admin2', 'admin2name', 'adm2 name', 'adm2 es'],
  subarea: [...AREA_TITLES.subarea, 'name 3', 'admin3', 'adm3 name', 'adm3 es'],
  areaCode: [...AREA_TITLES.areaCode, /^(id \d|adm(in)?\d ?pcode?)$/, /^(cod(igo)?|dpa) (de )?(municipio|canton)$/],
} satisfies FieldTitles

export interface RowPlace {
  area: Area
  /** The names that are not exactly those of a known area. */
  rest: string
}

type Found = RowPlace & { warnings: Message[] }
type Values = Record<string, string | undefined>

const LEVELS = ['parent', 'area', 'subarea']

/** Places rows that must not be lost: what cannot be identified is kept at the nearest level that can. */
export class PlaceFinder {
  /** About the file as a whole. */
  readonly notes: Message[] = []
  readonly #areas: Areas
  readonly #titles: Record<string, string>
  readonly #fallback: Area
  readonly #codeField: string
  readonly #byNames = new Map<string, Found>()
  readonly #byCode = new Map<string, Area[]>()
  /** Whether a code may stand in for a name that is not known. Only the file's other rows can show its scheme. */
  readonly #trustsCodes: boolean

  /** `fallbackId` is the widest area that the import may write to. */
  constructor(areas: Areas, { rows, mapping }: Table, fallbackId: string | null, codeField = 'areaCode') {
    this.#areas = areas
    this.#titles = mapping
    this.#fallback = fallbackId === null ? UNPLACED : areas.get(fallbackId)
    this.#codeField = codeField

    const coded = rows.filter(({ values }) => values[codeField])
    const verdicts = coded.flatMap(({ values }) => {
      const { area, warnings } = this.#named(values)
      const [byCode] = this.#coded(values)
      return byCode && warnings.length === 0 ? areas.related(byCode.id, area.id) : []
    })
    this.#trustsCodes = verdicts.filter(Boolean).length >= 0.8 * verdicts.length
    const code = coded[0]?.values[codeField]
    if (code && coded.every(({ values }) => this.#coded(values).length === 0))
      this.notes.push({ code: 'table.foreignCodes', params: { column: mapping[codeField] ?? '', code } })
  }

  find(cells: Cells): RowPlace {
    const values = Object.fromEntries([...LEVELS, this.#codeField].map((field) => [field, cells.text(field)]))
    const named = this.#named(values)
    const [byCode, ...rivals] = this.#coded(values)
    const code = cells.text(this.#codeField)
    const isNameless = LEVELS.every((field) => !values[field])
    if (byCode && rivals.length === 0) {
      const isInside = named.area === this.#fallback || isWithin(byCode.path, named.area.id)
      if (isInside && this.#trustsCodes && (isNameless || byCode !== named.area)) {
        if (named.rest)
          cells.warnings.push({ code: 'row.areaNearSpelling', params: { value: named.rest, name: byCode.fullName } })
        return { area: byCode, rest: '' }
      }
      if (!isWithin(named.area.path, byCode.id))
        cells.warnings.push({ code: 'row.codeDisagrees', params: { code, name: byCode.fullName } })
    }
    if (isNameless && code) {
      cells.warnings.push(keptAt(named.area, code))
      return { area: named.area, rest: code }
    }
    cells.warnings.push(...named.warnings)
    return named
  }

  #coded(values: Values): Area[] {
    const code = values[this.#codeField] ?? ''
    const found = this.#byCode.get(code) ?? withCode(this.#areas, code)
    this.#byCode.set(code, found)
    return found
  }

  #named(values: Values): Found {
    const key = LEVELS.map((field) => values[field] ?? '').join('\n')
    const found = this.#byNames.get(key) ?? this.#descend(values)
    this.#byNames.set(key, found)
    return found
  }

  #descend(values: Values): Found {
    let area: Area | undefined
    const warnings: Message[] = []
    const rest: string[] = []
    const unknown: string[] = []
    for (const field of LEVELS) {
      for (const value of namesIn(values[field] ?? '', this.#areas)) {
        const mayBe = this.#candidacy(area, field, unknown.length > 0)
        const title = foldWords(this.#titles[field] ?? '')
        const exact = [...this.#areas.named(value), ...withCode(this.#areas, value)].filter(mayBe)
        // A capital is named for its department, and some files write the department twice.
        if (exact.length === 0 && area && this.#areas.named(value).includes(area)) continue
        const candidates = likeliest(exact.length > 0 ? exact : this.#alike(value).filter(mayBe), title)
        const top = candidates.find(({ parentId }) => parentId === null)
        const match = top ?? (candidates.length === 1 ? candidates[0] : undefined)
        if (!match) unknown.push(value)
        if (exact.length === 0 || !match) rest.push(value)
        if (match && exact.length === 0)
          warnings.push({ code: 'row.areaNearSpelling', params: { value, name: match.fullName } })
        area = match ?? area
      }
    }
    const kept = area ?? this.#fallback
    if (unknown.length > 0) warnings.push(keptAt(kept, unknown.join(' / ')))
    else if (!area)
      warnings.push(
        kept === UNPLACED ? { code: 'row.noPlaceAtAll' } : { code: 'row.noPlace', params: { name: kept.fullName } },
      )
    return { area: kept, rest: rest.join(' / '), warnings }
  }

  /** Another country's La Libertad is not ours: under a department that we do not know, only imported areas may match. */
  #candidacy(above: Area | undefined, field: string, isLost: boolean): (area: Area) => boolean {
    const isOurs = ({ path }: Area): boolean => this.#areas.pack.provinces.some(({ id }) => id === topOf(path))
    const isTopColumn = field === 'parent' && !/superior|parent/.test(foldWords(this.#titles.parent ?? ''))
    return (area) =>
      area.enabled &&
      (above
        ? area !== above && isWithin(area.path, above.id)
        : isTopColumn
          ? area.parentId === null
          : !isLost || !isOurs(area))
  }

  /** By a near spelling, by either part of `Salitre (Urbina Jado)`, without its article, or with `Sta.` written out. */
  #alike(value: string): Area[] {
    const parts = [
      ...value.split(/[()]/),
      value.replace(/^(el|la|villa|ciudad) /i, ''),
      value.replace(/\bst([ao])\b\.? ?/gi, 'sant$1 ').replace(/\bsn\b\.? ?/gi, 'san '),
    ].filter((part) => part.trim())
    const named = parts.flatMap((part) => this.#areas.named(part))
    return [...new Set(named.length > 0 ? named : this.#areas.all().filter((area) => resembles(area, value)))]
  }
}

function keptAt(area: Area, value: string): Message {
  return area === UNPLACED
    ? { code: 'row.unplaced', params: { value } }
    : { code: 'row.areaKeptHigher', params: { value, name: area.fullName } }
}
