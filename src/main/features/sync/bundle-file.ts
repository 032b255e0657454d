import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto'
import type { FileHandle } from 'node:fs/promises'
import { z } from 'zod'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Roster } from './roster.ts'
import { agreedSecret, newBox } from './seats.ts'
import { MOST_INFLATED_BYTES } from './wire.ts'

// The mark, then frames of a four-byte length and its content: the envelope in clear, parcels, and an empty one to end.

const MARK = Buffer.from('ATALAYA BUNDLE 1\n')
const TAG_BYTES = 16
const COMMON = 'common'

const envelopeSchema = z.object({
  network: z.string(),
  /** The public half of a key made for this bundle. */
  box: z.string(),
  /** The bundle's key, locked for each seat that may open it. */
  keys: z.record(z.string(), z.string()),
})

export function isBundle(start: Buffer): boolean {
  return start.subarray(0, MARK.length).equals(MARK)
}

/** Encrypts parcels for the stations in good standing. */
export async function* sealBundle(roster: Roster, parcels: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [key, box] = [randomBytes(32), newBox()]
  const seats = roster.seats().filter((seat) => !roster.isRevoked(seat))
  const locks = seats.map(({ id, keys }): [string, Buffer] => [id, agreedSecret(box.secret, keys.box)])
  // For a station enrolled where this one has not heard. A revoked station knows this key too.
  if (seats.length === roster.seats().length)
    locks.push([COMMON, Buffer.from(roster.membership.commonKey, 'base64url')])
  const keys = locks.map(
    ([id, secret]) => [id, encrypt(lockOf(secret, box.key), 0, key).toString('base64url')] as const,
  )
  const envelope = { network: roster.membership.founder.id, box: box.key, keys: Object.fromEntries(keys) }
  yield Buffer.concat([MARK, framed(Buffer.from(JSON.stringify(envelope)))])
  let index = 0
  for await (const parcel of parcels) yield framed(encrypt(key, index++, parcel))
  yield framed(encrypt(key, index, Buffer.alloc(0)))
}

/** Gives each parcel that is whole, and undefined for each that is damaged or where the file stops short. */
export async function* openBundle(roster: Roster, file: FileHandle): AsyncGenerator<Buffer | undefined> {
  const { size } = await file.stat()
  let position = 0
  const read = async (length: number): Promise<Buffer | undefined> => {
    if (length > MOST_INFLATED_BYTES || position + length > size) return undefined
    const { buffer } = await file.read(Buffer.alloc(length), 0, length, position)
    position += length
    return buffer
  }
  const readFrame = async (): Promise<Buffer | undefined> => read((await read(4))?.readUInt32BE() ?? Infinity)

  if (!(await read(MARK.length))?.equals(MARK)) throw new Refusal(size === 0 ? 'file.empty' : 'bundle.notBundle')
  const key = keyIn(roster, await readFrame())
  for (let index = 0; ; index++) {
    const frame = await readFrame()
    const parcel = frame && decrypt(key, index, frame)
    if (parcel?.length === 0) return
    yield parcel
    if (!frame || frame.length < TAG_BYTES) return
  }
}

function keyIn({ membership, own }: Roster, frame: Buffer | undefined): Buffer {
  try {
    const { network, box, keys } = envelopeSchema.parse(JSON.parse(String(frame)))
    if (network !== membership.founder.id) throw new Refusal('bundle.otherNetwork')
    const locked = keys[own.id] ?? keys[COMMON]
    if (locked === undefined) throw new Refusal('bundle.notForUs')
    const secret = keys[own.id]
      ? agreedSecret(membership.secrets.box, box)
      : Buffer.from(membership.commonKey, 'base64url')
    const key = decrypt(lockOf(secret, box), 0, Buffer.from(locked, 'base64url'))
    if (key) return key
  } catch (error) {
    if (error instanceof Refusal) throw error
  }
  throw new Refusal('bundle.damaged')
}

function lockOf(secret: Buffer, box: string): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, box, 'atalaya bundle', 32))
}

function framed(content: Buffer): Buffer {
  const length = Buffer.alloc(4)
  length.writeUInt32BE(content.length)
  return Buffer.concat([length, content])
}

/** A key serves one bundle, so a frame's number is nonce enough, and frames cannot be moved or left out unseen. */
function nonceOf(index: number): Buffer {
  const nonce = Buffer.alloc(12)
  nonce.writeUInt32BE(index, 8)
  return nonce
}

function encrypt(key: Buffer, index: number, plain: Buffer): Buffer {
  const cipher = createCipheriv('aes-256-gcm', key, nonceOf(index))
  return Buffer.concat([cipher.update(plain), cipher.final(), cipher.getAuthTag()])
}

function decrypt(key: Buffer, index: number, sealed: Buffer): Buffer | undefined {
  try {
    const decipher = createDecipheriv('aes-256-gcm', key, nonceOf(index), { authTagLength: TAG_BYTES })
    decipher.setAuthTag(sealed.subarray(-TAG_BYTES))
    return Buffer.concat([decipher.update(sealed.subarray(0, -TAG_BYTES)), decipher.final()])
  } catch {
    return undefined
  }
}
