import { z } from 'zod'
import type { Position } from '../../protocols/cap/model.ts'
import type { TemplateFields } from '../alerts/templates.ts'
import { nameField, positionField, recordIdField } from '../fields.ts'
import { USUAL_THRESHOLD_MM } from './sea.ts'

export const buoyFieldsSchema = z.object({
  name: nameField,
  enabled: z.boolean().default(true),
  /** The id in its event frames. Empty for a buoy whose messages carry none. */
  code: z
    .string()
    .trim()
    .toUpperCase()
    .regex(/^([A-Z\d]{2})?$/, 'buoy.badCode'),
  /** Of its mooring. */
  position: positionField,
  /** The peer or the polled source that brings its data. With none, its frames are taken from any peer. */
  inputId: recordIdField.nullable().default(null),
  thresholdMm: z.int().min(10).max(1000).default(USUAL_THRESHOLD_MM),
  watchCircleKm: z.number().min(0.1).max(100).default(5),
  leastVolts: z.number().min(0).max(30).default(12),
  /** A healthy buoy sends every six hours. Zero for one that speaks only in events. */
  silentHours: z.int().min(0).max(720).default(7),
})
export type BuoyFields = z.infer<typeof buoyFieldsSchema>

export const POLICIES = ['propose', 'countdown', 'wave', 'frame'] as const

export const policyFieldsSchema = z.object({
  policy: z.enum(POLICIES),
  countdownSeconds: z.int().min(10).max(1800),
  areaIds: z.array(recordIdField).min(1).max(100),
  templateId: recordIdField,
})
export type PolicyFields = z.infer<typeof policyFieldsSchema>

export interface Arming extends PolicyFields {
  /** As it read when it was approved. Editing the template afterwards changes nothing here. */
  template: TemplateFields
  armedBy: string
  armedAt: number
}

export interface Buoy extends BuoyFields {
  id: string
  arming: Arming | null
}

export interface BuoyStatus {
  heardAt?: number
  /** When it was first given an input. */
  expectedSince?: number
  volts?: number
  fix?: { at: number; position: Position }
  /** Its last message was dated in the future. */
  isClockAhead?: boolean
  /** Its latest frame was an old event. */
  isLate?: boolean
}

export type BuoyTrouble = 'buoySilent' | 'buoyBattery' | 'buoyAdrift' | 'buoyClock' | 'buoyLate'
