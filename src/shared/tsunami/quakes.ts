import { z } from 'zod'
import type { Position } from '../../protocols/cap/model.ts'
import { lineField, nameField, positionField, recordIdField } from '../fields.ts'

export interface Origin {
  at: number
  position: Position
  magnitude: number
}

/** The length of a subduction earthquake's rupture: about 50 km at magnitude 7, and 700 km at 9. */
export function ruptureKm(magnitude: number): number {
  return 10 ** (0.57 * Math.min(magnitude, 9.6) - 2.3)
}

export interface Isochrone {
  minutes: number
  lines: Position[][]
}

export interface Forecast {
  isochrones: Isochrone[]
  /** Minutes after the origin, for each place asked about. Null where no wave arrives. */
  arrivals: (number | null)[]
}

export const quakeSchema = z.object({
  at: z.int().min(0).max(1e14),
  position: positionField,
  magnitude: z.number().min(0).max(10),
  depthKm: z.number().min(-10).max(800).nullable(),
  place: lineField,
})
export type QuakeFields = z.infer<typeof quakeSchema>

export const RATINGS = ['near', 'distant', 'information'] as const
export type Rating = (typeof RATINGS)[number] | 'none'

const ratingRowSchema = z.object({
  fromMagnitude: z.number().min(4).max(10),
  shallowerThanKm: z.int().min(1).max(800),
  withinKm: z.int().min(1).max(20_100),
  rating: z.enum(RATINGS),
})
export type RatingRow = z.infer<typeof ratingRowSchema>

export const placeSchema = z.object({ name: nameField, position: positionField })
export const townSchema = placeSchema.extend({ areaId: recordIdField })

export const watchSettingsSchema = z.object({
  ratings: z.array(ratingRowSchema).min(1).max(50),
  towns: z.array(townSchema).min(1).max(300),
  centre: placeSchema,
})
export type WatchSettings = z.infer<typeof watchSettingsSchema>

/** The gravest of the rows that fit. An unknown depth counts as shallow. */
export function rate(
  { magnitude, depthKm }: Pick<QuakeFields, 'magnitude' | 'depthKm'>,
  km: number,
  rows: RatingRow[],
): Rating {
  const fitting = rows.filter(
    (row) => magnitude >= row.fromMagnitude && (depthKm ?? 0) < row.shallowerThanKm && km <= row.withinKm,
  )
  return RATINGS.find((rating) => fitting.some((row) => row.rating === rating)) ?? 'none'
}
