import { z } from 'zod'
import { idField, nameField } from './fields.ts'
import type { Message } from './messages/index.ts'

export const OUTPUT_MODES = ['live', 'rehearsal'] as const
export type OutputMode = (typeof OUTPUT_MODES)[number]

export const MAX_PUBLIC_DRILL_HOURS = 12

export const outputFieldsSchema = z.object({
  id: idField.optional(),
  channel: z.string().max(40),
  name: nameField,
  mode: z.enum(OUTPUT_MODES),
  enabled: z.boolean(),
  settings: z.record(z.string(), z.unknown()),
})
export type OutputFields = z.input<typeof outputFieldsSchema>

export interface Output<Settings = unknown> {
  id: string
  channel: string
  name: string
  mode: OutputMode
  enabled: boolean
  /** Until this instant a live output also carries exercises. */
  publicDrillUntil: number | null
  settings: Settings
}

/** The one rule that keeps exercises from the public, and real alerts from being "confirmed" by a rehearsal device. */
export function mayCarry(output: Omit<Output, 'settings'>, exercise: boolean, now: number): boolean {
  if (!output.enabled) return false
  if (output.mode === 'rehearsal') return exercise
  return !exercise || now < (output.publicDrillUntil ?? 0)
}

export type Health = { state: 'starting' | 'up' | 'off' } | { state: 'down'; cause: Message }

export const hostField = z
  .string()
  .trim()
  .regex(/^([\w.-]{1,253}|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i, 'output.host')
export const portField = z.int().min(1).max(65_535)

export function isWebAddress(text: string): boolean {
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text)
}
export const webAddressField = z.string().trim().max(2000).refine(isWebAddress, 'net.badAddress')

export const linkSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('tcp'), host: hostField, port: portField }),
  z.object({
    kind: z.literal('serial'),
    path: z.string().trim().min(1).max(260),
    baudRate: z.int().min(300).max(921_600),
    rtscts: z.boolean(),
  }),
])
export type LinkSettings = z.infer<typeof linkSchema>

export function linkAddress(link: LinkSettings): string {
  return link.kind === 'tcp' ? `${link.host}:${link.port}` : link.path
}

export interface LinkCounters {
  bytesIn: number
  bytesOut: number
  connections: number
  damaged: number
  lastHeard: number | null
}

export type DeliveryState = 'queued' | 'sent' | 'confirmed' | 'failed' | 'expired' | 'withdrawn'

export interface Evidence extends Message {
  /** The device's own words. */
  raw?: string
}

export interface TestResult {
  target: string
  ok: boolean
  evidence: Evidence
}
