import {
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  hash,
  sign,
  verify,
  type KeyObject,
} from 'node:crypto'
import { z } from 'zod'
import { seatIdField, type Invited } from '../../../shared/sync.ts'

const keyField = z.base64url().max(200)

/**
 * A station's place in a network, as a centre signed it. A restored station writes a new chain from the same seat, so
 * revoking a seat ends every copy of it.
 */
export const seatSchema = z.object({
  id: seatIdField,
  name: z.string().max(80),
  jurisdiction: z.string().max(80).nullable(),
  isCentre: z.boolean(),
  /** Its public keys: for its entries, for bundles sent to it, and for the hub. */
  keys: z.object({ sign: keyField, box: keyField, hub: z.string().regex(/^U[A-Z2-7]{55}$/) }),
  /** The founder's is its own id. */
  issuerId: seatIdField,
  signature: keyField,
})
export type Seat = z.infer<typeof seatSchema>

export const secretsSchema = z.object({ sign: keyField, box: keyField, hub: z.string().max(100) })
export type Secrets = z.infer<typeof secretsSchema>

/** With no `issuer`, the seat of a new network's founder. */
export async function newSeat(
  { name, jurisdiction, isCentre }: Invited,
  issuer?: { seat: Seat; secrets: Secrets },
): Promise<{ seat: Seat; secrets: Secrets }> {
  const { nkeys } = await import('@nats-io/transport-node')
  const [signing, box, hub] = [generateKeyPairSync('ed25519'), newBox(), nkeys.createUser()]
  const secrets = { sign: textOf(signing.privateKey), box: box.secret, hub: Buffer.from(hub.getSeed()).toString() }
  const keys = { sign: textOf(signing.publicKey), box: box.key, hub: hub.getPublicKey() }
  const id = idOf(keys.sign)
  const unsigned = { id, name, jurisdiction, isCentre, keys, issuerId: issuer?.seat.id ?? id }
  return { seat: { ...unsigned, signature: signed(issuer?.secrets ?? secrets, 'seat', termsOf(unsigned)) }, secrets }
}

/** Only the founder makes centres, so no centre can raise one that outlasts it. */
export function isIssuedBy(seat: Seat, issuer: Seat): boolean {
  const mayIssue = issuer.isCentre && (!seat.isCentre || issuer.issuerId === issuer.id)
  return (
    mayIssue &&
    seat.issuerId === issuer.id &&
    seat.id === idOf(seat.keys.sign) &&
    isSignedBy(issuer, 'seat', termsOf(seat), seat.signature)
  )
}

/** Part of what is signed, so that a signature made for one use is worth nothing in another. */
type Purpose = 'seat' | 'entries' | 'report' | 'request'

export function signed(secrets: Secrets, purpose: Purpose, terms: unknown): string {
  return sign(null, bytesOf(purpose, terms), privateKey(secrets.sign)).toString('base64url')
}

export function isSignedBy({ keys }: Seat, purpose: Purpose, terms: unknown, signature: string): boolean {
  return verify(null, bytesOf(purpose, terms), publicKey(keys.sign), Buffer.from(signature, 'base64url'))
}

export function newBox(): { key: string; secret: string } {
  const pair = generateKeyPairSync('x25519')
  return { key: textOf(pair.publicKey), secret: textOf(pair.privateKey) }
}

export function agreedSecret(ownSecret: string, otherKey: string): Buffer {
  return diffieHellman({ privateKey: privateKey(ownSecret), publicKey: publicKey(otherKey) })
}

function termsOf({ id, name, jurisdiction, isCentre, keys, issuerId }: Omit<Seat, 'signature'>): unknown {
  return [id, name, jurisdiction, isCentre, keys.sign, keys.box, keys.hub, issuerId]
}

function idOf(signingKey: string): string {
  return hash('sha256', signingKey).slice(0, 32)
}

function bytesOf(purpose: Purpose, terms: unknown): Buffer {
  return Buffer.from(`atalaya ${purpose} ${JSON.stringify(terms)}`)
}

function textOf(key: KeyObject): string {
  return key.export({ type: key.type === 'private' ? 'pkcs8' : 'spki', format: 'der' }).toString('base64url')
}

function privateKey(text: string): KeyObject {
  return createPrivateKey({ key: Buffer.from(text, 'base64url'), format: 'der', type: 'pkcs8' })
}

function publicKey(text: string): KeyObject {
  return createPublicKey({ key: Buffer.from(text, 'base64url'), format: 'der', type: 'spki' })
}
