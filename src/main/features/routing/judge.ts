import { hash } from 'node:crypto'
import { readDart2 } from '../../../protocols/dart/dart2.ts'
import { readEventFrame, type FrameRules } from '../../../protocols/dart/event-frame.ts'
import type { Piece } from '../../../protocols/dart/framing.ts'
import type { Report } from '../../../protocols/dart/sample.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { FrameVerdict } from '../../../shared/tsunami/routes.ts'

/** Clocks may differ by this much. */
export const AHEAD_MS = 5 * MINUTE

export interface Judged {
  verdict: FrameVerdict
  /** Of a sound frame. */
  report?: Report
  digest?: string
}

export interface Circumstances {
  rules: FrameRules
  now: number
  freshMs: number
  hasSeen: (digest: string) => boolean
  /** Whether a recent message that was triggered from shore holds this text. */
  wasManual: (text: string) => boolean
}

export function judge({ kind, text }: Piece, { rules, now, freshMs, hasSeen, wasManual }: Circumstances): Judged {
  if (kind !== 'event-frame' && kind !== 'dart2') return { verdict: kind === 'broken' ? 'shape' : kind }
  const report = kind === 'dart2' ? readDart2(text, now, rules.check !== 'none') : readEventFrame(text, rules)
  if (typeof report === 'string') return { verdict: report }
  // A repeat counts its tries, and so has another checksum.
  const digest = hash('sha1', kind === 'dart2' ? text.replace(/\d\d? *\*.*$/s, '') : text.toUpperCase())
  const { samples, triggeredAt, isManual } = report
  const verdictOf = (): FrameVerdict => {
    if (hasSeen(digest)) return 'repeated'
    // A standard message is stamped before the hour that it covers is over.
    if ((triggeredAt ?? samples[0]?.at ?? 0) > now + AHEAD_MS) return 'future'
    // Older firmware marks only an event's first minutes. Its later messages name the same trigger.
    const trigger = /tt \S+/.exec(text)?.[0]
    if (isManual === true || (trigger !== undefined && wasManual(trigger))) return 'manual'
    if (triggeredAt === undefined) return 'data'
    if (now - triggeredAt <= freshMs) return 'event'
    // Event mode goes on for hours after its trigger.
    return now - (samples.at(-1)?.at ?? 0) <= freshMs ? 'data' : 'old'
  }
  return { verdict: verdictOf(), report, digest }
}
