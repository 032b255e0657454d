import { Refusal } from '../../../src/shared/messages/index.ts'

/** One parser, with valid inputs to start from. */
export interface Target {
  samples: (Uint8Array | string)[]
  /** Undefined, or an error that `refuses` knows, is a refusal. Any other error is a crash. */
  read: (bytes: Buffer) => unknown
  refuses?: (error: unknown) => boolean
  /** How many times dearer than a line of text a case is. It gets as many times fewer. */
  cost?: number
  /** The longest input worth trying, in bytes, where the parser or its caller has a small limit. */
  longest?: number
  /** For a decoder that lives as long as its link. */
  stream?: {
    open: () => (chunk: Buffer) => unknown
    /** Inputs that never end, piece by piece. */
    floods: Record<string, (index: number) => Uint8Array | string>
  }
}

export type Targets = Record<string, Target>

export const isRefusal = (error: unknown) => error instanceof Refusal

export const orNothing = <Item>(items: Item[]) => (items.length > 0 ? items : undefined)

export function ofText(samples: string[], read: (text: string) => unknown): Target {
  return { samples, read: (bytes) => read(bytes.toString()) ?? undefined }
}

/** Their size follows from the input, so that a case can be repeated. */
export function piecesOf(bytes: Buffer) {
  const size = [7, 61, 1316, 65_536][bytes.length % 4] ?? 1
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  )
}
