import { z } from 'zod'
import { clientsField, hostField, portField } from '../outputs.ts'
import { MAIL_SECURITIES } from './mail.ts'

export const MAIL_SOURCES = ['imap', 'maildir', 'smtp'] as const

const sourceSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('imap'),
    host: hostField,
    port: portField,
    security: z.enum(MAIL_SECURITIES),
    folder: z.string().trim().min(1).max(200),
  }),
  z.object({ kind: z.literal('maildir'), path: z.string().trim().min(1).max(260) }),
  z.object({
    kind: z.literal('smtp'),
    host: hostField,
    port: portField,
    clients: clientsField,
  }),
])
export type MailSource = z.infer<typeof sourceSchema>

export const mailInSettingsSchema = z.object({
  source: sourceSchema,
  userName: z.string().trim().max(200),
  password: z.string().max(200),
  /** Where mailboxes that are not whole addresses live. Empty for any. */
  domain: z
    .string()
    .trim()
    .toLowerCase()
    .overwrite((text) => text.replace(/^@/, ''))
    .regex(/^[\w.-]{0,253}$/, 'output.host')
    .default(''),
  /** Addresses, and whole domains as `@example.org`. */
  allowedSenders: z
    .array(z.string().trim().toLowerCase().max(254))
    .min(1, 'mailIn.needsSender')
    .max(500)
    .refine((all) => all.every((sender) => z.regexes.html5Email.test(`a${sender}`)), 'mailIn.badSender'),
  /** Letters from one sender. */
  perHour: z.int().min(1).max(100_000),
})
export type MailInSettings = z.infer<typeof mailInSettingsSchema>
