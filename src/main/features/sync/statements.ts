import type { z } from 'zod'
import type { Roster } from './roster.ts'
import { isSignedBy, signed, type Seat } from './seats.ts'
import type { Statement } from './wire.ts'

export function state(roster: Roster, kind: Statement['kind'], terms: object): Statement {
  const text = JSON.stringify(terms)
  const { credential, secrets } = roster.membership
  return { kind, credential, terms: text, signature: signed(secrets, kind, text) }
}

/** Undefined unless a seat in good standing signed it. */
export function believe<Terms>(
  roster: Roster,
  { kind, credential, terms, signature }: Statement,
  schema: z.ZodType<Terms>,
): { seat: Seat; terms: Terms } | undefined {
  const seat = roster.admit(credential)
  if (!seat || roster.isRevoked(seat) || !isSignedBy(seat, kind, terms, signature)) return undefined
  try {
    return { seat, terms: schema.parse(JSON.parse(terms)) }
  } catch {
    return undefined
  }
}
