import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { z } from 'zod'
import { idField } from '../../../shared/fields.ts'
import { MEGABYTE, UPLOADS } from '../../../shared/uploads.ts'
import { credentialSchema } from './roster.ts'

/** Room for the largest boundary or CAP file in one entry. */
export const MOST_INFLATED_BYTES = 256 * MEGABYTE
const MOST_FILE_BYTES = UPLOADS.document.megabytes * MEGABYTE

const text = z.string().max(1000)
/** A row of the journal: at, clock, actor, authoriser, reason, type, version, subject, basis and body. */
const rowSchema = z.tuple([
  z.int(),
  // Far enough from the end that adopting it leaves room to go on.
  z.string().regex(/^[0-4]\d{14}\.\d{5}$/),
  text,
  text.nullable(),
  z.string().nullable(),
  text,
  z.int(),
  text,
  z.string().nullable(),
  z.string(),
])

/** A run of one chain's entries. Each hash takes in the one before, so signing the last signs them all. */
export const segmentSchema = z.object({
  kind: z.literal('entries'),
  credential: credentialSchema,
  chain: idField,
  first: z.int().min(1),
  previousHash: text,
  rows: z.array(rowSchema).min(1),
  signature: text.default(''),
})
export type Segment = z.infer<typeof segmentSchema>

/** Terms that a seat signed. They stay as text, so that a field which a later release adds breaks no signature. */
const statementSchema = z.object({
  kind: z.enum(['report', 'request']),
  credential: credentialSchema,
  terms: z.string(),
  signature: text,
})
export type Statement = z.infer<typeof statementSchema>

export interface FilePart {
  kind: 'file'
  sha256: string
  offset: number
  total: number
  bytes: Buffer
}

/** What stations say to each other, through a hub or in a bundle. */
export type Parcel = Segment | Statement | FilePart

const parcelSchema = z.discriminatedUnion('kind', [segmentSchema, statementSchema])
const [AS_JSON, AS_FILE] = [1, 2]
const FILE_HEADER_BYTES = 41

export function pack(parcel: Parcel): Buffer {
  if (parcel.kind !== 'file')
    return Buffer.concat([Buffer.of(AS_JSON), deflateRawSync(JSON.stringify(parcel), { level: 3 })])
  const header = Buffer.alloc(FILE_HEADER_BYTES, AS_FILE)
  header.write(parcel.sha256, 1, 'hex')
  header.writeUInt32BE(parcel.offset, 33)
  header.writeUInt32BE(parcel.total, 37)
  return Buffer.concat([header, parcel.bytes])
}

/** Undefined if it is not a parcel. */
export function unpack(packed: Uint8Array): Parcel | undefined {
  const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length)
  try {
    if (bytes[0] === AS_JSON)
      return parcelSchema.parse(
        JSON.parse(inflateRawSync(bytes.subarray(1), { maxOutputLength: MOST_INFLATED_BYTES }).toString()),
      )
    const [offset, total, content] = [bytes.readUInt32BE(33), bytes.readUInt32BE(37), bytes.subarray(FILE_HEADER_BYTES)]
    if (bytes[0] !== AS_FILE || total > MOST_FILE_BYTES || offset + content.length > total) return undefined
    return { kind: 'file', sha256: bytes.toString('hex', 1, 33), offset, total, bytes: content }
  } catch {
    return undefined
  }
}
