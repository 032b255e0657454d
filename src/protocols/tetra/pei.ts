import { LineReader } from '../text/lines.ts'

/** `sds` is type 4, of any length. Types 1 to 3 hold exactly 16, 32 and 64 bits. */
export const SERVICE = { sds1: 9, sds2: 10, sds3: 11, sds: 12, status: 13 } as const
export const MAX_SSI = 16_777_214
/** Terminals take fewer. */
const MAX_AIR_BYTES = 255

/** What travels in one SDS or status. The last byte may be padding. */
export interface Pdu {
  service: number
  bits: number
  hex: string
}

export type PeiEvent = { line: string } & (
  | { kind: 'ok' }
  /** `code` is that of +CME ERROR, and null for a bare ERROR. */
  | { kind: 'error'; code: number | null }
  | { kind: 'accepted'; instance: number }
  /** The late +CMGS line. Radios write the reference in decimal or in hex, so both readings are given; a status has none. */
  | { kind: 'transmission'; succeeded: boolean; references: number[] }
  | { kind: 'limit'; maxBits: number }
  | { kind: 'registration'; state: number; area: number | null; network: string | null }
  /** Types 0 and 6 are the terminal's own. */
  | { kind: 'identity'; type: number; mcc: number | null; mnc: number | null; ssi: number }
  | { kind: 'signal'; dbm: number | null }
  | { kind: 'battery'; percent: number }
  | ({ kind: 'message' } & Addressed & Pdu)
  | { kind: 'echo' }
  /** `beginning` is what came of a message that was cut off after its header. */
  | { kind: 'damaged'; beginning?: Addressed & Pdu }
  | { kind: 'other' }
)

interface Addressed {
  /** Null where the header names nobody, or names a telephone. */
  from: number | null
  to: number | null
  encrypted: boolean
}

type Header = Addressed & Omit<Pdu, 'hex'> & { line: string }

/** Turns a terminal's output, cut anywhere, into events. No line is dropped: an unknown one comes out as `other`. */
export class PeiReader {
  readonly #lines = new LineReader()
  #header: Header | undefined
  #listsIdentities = false

  push(chunk: Uint8Array): PeiEvent[] {
    // A line that lost its end runs into the next result code.
    return this.#lines
      .push(Buffer.from(chunk))
      .flatMap((line) => line.split(/(?<!AT)(?=\+[A-Z]{3,}[: ])/))
      .map((line) => line.trim())
      .filter(Boolean)
      .flatMap((line) => this.#read(line))
  }

  /** What is left when the input ends. */
  end(): PeiEvent[] {
    const events = this.push(Buffer.from('\n'))
    const header = this.#header
    this.#header = undefined
    return header ? [...events, { kind: 'damaged', line: header.line }] : events
  }

  #read(line: string): PeiEvent[] {
    if (/^AT([+&]|[A-Z]\d?$|$)/i.test(line) || line.endsWith('\x1a')) return [{ kind: 'echo', line }]
    const header = this.#header
    this.#header = undefined
    if (header && isPayload(line, header.bits))
      return [{ kind: 'message', ...header, line: `${header.line} ${line}`, hex: line.toUpperCase() }]
    const events: PeiEvent[] = []
    if (header) {
      // What arrived of its payload belongs to it.
      const { line: first, ...fields } = header
      if (/^[\da-f]+$/i.test(line))
        return [{ kind: 'damaged', line: `${first} ${line}`, beginning: { ...fields, hex: line.toUpperCase() } }]
      events.push({ kind: 'damaged', line: header.line })
    }
    if (line.startsWith('+CTSDSR') || '+CTSDSR'.startsWith(line)) {
      this.#header = readHeader(line)
      return this.#header ? events : [...events, { kind: 'damaged', line }]
    }
    // Only the first line of a list of identities has the prefix.
    const result = readResult(this.#listsIdentities && /^\d,\d+$/.test(line) ? `+CNUMF: ${line}` : line)
    this.#listsIdentities = result.kind === 'identity'
    return [...events, { ...result, line }]
  }
}

/** Sepura sends just the digits that the bits need; Motorola pads to whole bytes. */
function isPayload(line: string, bits: number): boolean {
  return /^[\da-f]+$/i.test(line) && [Math.ceil(bits / 4), 2 * Math.ceil(bits / 8)].includes(line.length)
}

function readHeader(line: string): Header | undefined {
  const fields = line
    .slice('+CTSDSR:'.length)
    .split(',')
    .map((field) => field.trim())
  const isLong = fields.length === 6 || fields.length === 7
  if (!isLong && fields.length !== 3 && fields.length !== 4) return undefined
  const [service, bits] = [Number(fields[0]), Number(isLong ? fields[5] : fields.at(-1))]
  if (!(service > 0 && bits > 0)) return undefined
  return {
    line,
    service,
    from: isLong ? ssiOf(fields[1], fields[2]) : null,
    to: isLong ? ssiOf(fields[3], fields[4]) : ssiOf(fields[1]),
    bits,
    encrypted: fields[6] === '1',
  }
}

const TELEPHONE_TYPES = ['3', '4']

/** A full identity has the country and network before the eight digits of the SSI. */
function ssiOf(identity = '', type = ''): number | null {
  const ssi = /^\d+$/.test(identity) ? Number(identity.slice(-8)) : NaN
  return ssi < 2 ** 24 && !TELEPHONE_TYPES.includes(type) ? ssi : null
}

function readResult(line: string): PeiEvent {
  if (line === 'OK') return { kind: 'ok', line }
  if (line === 'ERROR') return { kind: 'error', line, code: null }
  const [, name, values = ''] = /^\+([A-Z ]+): *(.*)$/.exec(line) ?? []
  const fields = values.split(',').map((field) => field.trim())
  const [first = null, second = null] = fields.map((field) => (/^\d+$/.test(field) ? Number(field) : null))
  if (name === 'CME ERROR') return { kind: 'error', line, code: first }
  const maxBits = name === 'CMGS' && /\(\d+-(\d+)\)$/.exec(values)?.[1]
  if (maxBits) return { kind: 'limit', line, maxBits: Number(maxBits) }
  if (first === null) return { kind: 'other', line }

  if (name === 'CMGS' && (second === 4 || second === 5))
    return { kind: 'transmission', line, succeeded: second === 4, references: referencesOf(fields[2]) }
  if (name === 'CMGS') return { kind: 'accepted', line, instance: first }
  if (name === 'CREG') return { kind: 'registration', line, state: first, area: second, network: fields[2] ?? null }
  if (name === 'CSQ') return { kind: 'signal', line, dbm: first === 99 ? null : -113 + 2 * first }
  if (name === 'CBC' && second !== null) return { kind: 'battery', line, percent: second }
  if (name === 'CNUMF' && second !== null) return { kind: 'identity', line, type: first, ...identityOf(fields[1]) }
  return { kind: 'other', line }
}

function referencesOf(digits = ''): number[] {
  return [/^\d+$/.test(digits) ? Number(digits) : NaN, parseInt(digits, 16)].filter((value) => value < 256)
}

/** Country and network come as 3+4, 3+5 or 4+5 digits. */
function identityOf(digits = ''): { mcc: number | null; mnc: number | null; ssi: number } {
  const network = digits.slice(0, -8)
  const split = network.length === 9 ? 4 : 3
  const isKnown = network.length >= 7 && network.length <= 9
  return {
    mcc: isKnown ? Number(network.slice(0, split)) : null,
    mnc: isKnown ? Number(network.slice(split)) : null,
    ssi: Number(digits.slice(-8)),
  }
}

/** On the home network or a visited one. The numbering is not GSM's. */
export function isRegistered(state: number): boolean {
  return state === 1 || state === 5
}

/** Whether the same command can succeed later. These +CME ERROR codes fault the message itself, or the terminal's mode. */
export function isRetryableError(code: number | null): boolean {
  return code === null || ![4, 24, 25, 32, 33, 34, 35, 40, 43].includes(code)
}

/** Chooses what the next `sendCommand` sends, and stays in force. With no `encrypted`, the radio's own setting holds. */
export function serviceCommand(service: number, encrypted?: boolean): string {
  return `AT+CTSDS=${service},0${encrypted === undefined ? '' : `,0,0,${Number(encrypted)}`}\r`
}

/** Header and data go in one write: no prompt is awaited. Hex keeps the text from ever being read as a command. */
export function sendCommand(to: number, { bits, hex }: Pdu): string {
  checkRange('An SSI', to, 2 ** 24 - 1)
  if (!isPayload(hex, bits)) throw new RangeError(`The data must be ${bits} bits in hex digits`)
  return `AT+CMGS=${to},${bits}\r\n${hex}\x1a`
}

export function pduOf(service: number, bytes: Uint8Array | number[]): Pdu {
  if (bytes.length > MAX_AIR_BYTES) throw new RangeError(`An SDS holds at most ${MAX_AIR_BYTES} bytes: split the text`)
  return { service, bits: bytes.length * 8, hex: Buffer.from(bytes).toString('hex').toUpperCase() }
}

/** `Buffer.from` alone would drop an odd last digit. */
export function bytesOf({ hex }: Pdu): Uint8Array {
  return Buffer.from(hex.length % 2 === 0 ? hex : `${hex}0`, 'hex')
}

export function checkRange(what: string, value: number, max: number, min = 0): number {
  if (!Number.isInteger(value) || value < min || value > max)
    throw new RangeError(`${what} must be a whole number from ${min} to ${max}, not ${value}`)
  return value
}
