import { LineReader } from '../text/lines.ts'

export const SERVICE = { sds: 12, status: 13 } as const
export const MAX_SSI = 16_777_214

export type PeiEvent = { line: string } & (
  | { kind: 'ok' }
  /** `code` is that of +CME ERROR, and null for a bare ERROR. */
  | { kind: 'error'; code: number | null }
  /** The late +CMGS line. Radios write the reference in decimal or in hex, so both readings are given. */
  | { kind: 'transmission'; succeeded: boolean; references: number[] }
  | { kind: 'registration'; state: number }
  | { kind: 'message'; service: number; from: number | null; to: number | null; hex: string }
  | { kind: 'damaged' }
  | { kind: 'other' }
)

interface Header {
  line: string
  service: number
  from: number | null
  to: number | null
  bits: number
}

/** Turns a terminal's output, cut anywhere, into events. Echo and unknown lines come out as `other`. */
export class PeiReader {
  readonly #lines = new LineReader()
  #header: Header | undefined

  push(chunk: Buffer): PeiEvent[] {
    // A line that lost its end runs into the next result code.
    return this.#lines
      .push(chunk)
      .flatMap((line) => line.split(/(?<!AT)(?=\+[A-Z]{3,}[: ])/))
      .map((line) => line.trim())
      .filter(Boolean)
      .flatMap((line) => this.#read(line))
  }

  #read(line: string): PeiEvent[] {
    const header = this.#header
    this.#header = undefined
    if (header && isPayload(line, header.bits)) {
      const { service, from, to } = header
      return [{ kind: 'message', line: `${header.line} ${line}`, service, from, to, hex: line.toUpperCase() }]
    }
    const events: PeiEvent[] = header ? [{ kind: 'damaged', line: header.line }] : []
    if (!line.startsWith('+CTSDSR:')) return [...events, readResult(line)]
    this.#header = readHeader(line)
    return this.#header ? events : [...events, { kind: 'damaged', line }]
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
  const bits = Number(isLong ? fields[5] : fields.at(-1))
  if (!(bits > 0)) return undefined
  return {
    line,
    service: Number(fields[0]),
    from: isLong ? ssiOf(fields[1]) : null,
    to: ssiOf(fields[isLong ? 3 : 1]),
    bits,
  }
}

/** A full identity has the country and network before the eight digits of the SSI. */
function ssiOf(identity = ''): number | null {
  return /^\d+$/.test(identity) ? Number(identity.slice(-8)) : null
}

function readResult(line: string): PeiEvent {
  if (line === 'OK') return { kind: 'ok', line }
  if (line === 'ERROR') return { kind: 'error', line, code: null }
  const error = /^\+CME ERROR: *(\d+)/.exec(line)
  if (error) return { kind: 'error', line, code: Number(error[1]) }
  const [, state, reference] = /^\+CMGS: *\d+, *([45]), *([\da-f]+)$/i.exec(line) ?? []
  if (reference) {
    const references = [Number(/^\d+$/.test(reference) ? reference : NaN), parseInt(reference, 16)].filter(
      (value) => value < 256,
    )
    return { kind: 'transmission', line, succeeded: state === '4', references }
  }
  const registration = /^\+CREG: *(\d)/.exec(line)
  return registration ? { kind: 'registration', line, state: Number(registration[1]) } : { kind: 'other', line }
}

/** On the home network or a visited one. The numbering is not GSM's. */
export function isRegistered(state: number): boolean {
  return state === 1 || state === 5
}

/** Whether the same command can succeed later. These +CME ERROR codes fault the message itself. */
export function isRetryableError(code: number | null): boolean {
  return code === null || ![4, 24, 25, 32, 33, 34, 35].includes(code)
}

/** Header and data go in one write: no prompt is awaited. Hex keeps the text from ever being read as a command. */
export function sendCommand(to: number, pdu: Buffer): string {
  return `AT+CMGS=${to},${pdu.length * 8}\r\n${pdu.toString('hex').toUpperCase()}\x1a`
}
