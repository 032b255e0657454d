import { z } from 'zod'
import { distinctBy, nameField, positionField } from '../fields.ts'
import { linkSchema, satelliteSchema } from '../outputs.ts'
import { THRESHOLDS } from './threshold.ts'

export const SIREN_PATHS = ['direct', 'satellite', 'xbee-transparent', 'xbee-api1', 'xbee-api2'] as const
/** Our own order; or the bare `$` of older controllers, alone or as their Java router writes it. */
export const SIREN_ORDERS = ['signed', 'dollar', 'java-dollar'] as const

const sirenSchema = z.object({
  address: z.int().min(1).max(0xffff),
  name: nameField,
  position: positionField,
  /** Its XBee's 64-bit address. */
  radio: z
    .string()
    .max(40)
    .overwrite((text) => text.replace(/[\s:-]|^0x/gi, '').toUpperCase())
    .default(''),
})
export type Siren = z.infer<typeof sirenSchema>

export function isAddressed({ path }: { path: (typeof SIREN_PATHS)[number] }): boolean {
  return path === 'xbee-api1' || path === 'xbee-api2'
}

export const sirenSettingsSchema = z
  .object({
    link: linkSchema,
    path: z.enum(SIREN_PATHS).default('direct'),
    orders: z.enum(SIREN_ORDERS).default('signed'),
    satellite: satelliteSchema.prefault({}),
    key: z.string().max(200),
    sirens: z.array(sirenSchema).min(1).max(500).superRefine(distinctBy('address')),
    /** `all` sounds every siren whatever the alert's area. */
    selection: z.enum(['in-area', 'all']),
    soundThreshold: z.enum(THRESHOLDS),
    soundSeconds: z.int().min(10).max(2550),
    replySeconds: z.int().min(1).max(600),
    /** Between silent tests. Zero for none. */
    testHours: z.int().min(0).max(8760).default(0),
  })
  .superRefine((settings, context) => {
    if (settings.orders === 'signed' && settings.key.length < 16)
      context.addIssue({ code: 'custom', message: 'siren.keyShort', path: ['key'] })
    const radios = isAddressed(settings) ? settings.sirens.map(({ radio }) => radio) : []
    radios.forEach((radio, index) => {
      // The broadcast address would report a delivery with nobody listening.
      const isValid = /^[\dA-F]{16}$/.test(radio) && !radio.startsWith('000000000000')
      if (!isValid || radios.indexOf(radio) < index)
        context.addIssue({
          code: 'custom',
          message: isValid ? 'output.repeated' : 'siren.badRadio',
          path: ['sirens', index, 'radio'],
        })
    })
  })
export type SirenSettings = z.infer<typeof sirenSettingsSchema>

export type SirenState =
  'quiet' | 'queued' | 'satellite' | 'unconfirmed' | 'failed' | 'sounding' | 'sounded' | 'all-clear' | 'stopped'
