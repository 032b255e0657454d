import { UNPLACED } from '../../../../shared/areas.ts'
import { tally, thingOf } from '../../../../shared/damage/tally.ts'
import type { RowRemark } from '../../../../shared/imports.ts'
import { bulkId } from '../../../platform/bulk-ids.ts'
import type { Store } from '../../../platform/store/store.ts'
import type { Imported } from '../../incidents/index.ts'
import { damageOf, pack } from '../records.ts'
import { earlierThan, placed, type DamageChange } from './changes.ts'
import type { Gathered } from './gathering.ts'

/**
 * Places that an earlier table named by text, and this one does not. Usually a spelling was mended, and the figures
 * would now count twice. Where a new row has the very same figures they move to it; otherwise the user is told.
 */
export function settleLeftovers(
  store: Store,
  earlier: Imported[],
  all: Gathered[],
): { changes: DamageChange[]; warnings: RowRemark[] } {
  const changes: DamageChange[] = []
  const warnings: RowRemark[] = []
  if (earlier.length === 0) return { changes, warnings }
  const lines = all
    .filter(({ isShared }) => isShared)
    .flatMap((gathered) =>
      gathered.lines.map((line) => ({
        line,
        gathered,
        own: line.figures.map((figure) => placed(gathered, line.row, figure)),
      })),
    )
  const named = new Set(lines.flatMap(({ own }) => own.map(thingOf)))
  const types = new Set(lines.flatMap(({ own }) => own.map(({ fields }) => fields.damageTypeId)))
  const newcomers = new Set(lines.filter(({ gathered, own }) => own.every((each) => !earlierThan(gathered, each))))

  for (const { id: incidentId, code } of earlier.filter(({ isReal }) => isReal)) {
    const stored = damageOf(store, incidentId)
    const standings = tally(stored)
    const left = stored.filter(
      (each) =>
        each.fields.site !== '' &&
        standings.get(each.id)?.counted &&
        types.has(each.fields.damageTypeId) &&
        !named.has(thingOf(each)),
    )
    for (const ofPlace of Map.groupBy(left, ({ areaPath, fields }) => areaPath + fields.site).values()) {
      const [first] = ofPlace
      if (!first) continue
      const figuresOf = (some: Pick<typeof first, 'fields'>[]): string =>
        some
          .flatMap(({ fields }) =>
            Number(fields.quantity) > 0 ? `${fields.damageTypeId} ${fields.quantity ?? ''}` : [],
          )
          .sort()
          .join()
      const heir = [...newcomers].find(
        ({ line, own }) =>
          (first.areaPath === UNPLACED.path || line.row.area.path.startsWith(first.areaPath)) &&
          figuresOf(own) === figuresOf(ofPlace),
      )
      const value = first.fields.site
      if (!heir || ofPlace.some(({ fields }) => fields.people.length > 0)) {
        warnings.push({ row: 0, reason: { code: 'table.leftover', params: { value, code } } })
        continue
      }
      newcomers.delete(heir)
      warnings.push({ row: heir.line.number, reason: { code: 'row.renamed', params: { value } } })
      const damage = ofPlace.map(({ areaPath, fields }) => ({
        id: bulkId(),
        areaPath,
        fields: pack({ ...fields, quantity: 0, description: `→ ${heir.line.row.area.fullName}` }),
      }))
      changes.push({ incidentId, damage })
    }
  }
  return { changes, warnings }
}
