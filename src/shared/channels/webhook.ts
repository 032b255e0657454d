import { z } from 'zod'
import { webAddressField } from '../outputs.ts'

export const webhookSettingsSchema = z.object({
  url: webAddressField,
  secret: z
    .string()
    .min(24, 'webhook.secretShort')
    .max(200)
    .refine((text) => !text.startsWith('whsec_') || /^whsec_[A-Za-z\d+/]{24,}=*$/.test(text), 'webhook.secretShort'),
})
export type WebhookSettings = z.infer<typeof webhookSettingsSchema>
