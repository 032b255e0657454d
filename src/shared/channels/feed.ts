import { z } from 'zod'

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
})
export type FeedSettings = z.infer<typeof feedSettingsSchema>
