import { z } from 'zod'
import { USUAL_SIN } from '../protocols/idp/modem.ts'
import { idField, nameField } from './fields.ts'
import type { Message } from './messages/index.ts'
import { HOUR } from './time.ts'

export const OUTPUT_MODES = ['live', 'rehearsal'] as const
export type OutputMode = (typeof OUTPUT_MODES)[number]

export const MAX_PUBLIC_DRILL_HOURS = 12

/** The addresses that are mailed when a device fails and when it recovers. */
export const responsibleField = z
  .array(z.string().trim().toLowerCase().max(254))
  .max(20)
  .refine((all) => all.every((address) => z.regexes.html5Email.test(address)), 'output.badResponsible')

export const outputFieldsSchema = z.object({
  id: idField.optional(),
  channel: z.string().max(40),
  name: nameField,
  mode: z.enum(OUTPUT_MODES),
  enabled: z.boolean(),
  /** Left out, they stay as they are. */
  responsible: responsibleField.optional(),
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
  responsible: string[]
  settings: Settings
}

/** The one rule that keeps exercises from the public, and real alerts from being "confirmed" by a rehearsal device. */
export function mayCarry(
  output: Pick<Output, 'enabled' | 'mode' | 'publicDrillUntil'>,
  exercise: boolean,
  now: number,
): boolean {
  if (!output.enabled) return false
  if (output.mode === 'rehearsal') return exercise
  const left = (output.publicDrillUntil ?? 0) - now
  // Far more than any drill is given is a clock that was put back.
  return !exercise || (left > 0 && left < (MAX_PUBLIC_DRILL_HOURS + 1) * HOUR)
}

export type Health = { state: 'starting' | 'up' | 'off' } | { state: 'down'; cause: Message }

export const hostField = z
  .string()
  .trim()
  .max(253, { error: 'output.host', abort: true })
  .regex(/^([\w.-]{1,253}|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i, 'output.host')
export const portField = z.int().min(1).max(65_535)

export function isWebAddress(text: string): boolean {
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text)
}
export const webAddressField = z.string().trim().max(2000).refine(isWebAddress, 'net.badAddress')

/** Windows knows one port as com3, COM3: and \\.\COM3. The driver adds that prefix itself, and fails on a second. */
export function serialName(path: string): string {
  return /^(?:\\\\[.?]\\|\/\/\.\/)?(com\d+):?$/i.exec(path)?.[1]?.toUpperCase() ?? path
}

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

const clientField = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()])

/** Who may connect to a server of ours, as addresses or networks. This computer always may. */
export const clientsField = z
  .array(z.string().trim().max(100))
  .max(50)
  .refine((all) => all.every((client) => clientField.safeParse(client).success), 'mailIn.badClient')

export const listenSchema = z.object({
  kind: z.literal('listen'),
  host: hostField,
  port: portField,
  clients: clientsField,
})
export type ListenSettings = z.infer<typeof listenSchema>

export function linkAddress(link: LinkSettings | ListenSettings): string {
  return link.kind === 'serial' ? serialName(link.path) : `${link.host}:${link.port}`
}

export const satelliteSchema = z.object({
  sin: z.int().min(16).max(255).default(USUAL_SIN),
  pollSeconds: z.number().min(0.05).max(60).default(1),
  crc: z.boolean().default(false),
})
export type SatelliteSettings = z.infer<typeof satelliteSchema>

export interface LinkCounters {
  bytesIn: number
  bytesOut: number
  connections: number
  damaged: number
  lastHeard: number | null
}

/** What a driver knows of its device beyond its health. */
export interface Readings {
  errors: number
  identity?: string
  signalDbm?: number | null
  lastHeard?: number | null
  /** Those that it reaches. */
  devices?: { name: string; address: string; isSilent: boolean; lastHeard: number | null }[]
}

/** `>` was sent, `<` received, and `*` is the link opening or closing, as a message code. */
export interface CapturedLine {
  at: number
  direction: '>' | '<' | '*'
  text: string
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
