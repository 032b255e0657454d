import type { Position } from '../../../protocols/cap/model.ts'
import type { Meaning } from '../../../shared/radio.ts'

export type Content =
  /** `isWhole` is false when parts never came. Their place is marked in the text. */
  | { kind: 'text'; text: string; isWhole: boolean }
  | { kind: 'status'; value: number; name: string; meaning: Meaning }
  | { kind: 'position'; position: Position | null; reason: number | null }
  /** SDS types 1 to 3, and protocols that the gateway does not read. */
  | { kind: 'data'; service: number; bits: number; hex: string }

export interface Incoming {
  from: number
  /** Its alias, or its SSI in words. */
  name: string
  /** Whether the fleet has it, in use. */
  isKnown: boolean
  /** Heard by a rehearsal terminal. */
  exercise: boolean
  content: Content
  /** Queues a text back to it. */
  reply: (text: string) => void
}

/**
 * Hears each message once, joined and without repeats, in the transaction that stores it: what it writes is kept with
 * the message, or undone if it throws. It must not wait. Returning true keeps the message from the services after it.
 */
export type RadioService = (incoming: Incoming) => boolean
