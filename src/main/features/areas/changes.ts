import type { MultiPolygon } from 'geojson'
import type { AreaFields } from '../../../shared/areas.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Areas } from './areas.ts'

export interface Boundary {
  code: string
  name: string
  digest: string
  /** Simplified, for drawing. */
  outline: MultiPolygon
  geometry: MultiPolygon
}

export interface AreaChange {
  id: string
  fields: AreaFields
  boundary?: Boundary
}

export const areaBounded: EntryType<Boundary> = {
  type: 'area.bounded',
  version: 1,
  apply: (store, { code, name, digest, outline, geometry }, { subject }) =>
    store.run(
      'INSERT OR REPLACE INTO area_boundaries VALUES (?, ?, ?, ?, ?, ?)',
      subject,
      code,
      name,
      digest,
      JSON.stringify(outline),
      JSON.stringify(geometry),
    ),
}

export function applyAreaChange(
  platform: Platform,
  areas: Areas,
  { id, fields, boundary }: AreaChange,
  author: Author,
): void {
  areas.register.write(platform, id, fields, author)
  if (boundary) platform.journal.record(areaBounded, id, boundary, author)
}
