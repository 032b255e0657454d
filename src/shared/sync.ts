import { z } from 'zod'
import { areaIdField } from './areas.ts'
import { nameField } from './fields.ts'

export const seatIdField = z.string().regex(/^[0-9a-f]{32}$/)

export const invitedSchema = z
  .object({
    name: nameField,
    /** Null for the whole country. */
    jurisdiction: areaIdField.nullable(),
    /** A centre enrols and revokes stations. */
    isCentre: z.boolean(),
  })
  .refine(({ jurisdiction, isCentre }) => !isCentre || jurisdiction === null, {
    error: 'sync.centreIsNational',
    path: ['jurisdiction'],
  })
export type Invited = z.infer<typeof invitedSchema>

export const MOST_INVITATION_BYTES = 100_000
export const HUB_PORT = 4222

export const hubSettingsSchema = z
  .object({
    /** As `HOST` or `HOST:PORT`. With none, the station contacts nothing. */
    servers: z
      .array(
        z
          .string()
          .trim()
          .max(300, { error: 'hub.address', abort: true })
          .regex(/^([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?$/i, 'hub.address'),
      )
      .max(9)
      .default([]),
    /** The hub's own, or its authority's, as PEM. Nothing else is trusted. */
    certificate: z.string().max(32_000).default(''),
  })
  .refine(({ servers, certificate }) => servers.length === 0 || certificate.includes('BEGIN CERTIFICATE'), {
    error: 'hub.needsCertificate',
    path: ['certificate'],
  })
export type HubSettings = z.infer<typeof hubSettingsSchema>

/** What a station does when another asks for its outputs. */
export const requestPolicySchema = z.object({
  /** Their requests go out at once. */
  trusted: z.array(seatIdField).max(1000).default([]),
  others: z.enum(['ask', 'refuse']).default('ask'),
})
export type RequestPolicy = z.infer<typeof requestPolicySchema>

/**
 * `upToDate`: it is being heard now, and holds just what this station holds. `matched`: so it did when last heard, and
 * it may have recorded more since.
 */
export type PeerState = 'upToDate' | 'matched' | 'pending' | 'neverHeard' | 'revoked'

export const REFUSALS = ['unsigned', 'altered', 'stranger', 'revoked', 'outside', 'unreadable', 'fork', 'file'] as const
export type RefusalReason = (typeof REFUSALS)[number]

/** `sent`: no answer yet. `asking`: it waits for a person there. */
export type RequestState = 'sent' | 'asking' | 'accepted' | 'refused' | 'expired'

/** Those of an accepted request by which nothing left. */
export function idleChannels(asked: string[], deliveries: { channel: string }[]): string[] {
  return asked.filter((name) => !deliveries.some(({ channel }) => channel === name))
}
