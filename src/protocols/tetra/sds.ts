import type { LocationReport, LocationRequest } from './lip.ts'

export const PROTOCOL = {
  simpleText: 0x02,
  simpleImmediateText: 0x09,
  location: 0x0a,
  text: 0x82,
  immediateText: 0x89,
  concatenatedText: 0x8a,
} as const

export const MESSAGE_TYPE = { transfer: 0, report: 1, ack: 2 } as const

/** The delivery statuses that have a meaning of their own here. */
export const DELIVERY = { received: 0, receivedAck: 1, read: 2, readAck: 3, codingUnsupported: 0x51 } as const

/** Zero, so never test a status for truth. */
export const EMERGENCY_STATUS = 0

/** Short reports are the statuses 7C00 to 7FFF. */
export const SHORT_REPORT_PREFIX = 0x1f
/** By a short report's type, the delivery status that says the same: unsupported, memory full, received, read. */
export const SHORT_REPORT_STATUSES: readonly number[] = [0x50, 0x52, DELIVERY.received, DELIVERY.read]

/** It has no year, and is in the sender's local time unless `utc`. */
export interface Timestamp {
  utc: boolean
  month: number
  day: number
  hour: number
  minute: number
}

/** `number` counts from 1; `id` is the same in every part of one text. */
export interface Part {
  id: number
  total: number
  number: number
}

export interface TextMessage {
  kind: 'text'
  protocol: number
  /** Null for a simple text, which has no SDS-TL header and gets no reports. */
  reference: number | null
  coding: number
  text: string
  immediate: boolean
  wantsReceived: boolean
  wantsRead: boolean
  allowsShortReport: boolean
  timestamp: Timestamp | null
  part: Part | null
  forward: { validity: number; ssi: number | null } | null
  /** The identity that some Motorola radios append. It is taken out of `text`. */
  senderTail: string | null
}

export type Outcome = 'received' | 'read' | 'pending' | 'failed'

export interface Report {
  kind: 'report'
  /** Null for a short report, which travels as a status. */
  protocol: number | null
  reference: number
  status: number
  outcome: Outcome
  wantsAck: boolean
}

export type Sds =
  | TextMessage
  | Report
  | { kind: 'ack'; protocol: number; reference: number; status: number }
  | { kind: 'status'; status: number }
  | LocationReport
  | LocationRequest
  /** SDS types 1 to 3, and type 4 of a protocol that is not read here. Its meaning is in the PDU. */
  | { kind: 'data'; protocol: number | null }
  | { kind: 'unreadable'; cause: 'cut-short' | 'unknown-coding' }

export function outcomeOf(status: number): Outcome {
  if (status === DELIVERY.read || status === DELIVERY.readAck) return 'read'
  // "Passed to another network" and "sent to a group" count as success in the standard, but no handset has spoken.
  if (status <= DELIVERY.receivedAck || status === 0x06) return 'received'
  return status >= 0x40 && status <= 0x60 ? 'failed' : 'pending'
}

/** Whether a failure is one of the moment: overload, a full queue or memory, a busy radio. */
export function isPassingFailure(status: number): boolean {
  return [0x40, 0x42, 0x4c, 0x52, 0x5e, 0x5f, 0x60].includes(status)
}
