import { z } from 'zod'
import { hostField, portField } from '../outputs.ts'

export const NO_LISTENER = { enabled: false, host: '127.0.0.1', port: 8080 }

export const feedSettingsSchema = z.object({
  /** The feed's folder under /feeds. */
  slug: z
    .string()
    .trim()
    .regex(/^[a-z0-9-]{1,40}$/, 'feed.slug'),
  /** Where readers reach the station, when that is not its own address. Empty otherwise. */
  publicUrl: z
    .string()
    .trim()
    .max(200)
    .refine((text) => text === '' || (/^https?:\/\/[^\s?#]+$/.test(text) && URL.canParse(text)), 'feed.publicUrl'),
  // A feed that was set up without these publishes no more than it did.
  page: z.boolean().default(false),
  geojson: z.boolean().default(false),
  /** A port of its own, on which nothing but this feed is served. */
  listen: z.object({ enabled: z.boolean(), host: hostField, port: portField }).default(NO_LISTENER),
})
export type FeedSettings = z.infer<typeof feedSettingsSchema>
