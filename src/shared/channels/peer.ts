import { z } from 'zod'
import { CHECK_RULES, HEIGHT_UNITS } from '../../protocols/dart/event-frame.ts'
import { FRAMINGS } from '../../protocols/dart/framing.ts'
import { linkSchema, listenSchema, satelliteSchema } from '../outputs.ts'

export const PEER_CHANNEL = 'peer'
export const PEER_DEVICES = ['direct', 'satellite'] as const

/** The far end of a telemetry link: a buoy's terminal, another station, or an older siren controller. */
export const peerSettingsSchema = z
  .object({
    link: z.discriminatedUnion('kind', [...linkSchema.options, listenSchema]),
    device: z.enum(PEER_DEVICES).default('direct'),
    satellite: satelliteSchema.prefault({}),
    /** Of what we write. Both kinds are read. */
    framing: z.enum(FRAMINGS).default('plain'),
    greets: z.boolean().default(false),
    unit: z.enum(HEIGHT_UNITS).default('hex-mm'),
    check: z.enum(CHECK_RULES).default('xor'),
    utcOffsetHours: z.number().min(-14).max(14).default(0),
  })
  .refine(({ link, device }) => device === 'direct' || link.kind !== 'listen', {
    error: 'peer.modemListens',
    path: ['device'],
  })
export type PeerSettings = z.infer<typeof peerSettingsSchema>
