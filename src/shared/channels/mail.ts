import { z } from 'zod'
import { distinctBy } from '../fields.ts'
import { hostField, portField } from '../outputs.ts'

export const MAIL_SECURITIES = ['starttls', 'tls', 'none'] as const

export const addressField = z.string().trim().max(254).regex(z.regexes.html5Email, 'mail.address')

export const mailSettingsSchema = z.object({
  host: hostField,
  port: portField,
  security: z.enum(MAIL_SECURITIES),
  userName: z.string().trim().max(200),
  password: z.string().max(200),
  from: addressField,
  recipients: z
    .array(z.object({ address: addressField }))
    .max(500)
    .superRefine(distinctBy('address')),
})
export type MailSettings = z.infer<typeof mailSettingsSchema>
