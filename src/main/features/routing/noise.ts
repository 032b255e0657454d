import { isUtf8 } from 'node:buffer'
import type { Piece } from '../../../protocols/dart/framing.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Clock } from '../../platform/clock.ts'

/** A click on the line makes one or two such pieces, and must not cost a real signal. */
const NOISY = { garbled: 4, ofLast: 16, withinMs: 5 * SECOND }

const isGarbled = ({ kind, text }: Piece): boolean =>
  (kind === 'text' || kind === 'broken') && (/[^\t -\xff]/.test(text) || !isUtf8(Buffer.from(text, 'latin1')))

/**
 * A `$` has no check, and random bytes hold one on a line of its own every few minutes. So on a connection that is
 * bringing garbage it is passed on as damaged.
 */
export function noiseFilter(clock: Clock): (piece: Piece) => Piece {
  let recent: boolean[] = []
  let garbledAt = -Infinity
  return (piece) => {
    const now = clock.steady()
    if (now - garbledAt > NOISY.withinMs) recent = []
    if (piece.kind === 'alarm' && recent.filter(Boolean).length >= NOISY.garbled) return { ...piece, kind: 'broken' }
    recent = [...recent, isGarbled(piece)].slice(-NOISY.ofLast)
    if (recent.at(-1)) garbledAt = now
    return piece
  }
}
