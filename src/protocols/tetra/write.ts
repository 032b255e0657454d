import { CODING, encodeText } from './codings.ts'
import { checkRange, pduOf, SERVICE, type Pdu } from './pei.ts'
import {
  DELIVERY,
  MESSAGE_TYPE,
  PROTOCOL,
  SHORT_REPORT_PREFIX,
  SHORT_REPORT_STATUSES,
  type Part,
  type Timestamp,
} from './sds.ts'

export interface Transfer {
  reference: number
  text: string
  /** A number, or a name such as `splitText` gives. Latin-1 by default. */
  coding?: number | keyof typeof CODING
  /** Pops up on the handset. A part of a longer text cannot. */
  immediate?: boolean
  wantsReceived?: boolean
  wantsRead?: boolean
  /** True by default. */
  allowsShortReport?: boolean
  timestamp?: Timestamp
  part?: Part | undefined
}

const byte = (what: string, value: number): number => checkRange(what, value, 0xff)

export function writeTransfer(transfer: Transfer): Pdu {
  const { allowsShortReport = true, timestamp, part } = transfer
  const coding = codingOf(transfer)
  return pduOf(SERVICE.sds, [
    part ? PROTOCOL.concatenatedText : transfer.immediate ? PROTOCOL.immediateText : PROTOCOL.text,
    (transfer.wantsRead ? 8 : 0) | (transfer.wantsReceived ? 4 : 0) | (allowsShortReport ? 0 : 2),
    byte('A reference', transfer.reference),
    (timestamp ? 0x80 : 0) | coding,
    ...(timestamp ? timestampBytes(timestamp) : []),
    ...(part ? partBytes(part) : []),
    ...encodeText(coding, transfer.text),
  ])
}

/** With no SDS-TL header, and so with no reports. */
export function writeSimpleText(text: string, options: Pick<Transfer, 'coding' | 'immediate'> = {}): Pdu {
  const coding = codingOf(options)
  const protocol = options.immediate ? PROTOCOL.simpleImmediateText : PROTOCOL.simpleText
  return pduOf(SERVICE.sds, [protocol, coding, ...encodeText(coding, text)])
}

export function writeReport(report: { protocol: number; reference: number; status: number; wantsAck?: boolean }): Pdu {
  return pduOf(SERVICE.sds, [
    byte('A protocol', report.protocol),
    (MESSAGE_TYPE.report << 4) | (report.wantsAck ? 8 : 0),
    byte('A delivery status', report.status),
    byte('A reference', report.reference),
  ])
}

/** The answer to a report that asks for one. */
export function writeAck(report: { protocol: number; reference: number; status: number }): Pdu {
  return pduOf(SERVICE.sds, [
    byte('A protocol', report.protocol),
    MESSAGE_TYPE.ack << 4,
    report.status === DELIVERY.read ? DELIVERY.readAck : DELIVERY.receivedAck,
    byte('A reference', report.reference),
  ])
}

export function writeShortReport({ reference, status }: { reference: number; status: number }): Pdu {
  const type = SHORT_REPORT_STATUSES.indexOf(status)
  if (type < 0) throw new RangeError(`No short report says delivery status ${status}`)
  return writeStatus((SHORT_REPORT_PREFIX << 10) | (type << 8) | byte('A reference', reference))
}

export function writeStatus(status: number): Pdu {
  return pduOf(SERVICE.status, [checkRange('A status', status, 0xffff) >> 8, status & 0xff])
}

/** SDS types 1 to 3 take exactly 2, 4 and 8 bytes. Type 4 starts with its protocol's byte. */
export function writeData(type: 1 | 2 | 3 | 4, bytes: Uint8Array): Pdu {
  const isRight = type === 4 ? bytes.length >= 1 && bytes.length <= 255 : bytes.length === 2 ** type
  if (!isRight) throw new RangeError(`An SDS of type ${type} cannot hold ${bytes.length} bytes`)
  return pduOf(SERVICE.sds1 + type - 1, bytes)
}

function codingOf({ coding = 'latin1' }: Pick<Transfer, 'coding'>): number {
  return typeof coding === 'number' ? coding : CODING[coding]
}

function timestampBytes({ utc, month, day, hour, minute }: Timestamp): number[] {
  const time =
    (checkRange('A day', day, 31, 1) << 11) |
    (checkRange('An hour', hour, 23) << 6) |
    checkRange('A minute', minute, 59)
  return [(utc ? 0x40 : 0) | checkRange('A month', month, 12, 1), time >> 8, time & 0xff]
}

function partBytes({ id, total, number }: Part): number[] {
  const count = [byte('A total of parts', total), checkRange("A part's number", number, total, 1)]
  return checkRange("A text's id", id, 0xffff) > 0xff
    ? [6, 8, 4, id >> 8, id & 0xff, ...count]
    : [5, 0, 3, id, ...count]
}
