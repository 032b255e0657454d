declare module 'shpjs' {
  import type { Geometry } from 'geojson'

  export function parseShp(shp: ArrayBuffer): (Geometry | null)[]
  export function parseDbf(dbf: ArrayBuffer, encoding?: string): Record<string, unknown>[]
}
