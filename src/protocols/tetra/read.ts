import { BitReader, CutShort } from './bits.ts'
import { decodeText } from './codings.ts'
import { readLocation } from './lip.ts'
import { bytesOf, SERVICE, type Pdu } from './pei.ts'
import {
  MESSAGE_TYPE,
  outcomeOf,
  PROTOCOL,
  SHORT_REPORT_PREFIX,
  SHORT_REPORT_STATUSES,
  type Part,
  type Sds,
  type TextMessage,
  type Timestamp,
} from './sds.ts'

type TransferHeader = Pick<TextMessage, 'reference' | 'wantsReceived' | 'wantsRead' | 'allowsShortReport' | 'forward'>

const NO_HEADER: TransferHeader = {
  reference: null,
  wantsReceived: false,
  wantsRead: false,
  allowsShortReport: false,
  forward: null,
}
const TEXT_PROTOCOLS: number[] = [PROTOCOL.text, PROTOCOL.immediateText, PROTOCOL.concatenatedText]

/** What a PDU says. It never throws, whatever the bytes. */
export function readSds(pdu: Pdu): Sds {
  const bits = new BitReader(bytesOf(pdu), pdu.bits)
  try {
    if (pdu.service === SERVICE.status) return readStatus(bits.read(16))
    if (pdu.service !== SERVICE.sds) return { kind: 'data', protocol: null }
    const protocol = bits.read(8)
    return readProtocol(protocol, bits) ?? { kind: 'data', protocol }
  } catch (error) {
    if (error instanceof CutShort) return { kind: 'unreadable', cause: 'cut-short' }
    throw error
  }
}

function readStatus(value: number): Sds {
  if (value >> 10 !== SHORT_REPORT_PREFIX) return { kind: 'status', status: value }
  const status = SHORT_REPORT_STATUSES[(value >> 8) & 3] ?? 0
  return {
    kind: 'report',
    protocol: null,
    reference: value & 0xff,
    status,
    outcome: outcomeOf(status),
    wantsAck: false,
  }
}

function readProtocol(protocol: number, bits: BitReader): Sds | undefined {
  if (protocol === PROTOCOL.location) return readLocation(bits)
  if (protocol === PROTOCOL.simpleText || protocol === PROTOCOL.simpleImmediateText)
    return readText(protocol, NO_HEADER, bits)
  if (protocol < 0x80) return undefined

  const [type, flags] = [bits.read(4), bits.read(4)]
  if (type === MESSAGE_TYPE.report || type === MESSAGE_TYPE.ack) {
    const [status, reference] = [bits.read(8), bits.read(8)]
    return type === MESSAGE_TYPE.ack
      ? { kind: 'ack', protocol, reference, status }
      : { kind: 'report', protocol, reference, status, outcome: outcomeOf(status), wantsAck: Boolean(flags & 8) }
  }
  if (type !== MESSAGE_TYPE.transfer || !TEXT_PROTOCOLS.includes(protocol)) return undefined
  const header = {
    wantsRead: Boolean(flags & 8),
    wantsReceived: Boolean(flags & 4),
    allowsShortReport: !(flags & 2),
    reference: bits.read(8),
    forward: flags & 1 ? readForward(bits) : null,
  }
  return readText(protocol, header, bits)
}

function readForward(bits: BitReader): TextMessage['forward'] {
  const [validity, addressType] = [bits.read(5), bits.read(3)]
  const ssi = addressType === 1 || addressType === 2 ? bits.read(24) : null
  // A short number; the network of a full identity; an external number's digits, two to a byte.
  if (addressType === 0) bits.read(8)
  if (addressType === 2) bits.read(24)
  if (addressType === 3) bits.read(8 * Math.ceil(bits.read(8) / 2))
  return { validity, ssi }
}

function readText(protocol: number, header: TransferHeader, bits: BitReader): Sds {
  const [hasTimestamp, coding] = [bits.flag(), bits.read(7)]
  const timestamp = hasTimestamp && header.reference !== null ? readTimestamp(bits) : null
  const part = protocol === PROTOCOL.concatenatedText ? readPart(bits) : null
  const body = Buffer.from(bits.rest())
  const [tail = '', senderTail = null] = /\r\r(\d{16})$/.exec(body.toString('latin1')) ?? []
  const text = decodeText(coding, body.subarray(0, body.length - tail.length))
  if (text === undefined) return { kind: 'unreadable', cause: 'unknown-coding' }
  const immediate = protocol === PROTOCOL.immediateText || protocol === PROTOCOL.simpleImmediateText
  return { kind: 'text', protocol, ...header, coding, text, immediate, timestamp, part, senderTail }
}

function readTimestamp(bits: BitReader): Timestamp {
  const utc = bits.read(4) >> 2 === 1
  return { utc, month: bits.read(4), day: bits.read(5), hour: bits.read(5), minute: bits.read(6) }
}

/** The user data header may hold other elements too. Element 0 has an 8-bit id, and element 8 a 16-bit one. */
function readPart(bits: BitReader): Part | null {
  const length = bits.read(8)
  const end = bits.left - 8 * length
  let part: Part | null = null
  while (bits.left > end) {
    const [element, size] = [bits.read(8), bits.read(8)]
    if ((element === 0 && size === 3) || (element === 8 && size === 4))
      part = { id: bits.read(8 * (size - 2)), total: bits.read(8), number: bits.read(8) }
    else bits.read(8 * size)
  }
  return part && part.total > 1 && part.number >= 1 && part.number <= part.total ? part : null
}
