import { z } from 'zod'

export const EVERY_ADDRESS = '0.0.0.0'
export const EXPIRY_WARNING_DAYS = 30
export const LARGEST_PEM_BYTES = 100_000

const ipField = z.union([z.ipv4(), z.ipv6()])

export const lanSettingsSchema = z.object({
  enabled: z.boolean(),
  address: z
    .string()
    .trim()
    .refine((text) => ipField.safeParse(text).success, 'lan.badAddress'),
  port: z.int().min(1).max(65_535),
})
export type LanSettings = z.infer<typeof lanSettingsSchema>

export const USUAL_LAN_SETTINGS: LanSettings = { enabled: false, address: EVERY_ADDRESS, port: 8443 }

/** All that is public of a certificate. */
export interface CertificateFacts {
  subject: string
  /** Host names and IP addresses. */
  names: string[]
  /** SHA-256 of the whole certificate, as browsers and openssl show it. */
  fingerprint: string
  expiresAt: number
  isSelfSigned: boolean
  pem: string
}

/** In the station's form, however it was copied. Undefined if it is not a SHA-256. */
export function readFingerprint(text: string): string | undefined {
  const digits = text.replace(/^.*=|[\s:-]/g, '').toUpperCase()
  return /^[\dA-F]{64}$/.test(digits) ? digits.replace(/(..)(?=.)/g, '$1:') : undefined
}
