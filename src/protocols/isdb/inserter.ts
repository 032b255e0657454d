import { toSingleLine, transliterate } from '../text/latin.ts'
import { ByteReader, join, u16, u8, unlessTruncated } from './bytes.ts'
import type { Signal } from './emergency.ts'

// The TCP protocol of the EWBS inserter used in Central America, as its one known client speaks it. No vendor's document was seen.

export type InserterRequest = ({ kind: 'start'; text: string } & Signal) | { kind: 'stop' | 'status' }

const KINDS = ['start', 'stop', 'status'] as const

export function toInserterText(text: string): { text: string; lost: number } {
  return transliterate(toSingleLine(text), (character) => /[ -~¡-ÿ]/.test(character))
}

/** Unlike the descriptor, it has its area codes right-aligned. */
export function writeRequest(request: InserterRequest): Buffer {
  const body =
    request.kind === 'start'
      ? join(
          u8(request.areas.length),
          ...request.areas.map(u16),
          u8(request.level),
          Buffer.from(request.text, 'latin1'),
        )
      : join()
  return join(u16(5 + body.length), u8(0, 0, KINDS.indexOf(request.kind) + 1), body)
}

/** Undefined until all of it has come. */
export function readRequest(bytes: Buffer): InserterRequest | undefined {
  return unlessTruncated(() => {
    const reader = new ByteReader(new ByteReader(bytes).take(bytes.readUInt16BE(0)).subarray(4))
    const kind = KINDS[reader.number(1) - 1]
    if (kind !== 'start') return kind && { kind }
    const areas = Array.from({ length: reader.number(1) }, () => reader.number(2))
    return { kind, areas, level: reader.number(1) ? 1 : 0, text: reader.rest().toString('latin1') }
  })
}
