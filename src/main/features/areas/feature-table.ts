import { decodeText } from '../../../protocols/text/decode.ts'
import type { ImportOptions } from '../../../shared/imports.ts'
import { distinct } from '../../../shared/text.ts'
import { assertExtent } from '../../platform/tables/extent.ts'
import { cellText } from '../../platform/tables/grid.ts'
import { mapGrid, readTable, type Fields, type Table } from '../../platform/tables/table.ts'
import { isZip } from '../../platform/tables/zip.ts'
import { readBoundaries, type BoundaryFeature } from './boundary-files.ts'

export interface FeatureTable extends Table {
  /** Row 1 is the first. Absent for a plain table. */
  features?: BoundaryFeature[]
}

/** A map file's properties as a table, or else a plain table. */
export async function readFeatureTable(
  bytes: Uint8Array,
  fields: Fields,
  options: ImportOptions,
): Promise<FeatureTable> {
  const features = readBoundaries(bytes, options.epsg)
  if (!features) return readTable(bytes, fields, options)
  const header = distinct(features.flatMap(({ properties }) => Object.keys(properties)))
  assertExtent(header.length, header.length * features.length)
  const rows = [header, ...features.map(({ properties }) => header.map((key) => cellText(properties[key])))]
  const isGuessed = !isZip(bytes) && decodeText(bytes).guessed
  const table = mapGrid({ rows, notes: isGuessed ? [{ code: 'table.encoding' }] : [] }, 0, 0, fields, options.mapping)
  return { ...table, features }
}
