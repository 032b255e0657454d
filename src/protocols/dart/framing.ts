import { EVENT_FRAME } from './event-frame.ts'

export const FRAMINGS = ['plain', 'java'] as const
export type Framing = (typeof FRAMINGS)[number]

/** Texts here hold one character per byte, and this one is UTF-8. */
export const GREETING = 'Conexi\xC3\xB3n establecida exitosamente.'
/** The order on which older sirens sound. */
export const ALARM = '$'

const LONGEST = 2048
/** Longer texts are not taken to be prefixed: their first byte could be a printable one, or a line's end. */
const LONGEST_PREFIXED = 8 * 256 - 1

export interface Piece {
  kind: 'event-frame' | 'dart2' | 'alarm' | 'greeting' | 'text' | 'broken'
  text: string
}

/** Java peers write with `writeUTF`, a length and then the text, but read by lines. So a message has a line end on both sides. */
export function framed(text: string, framing: Framing): string {
  if (framing === 'plain') return `${text}\n`
  const body = text === GREETING ? `${text}\n` : `\n${text}\n`
  // A length of 36 is the byte `$`, on which a careless siren sounds. The greeting has to keep it.
  const safe = text !== GREETING && (body.length & 0xff) === 0x24 ? `${body}\n` : body
  return String.fromCharCode(safe.length >> 8, safe.length & 0xff) + safe
}

/** Cuts a stream into messages, whether its lines are plain or carry Java's length before them. */
export class Framer {
  #pending = ''
  /** The first line of a DART II message, which ends on the next. */
  #opened: string | undefined

  push(chunk: Buffer): Piece[] {
    this.#pending += chunk.toString('latin1')
    const pieces: Piece[] = []
    for (let cut = this.#cut(); cut; cut = this.#cut())
      for (const line of cut.text.split(/[\r\n]/)) pieces.push(...this.#read(line, cut.isSure))
    return pieces
  }

  /** For when the link falls quiet or closes: a frame need not end its line. */
  flush(): Piece[] {
    const rest = this.#pending.split(/[\r\n]/)
    this.#pending = ''
    return [...rest.flatMap((line) => this.#read(line, false)), ...this.#abandon()]
  }

  get isWaiting(): boolean {
    return this.#pending !== '' || this.#opened !== undefined
  }

  /** `isSure` is false where a lone `$` might be a length, or the start of a frame that was cut short. */
  #cut(): { text: string; isSure: boolean } | undefined {
    const pending = this.#pending
    if (pending === '') return undefined
    const take = (from: number, to: number, isSure: boolean): { text: string; isSure: boolean } => {
      this.#pending = pending.slice(to)
      return { text: pending.slice(from, to), isSure }
    }
    if (pending.charCodeAt(0) <= LONGEST_PREFIXED >> 8) {
      const end = 2 + pending.charCodeAt(0) * 256 + pending.charCodeAt(1)
      // Only a prefix that is followed by text, and no other prefix, is believed. Line noise must not hold up what follows.
      const stray = pending.slice(2, end || 2).search(/[^\t\n\r -\xff]/)
      const swallows = pending.charAt(1) === '$' && /^..\w\w,\d\d,/s.test(pending)
      if (swallows) return take(1, 1, false)
      if (stray >= 0) return take(2, 2, false)
      return end <= pending.length ? take(2, end, true) : undefined
    }
    const end = pending.search(/[^\t -\xff]/)
    if (end < 0) return pending.length > LONGEST ? take(0, LONGEST, false) : undefined
    const isLineEnd = /[\r\n]/.test(pending.charAt(end))
    return take(0, end + Number(isLineEnd || end === 0), isLineEnd)
  }

  #read(line: string, isSure: boolean): Piece[] {
    const text = line.trim()
    if (text === '') return []
    const start = line.search(/D\$[\dfFM]/)
    if (start < 0 && this.#opened !== undefined && /^[\da-f *]+$/i.test(text)) {
      this.#opened += `\r${line}`
      return text.includes('*') || this.#opened.length > LONGEST ? this.#abandon('dart2') : []
    }
    const abandoned = this.#abandon()
    if (start >= 0) {
      this.#opened = line.slice(start)
      return [...abandoned, ...(line.includes('*') ? this.#abandon('dart2') : [])]
    }
    const frames = [...text.matchAll(new RegExp(EVENT_FRAME, 'g'))].map(([frame]): Piece => ({
      kind: 'event-frame',
      text: frame,
    }))
    return [...abandoned, ...(frames.length > 0 ? frames : [{ kind: kindOf(text, isSure), text }])]
  }

  #abandon(kind: Piece['kind'] = 'broken'): Piece[] {
    const text = this.#opened?.trimEnd()
    this.#opened = undefined
    return text === undefined ? [] : [{ kind, text }]
  }
}

function kindOf(text: string, isSure: boolean): Piece['kind'] {
  if (/Conexi.{1,2}n establecida/.test(text)) return 'greeting'
  if (text === ALARM && isSure) return 'alarm'
  return text.includes('$') || /(\d\d,){4}/.test(text) ? 'broken' : 'text'
}
