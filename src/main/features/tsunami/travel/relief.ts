import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import type { Position } from '../../../../protocols/cap/model.ts'
import { resourcePath } from '../../../platform/paths.ts'

// The relief is one byte per cell of 20 arc-minutes, from the south and from 180 W. Land is 0.

export const CELLS_PER_DEGREE = 3
export const COLUMNS = 360 * CELLS_PER_DEGREE
export const ROWS = 180 * CELLS_PER_DEGREE
export const RELIEF_FILE = resourcePath('tsunami', 'wave-speeds.bin.gz')

/** A cell holds the speed of a long wave over it, in these steps of metres a second. */
export const SPEED_STEP = 1.25

export function cellOfDepth(metres: number): number {
  return metres <= 0 ? 0 : Math.min(255, Math.round(Math.sqrt(9.81 * metres) / SPEED_STEP))
}

export function readRelief(): Uint8Array {
  return gunzipSync(readFileSync(RELIEF_FILE))
}

export function cellAt([lon, lat]: Position): number {
  const row = Math.min(ROWS - 1, Math.floor((lat + 90) * CELLS_PER_DEGREE))
  return row * COLUMNS + (Math.floor((lon + 180) * CELLS_PER_DEGREE) % COLUMNS)
}

export function positionOf(column: number, row: number): Position {
  return [(column + 0.5) / CELLS_PER_DEGREE - 180, (row + 0.5) / CELLS_PER_DEGREE - 90]
}
