import { z } from 'zod'

/** What the buoys themselves use. */
export const USUAL_THRESHOLD_MM = 30

export interface SeaEvent {
  kind: 'tsunami' | 'shaking' | 'spike' | 'fault'
  /** The time of the sample on which it was decided. */
  declaredAt: number
  /** When it last showed. */
  lastAt: number
  /** From the tide, up or down. */
  largestMm: number
  /** Of a tsunami's first crest, or of the highest water so far while it rises. */
  crestMm?: number
  crestAt?: number
  periodMinutes?: number
}

/** The level is null where it is not known. */
export type SeaPoint = [at: number, columnMm: number, levelMm: number | null, thresholdMm: number]

export interface Series {
  /** Of all that there is, whatever part was asked for. */
  span: [from: number, to: number] | null
  points: SeaPoint[]
  events: SeaEvent[]
  /** When the buoy's own algorithm would have gone into event mode. */
  baseline: number[]
}

export const spanSchema = z.object({ from: z.number().default(0), to: z.number().default(Number.MAX_SAFE_INTEGER) })
