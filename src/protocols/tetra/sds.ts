import { toSingleLine, transliterate } from '../text/latin.ts'
import { SERVICE } from './pei.ts'

export const PROTOCOL = { text: 0x82, concatenatedText: 0x8a } as const
const CODING = { latin1: 1, utf16: 26 } as const
const MESSAGE_TYPE = { report: 1, acknowledgement: 2 }
const REPORT_WHEN_RECEIVED = 0x04
/** Some terminals refuse a longer message, although they announce 148 bytes. */
const MAX_PDU_BYTES = 130
const HEADER_BYTES = 4
const CONCATENATION_HEADER_BYTES = 6

export interface SdsText {
  coding: keyof typeof CODING
  /** Exactly what the handset will show, part by part. */
  parts: string[]
}

/** Latin-1 where every character has a spelling in it; otherwise UTF-16, which halves the room. */
export function splitText(text: string): SdsText {
  const line = toSingleLine(text)
  const latin = transliterate(line, (character) => character <= '\xff')
  const coding = latin.lost === 0 ? 'latin1' : 'utf16'
  const whole = coding === 'latin1' ? latin.text : line
  const unit = coding === 'latin1' ? 1 : 2
  if (whole.length * unit <= MAX_PDU_BYTES - HEADER_BYTES) return { coding, parts: [whole] }

  const room = (MAX_PDU_BYTES - HEADER_BYTES - CONCATENATION_HEADER_BYTES) / unit
  const parts = []
  let part = ''
  for (const character of whole) {
    if (part.length + character.length > room) {
      // Not every handset joins parts, so a short word is carried over whole.
      const carried = character === ' ' ? '' : (/(?<= )\S{0,20}$/.exec(part)?.[0] ?? '')
      parts.push(part.slice(0, part.length - carried.length))
      part = carried
    }
    part += character
  }
  return { coding, parts: [...parts, part] }
}

export interface Transfer {
  reference: number
  coding: SdsText['coding']
  text: string
  wantsReport: boolean
  /** `number` counts from 1; `id` is the same in every part of one text. */
  part?: { id: number; total: number; number: number }
}

export function writeTransfer({ reference, coding, text, wantsReport, part }: Transfer): Buffer {
  const header = [
    part ? PROTOCOL.concatenatedText : PROTOCOL.text,
    wantsReport ? REPORT_WHEN_RECEIVED : 0,
    reference,
    CODING[coding],
  ]
  if (part) header.push(5, 0, 3, part.id, part.total, part.number)
  const body = coding === 'latin1' ? Buffer.from(text, 'latin1') : Buffer.from(text, 'utf16le').swap16()
  return Buffer.concat([Buffer.from(header), body])
}

export interface DeliveryReport {
  reference: number
  outcome: 'received' | 'pending' | 'failed'
  /** The message to answer with, when the report asks for one. */
  acknowledgement?: Buffer
}

/** A full SDS-TL report, or the short one that travels as a status. Undefined for any other message. */
export function readReport(service: number, hex: string): DeliveryReport | undefined {
  const bytes = Buffer.from(hex, 'hex')
  if (service === SERVICE.status && bytes.length === 2) {
    const value = bytes.readUInt16BE()
    return value >> 10 === 0x1f
      ? { reference: value & 0xff, outcome: value & 0x200 ? 'received' : 'failed' }
      : undefined
  }
  const [protocol = 0, flags = 0, status = 0, reference] = bytes
  if (service !== SERVICE.sds || protocol < 0x80 || flags >> 4 !== MESSAGE_TYPE.report || reference === undefined)
    return undefined
  const report: DeliveryReport = { reference, outcome: outcomeOf(status) }
  if (flags & 0x08) {
    report.acknowledgement = Buffer.from([protocol, MESSAGE_TYPE.acknowledgement << 4, status === 2 ? 3 : 1, reference])
  }
  return report
}

function outcomeOf(status: number): DeliveryReport['outcome'] {
  // "Passed to another network" and "sent to a group" count as success in the standard, but no handset has spoken.
  if (status <= 0x03 || status === 0x06) return 'received'
  return status >= 0x40 && status <= 0x60 ? 'failed' : 'pending'
}
