import { z } from 'zod'
import { RATES } from '../../protocols/modem/formats.ts'
import { portField } from '../outputs.ts'

export const RECEIVER_CHANNEL = 'tv-receiver'
export const MOST_ATTENUATION_DB = 89.75
export const SOURCES = ['rtl-sdr', 'pluto', 'simulated'] as const
export const MOST_RECORDED_SECONDS = 120

/** As libiio writes it. Anything else it would take for a host's name. */
const uriField = z
  .string()
  .trim()
  .max(120)
  .regex(/^(usb:[\d.]*|ip:[\w.:[\]%-]+|local:)?$/, 'modem.badUri')
/** Null leaves it to the radio. */
const gainField = z.int().min(0).max(71).nullable()

export const simulatedChannelSchema = z.object({
  cnDb: z.int().min(-5).max(60).default(25),
  offsetHz: z.int().min(-40_000).max(40_000).default(12_000),
  echoDb: z.int().min(-40).max(0).nullable().default(-12),
  echoMicroseconds: z.int().min(0).max(250).default(5),
})
export type SimulatedChannel = z.infer<typeof simulatedChannelSchema>

export const plutoSchema = z.object({
  kind: z.literal('pluto'),
  uri: uriField,
  rate: z.enum(RATES),
  bandwidthKhz: z.int().min(200).max(20_000),
  attenuationDb: z.number().min(0).max(MOST_ATTENUATION_DB).multipleOf(0.25),
  /** The administrator's word that the channel is licensed, or the signal stays in a cable. */
  isLicensed: z.boolean(),
})

/** Served on a port of this computer, where a receiver's simulated source finds it. */
export const simulatedSchema = simulatedChannelSchema.extend({
  kind: z.literal('simulated'),
  port: portField,
  rate: z.enum(RATES),
})

export type Transmitter = z.infer<typeof plutoSchema | typeof simulatedSchema>

export const receiverSettingsSchema = z.object({
  source: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('pluto'), uri: uriField.min(1), rate: z.enum(RATES), gainDb: gainField }),
    z.object({ kind: z.literal('rtl-sdr'), gainDb: gainField, ppm: z.int().min(-200).max(200) }),
    z.object({ kind: z.literal('simulated'), port: portField, rate: z.enum(RATES) }),
  ]),
  physicalChannel: z.int().min(14).max(69),
  /** It decodes one-seg alone, which spares the battery, and an emergency flag raises an alarm. */
  isFieldKit: z.boolean(),
})
export type ReceiverSettings = z.infer<typeof receiverSettingsSchema>
