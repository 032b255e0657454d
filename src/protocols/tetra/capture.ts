import { TextJoiner, type Joined } from './join.ts'
import { PeiReader, type PeiEvent } from './pei.ts'
import { readSds } from './read.ts'
import type { Outcome } from './sds.ts'

interface Route {
  from: number | null
  to: number | null
}

export interface Decoded extends Route {
  kind: 'text' | 'report' | 'status' | 'position' | 'other' | 'damaged'
  text?: string
  /** The parts of a text that never came. */
  missing?: number[]
  /** A status's value, or a report's delivery status. */
  status?: number
  outcome?: Outcome
  reference?: number
  lat?: number
  lon?: number
  reason?: number | null
  /** The radio's own words, for what is not understood. */
  line?: string
}

/** A capture has no clock, so a text waits for its parts for this many lines. */
const JOIN_LINES = 2000

/** A radio's output as whole messages. Answers to commands are left out. */
export class CaptureDecoder {
  /** Whether anything so far could only have come from a radio. */
  hasHeardRadio = false
  readonly #reader = new PeiReader()
  readonly #joiner = new TextJoiner<Route>()
  #lines = 0
  readonly #showsUnknown: boolean

  constructor(showsUnknown: boolean) {
    this.#showsUnknown = showsUnknown
  }

  push(chunk: Uint8Array): Decoded[] {
    return [
      ...this.#reader.push(chunk).flatMap((event) => this.#decode(event)),
      ...this.#expire(this.#lines - JOIN_LINES),
    ]
  }

  end(): Decoded[] {
    return [...this.#reader.end().flatMap((event) => this.#decode(event)), ...this.#expire(Infinity)]
  }

  #expire(before: number): Decoded[] {
    return this.#joiner.expire(before).map(wholeText)
  }

  #decode(event: PeiEvent): Decoded[] {
    const { line } = event
    this.#lines++
    if (!['other', 'echo', 'damaged'].includes(event.kind) || /^\+[A-Z]{3,}:/.test(line)) this.hasHeardRadio = true
    if (event.kind === 'damaged' || (event.kind === 'other' && this.#showsUnknown))
      return [{ kind: event.kind, from: null, to: null, line }]
    if (event.kind !== 'message') return []
    const route = { from: event.from, to: event.to }
    const sds = readSds(event)
    switch (sds.kind) {
      case 'text':
        return sds.part
          ? this.#joiner.add(route, sds.part, sds.text, this.#lines).map(wholeText)
          : [{ kind: 'text', ...route, text: sds.text }]
      case 'report':
        return [{ kind: 'report', ...route, status: sds.status, outcome: sds.outcome, reference: sds.reference }]
      case 'status':
        return [{ kind: 'status', ...route, status: sds.status }]
      case 'position': {
        const fix = sds.fix && { lat: Number(sds.fix.lat.toFixed(6)), lon: Number(sds.fix.lon.toFixed(6)) }
        return [{ kind: 'position', ...route, ...fix, reason: sds.reason }]
      }
      default:
        return [{ kind: sds.kind === 'unreadable' ? 'damaged' : 'other', ...route, line }]
    }
  }
}

function wholeText({ origin, text, missing }: Joined<Route>): Decoded {
  return { kind: 'text', ...origin, text, ...(missing.length > 0 && { missing }) }
}
