import { pointOnFeature } from '@turf/point-on-feature'
import { simplify } from '@turf/simplify'
import type { MultiPolygon } from 'geojson'
import { createHash } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import { v7 as uuid } from 'uuid'
import type { Position } from '../../../protocols/cap/model.ts'
import { areaFieldsSchema, isWithin, type AreaFields } from '../../../shared/areas.ts'
import { boundsOf } from '../../../shared/geometry.ts'
import type { ImportOptions } from '../../../shared/imports.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { foldWords } from '../../../shared/text.ts'
import { best } from '../../platform/tables/grid.ts'
import { parseCount } from '../../../shared/numbers.ts'
import { ImportPlan, type ImportContext } from '../../platform/tables/importer.ts'
import type { FieldTitles } from '../../platform/tables/table.ts'
import { Areas } from './areas.ts'
import type { AreaChange, Boundary } from './changes.ts'
import { readFeatureTable, type FeatureTable } from './feature-table.ts'
import { Matcher, type Claim } from './matching.ts'
import { sameCode } from './row-area.ts'

// DPA_ names are those of Ecuador's statistics institute; ADM and NAME_ ones, of the humanitarian and GADM files.
const FIELDS: FieldTitles = {
  code: [
    'codigo',
    'code',
    'cod',
    'dpa parroq',
    'dpa canton',
    'dpa provin',
    /^adm\d (source )?p?code$/,
    /^(cod|codigo) /,
    /^pcode/,
  ],
  name: [
    'nombre',
    'name',
    'dpa despar',
    'dpa descan',
    'gis name',
    'shapename',
    /^adm\d (es|name|en)$/,
    /^name \d$/,
    'caserio',
    'parroquia',
    'distrito',
    'canton',
    'municipio',
    /^(nom|nombre) /,
    'dpa despro',
    'provincia',
    'departamento',
  ],
  parent: [
    'zona superior',
    'parent',
    'dpa descan',
    'dpa despro',
    /^adm[1-9] (es|name|en)$/,
    /^name [1-9]$/,
    'canton',
    'municipio',
    'provincia',
    'departamento',
    'departamen',
    'depto',
    'province',
    'department',
  ],
  level: ['nivel', 'level'],
  aliases: ['otros nombres', 'other names', 'alias', 'aliases'],
  population: ['poblacion', 'population', 'habitantes', /^(pob|pop)/],
}

const OUTLINE_TOLERANCE_DEGREES = 0.001

export function readAreaTable(bytes: Uint8Array, options: ImportOptions): Promise<FeatureTable> {
  return readFeatureTable(bytes, FIELDS, options)
}

export function planAreas(
  table: FeatureTable,
  { store, options, jurisdiction }: ImportContext,
): ImportPlan<AreaChange> {
  const plan = new ImportPlan<AreaChange>(table)
  plan.require('name')
  const areas = new Areas(store)
  const claims = new Map(
    table.rows.map(({ row, values }) => [row, claimOf(values, table.features?.[row - 1]?.geometry)]),
  )
  // An export of ours holds every level, each row naming its own.
  const matchers = new Map(
    [...Map.groupBy(table.rows, ({ values }) => options.level || (values.level ?? ''))].map(([level, rows]) => [
      level,
      new Matcher(
        areas,
        rows.flatMap(({ row }) => claims.get(row) ?? []),
        level,
      ),
    ]),
  )
  plan.warnings.push(...[...matchers.values()].flatMap(({ notes }) => notes.map((reason) => ({ row: 0, reason }))))
  const scheme = options.scheme || (table.mapping.code ?? '')
  const seen = new Map<string, { row: number; change: AreaChange }>()

  plan.eachRow((cells) => {
    const [claim, matcher] = [claims.get(cells.row), matchers.get(options.level || cells.text('level'))]
    const geometry = table.features?.[cells.row - 1]?.geometry
    const value = cells.required('name')
    if (!claim || !matcher || (table.features && !geometry)) throw new Refusal('boundaries.notPolygon')
    const population = cells.parsed('population', parseCount)
    const match = matcher.match(claim)
    const parent = match ? undefined : matcher.parentOf(claim)
    if (!isWithin((match?.area ?? parent)?.path ?? '', jurisdiction)) throw new Refusal('area.outsideJurisdiction')
    if (match && !match.exact)
      cells.warnings.push({ code: 'boundaries.matchedLoosely', params: { value, name: match.area.fullName } })
    if (!match)
      cells.warnings.push(
        parent
          ? { code: 'boundaries.newArea', params: { value, name: parent.fullName } }
          : { code: 'boundaries.noParent', params: { value } },
      )

    const key = match?.area.id ?? `${parent?.id ?? claim.parent} ${matcher.level} ${foldWords(value)} ${claim.code}`
    const earlier = seen.get(key)
    if (earlier) {
      cells.warnings.push({ code: geometry ? 'boundaries.joined' : 'row.repeated', params: { row: earlier.row } })
      if (!geometry || !earlier.change.boundary) return 'unchanged'
      bound(earlier.change, earlier.change.boundary, {
        ...geometry,
        coordinates: [...earlier.change.boundary.geometry.coordinates, ...geometry.coordinates],
      })
      return 'merged'
    }

    const before = areaFieldsSchema.safeParse(match?.area).data
    const base = before ?? {
      parentId: parent?.id ?? null,
      level: matcher.level,
      name: value,
      aliases: [],
      codes: [],
      population: null,
      centre: null,
      bounds: null,
      enabled: true,
    }
    const names = [
      value,
      ...cells
        .text('aliases')
        .split(';')
        .map((alias) => alias.trim()),
    ].filter(Boolean)
    const isNewCode = claim.code !== '' && !base.codes.some(({ code }) => sameCode(code, claim.code))
    const fields: AreaFields = cells.checked(areaFieldsSchema, {
      ...base,
      aliases: [
        ...base.aliases,
        ...names.filter((name) => ![base.name, ...base.aliases].map(foldWords).includes(foldWords(name))),
      ],
      codes: isNewCode ? [...base.codes, { scheme, code: claim.code }] : base.codes,
      population: population ?? base.population,
      centre: base.centre ?? claim.point ?? null,
    })
    const change: AreaChange = { id: match?.area.id ?? uuid(), fields }
    if (geometry) bound(change, claim, geometry)
    if (population !== null) plan.totals.population = (plan.totals.population ?? 0) + population
    seen.set(key, { row: cells.row, change })
    return change
  })

  // Judged last, since an area in several parts is whole only then.
  const isStored = ({ id, fields, boundary }: AreaChange): boolean =>
    isDeepStrictEqual(areaFieldsSchema.safeParse(areas.find(id)).data, fields) &&
    (!boundary ||
      store.get('SELECT 1 FROM area_boundaries WHERE area_id = ? AND digest = ?', id, boundary.digest) !== undefined)
  const changes = plan.changes.splice(0)
  for (const change of changes) if (!isStored(change)) plan.changes.push(change)
  const repeated = plan.changes.length === 0 ? plan.imported : changes.length - plan.changes.length
  plan.unchanged += repeated
  plan.imported -= repeated
  return plan
}

function claimOf(
  { code = '', name = '', parent = '' }: Record<string, string>,
  geometry: MultiPolygon | undefined,
): Claim {
  const mainland = best(geometry?.coordinates ?? [], (rings) => rings[0]?.length ?? 0)
  const point =
    mainland &&
    (pointOnFeature({ type: 'Polygon', coordinates: mainland }).geometry.coordinates.map((degrees) =>
      Number(degrees.toFixed(5)),
    ) as Position)
  return { code, name, parent, point }
}

function bound(change: AreaChange, { code, name }: Pick<Boundary, 'code' | 'name'>, geometry: MultiPolygon): void {
  const digest = createHash('sha256')
    .update(JSON.stringify([code, name, geometry]))
    .digest('hex')
  change.boundary = {
    code,
    name,
    digest,
    geometry,
    outline: { ...geometry, coordinates: geometry.coordinates.flatMap(simplified) },
  }
  change.fields.bounds = boundsOf(geometry.coordinates.flat(2) as Position[])
}

/** A sliver with nothing left to draw is left out of the outline. The full boundary keeps it. */
function simplified(coordinates: MultiPolygon['coordinates'][number]): MultiPolygon['coordinates'] {
  try {
    return [simplify({ type: 'Polygon', coordinates }, { tolerance: OUTLINE_TOLERANCE_DEGREES }).coordinates]
  } catch {
    return []
  }
}
