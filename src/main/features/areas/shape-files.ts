import type { MultiPolygon } from 'geojson'
import { Refusal } from '../../../shared/messages/index.ts'
import { shorten } from '../../../shared/text.ts'
import { readBoundaries } from './boundary-files.ts'

/** The polygons of a map file, each with the text that looks most like its name. */
export function readNamedShapes(bytes: Uint8Array): { name: string; geometry: MultiPolygon }[] {
  const features = readBoundaries(bytes, undefined)
  if (!features) throw new Refusal('boundaries.unreadable')
  const texts = features.map(({ properties }) =>
    Object.entries(properties).filter(
      (entry): entry is [string, string] => typeof entry[1] === 'string' && /\p{L}{3}/u.test(entry[1]),
    ),
  )
  // A file of cantons names their provinces too. The column that tells features apart is their own.
  const [column] = [...Map.groupBy(texts.flat(), ([key]) => key)]
    .map(([key, entries]) => ({
      key,
      score: new Set(entries.map(([, value]) => value)).size * (/name|nom|descri|_es$/i.test(key) ? 2 : 1),
    }))
    .sort((a, b) => b.score - a.score)
  const shapes = features.flatMap(({ geometry }, index) =>
    geometry
      ? { name: shorten(texts[index]?.find(([key]) => key === column?.key)?.[1].trim() ?? '', 120), geometry }
      : [],
  )
  if (shapes.length === 0) throw new Refusal('shapes.none')
  return shapes
}
