import { z } from 'zod'
import type { Damage } from '../../protocols/dart/sample.ts'
import { idField } from '../fields.ts'

/** Event frames whole; every sound frame whole; or `$` for a fresh event. */
export const CARGOES = ['events', 'frames', 'alarm'] as const

const routeSchema = z
  .object({ from: idField, to: idField, cargo: z.enum(CARGOES) })
  .refine(({ from, to }) => from !== to, { error: 'route.toItself', path: ['to'] })
export type Route = z.infer<typeof routeSchema>

export const routingSchema = z.object({
  /** The master switch. */
  routing: z.boolean().default(false),
  routes: z.array(routeSchema).max(1000).default([]),
  /** Anything older fires nothing, on a route or by a buoy's policy. */
  freshMinutes: z.int().min(1).max(120).default(15),
  /** After a `$`, a peer gets no other for this long. */
  holdMinutes: z.int().min(1).max(1440).default(10),
})
export type RoutingSettings = z.infer<typeof routingSchema>

/** What was made of a line. Only `event` and `alarm` can fire anything. */
export type FrameVerdict =
  'event' | 'alarm' | 'data' | 'old' | 'manual' | 'repeated' | 'future' | 'greeting' | 'text' | 'sent' | Damage

export interface LoggedFrame {
  id: number
  at: number
  peerId: string
  verdict: FrameVerdict
  text: string
}
