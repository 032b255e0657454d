import { z } from 'zod'
import { hostField, portField } from '../outputs.ts'
import { THRESHOLDS } from './threshold.ts'

const areaCodeField = z.int().min(0).max(0xfff)
const broadcastNameField = z.string().trim().min(1).max(20)

export const televisionSettingsSchema = z.object({
  destination: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('udp'), host: hostField, port: portField }),
    z.object({
      kind: z.literal('file'),
      /** A bare name lands in the station's `television` folder. */
      path: z
        .string()
        .trim()
        .max(260)
        .regex(/^([^/\\]+|(\/|[a-z]:[/\\]|\\\\).+)\.ts$/i, 'tv.fileName'),
    }),
  ]),
  networkId: z.int().min(1).max(0xffff),
  networkName: broadcastNameField,
  serviceName: broadcastNameField,
  physicalChannel: z.int().min(14).max(69),
  virtualChannel: z.int().min(1).max(99),
  carouselKbps: z.int().min(32).max(16_000),
  wakeThreshold: z.enum(THRESHOLDS),
  /** A code with no area goes with every alert. The first is also the transmitter's own. One descriptor holds 125. */
  areaCodes: z.array(z.object({ code: areaCodeField, areaId: z.string().max(80).nullable() })).max(125),
})
export type TelevisionSettings = z.infer<typeof televisionSettingsSchema>

export function formatAreaCode(code: number): string {
  return `0x${code.toString(16).toUpperCase().padStart(3, '0')}`
}
