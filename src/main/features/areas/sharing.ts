import { NO_PLACE, rule, type Family } from '../../platform/journal/sharing.ts'
import type { Placing } from '../../platform/register.ts'
import type { Store } from '../../platform/store/store.ts'
import type { Areas } from './areas.ts'
import { areaBounded } from './changes.ts'

/** For a register whose records name their area, or none for the whole country. */
export function placeOfArea(areas: Areas): Placing<{ areaId: string | null }> {
  return {
    lacks: ({ areaId }) => areas.lacking(areaId),
    place: ({ areaId }) => (areaId === null ? NO_PLACE : areas.get(areaId).path),
  }
}

export function areaSharing(store: Store, areas: Areas): Family[] {
  const list = areas.register.family({
    lacks: ({ parentId }) => areas.lacking(parentId),
    place: ({ parentId }, id) => `${parentId === null ? '/' : areas.get(parentId).path}${id}/`,
  })
  const boundaries: Family = {
    name: list.name,
    topics: ['areas'],
    rules: [
      rule({ kind: areaBounded, lacks: (_body, id) => areas.lacking(id), places: (_body, id) => [areas.get(id).path] }),
    ],
    forget: (id) => void store.run('DELETE FROM area_boundaries WHERE area_id = ?', id),
  }
  return [list, boundaries]
}
