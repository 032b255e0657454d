import { toSingleLine } from '../../../../protocols/text/latin.ts'
import { EXERCISE_MARK } from '../../../../shared/alerts/notice.ts'
import { shorten } from '../../../../shared/text.ts'
import type { Showing } from '../showing.ts'

export interface Card {
  title: string
  headline: string
  colour: string
  hasTone: boolean
}

export const CARD_SECONDS = 10
const TONE_SECONDS = 2
const COLUMNS = 52

/** With no alert it names the service, in silence. Only an alert that wakes sets has the tone. */
export function cardOf(
  serviceName: string,
  showing: Pick<Showing, 'exercise' | 'headline' | 'wake'> | undefined,
): Card {
  if (!showing) return { title: serviceName, headline: '', colour: '0x14202e', hasTone: false }
  const { exercise, headline, wake } = showing
  const hasTone = wake.length > 0
  if (exercise) return { title: EXERCISE_MARK, headline, colour: '0x5b2a86', hasTone }
  return { title: hasTone ? 'ALERTA' : 'AVISO', headline, colour: hasTone ? '0xa51111' : '0x1d4e89', hasTone }
}

/**
 * Users' text reaches ffmpeg in files, never in a filter. It keeps above and below the box where receivers
 * superimpose theirs. One picture a second is drawn, and repeated.
 */
export function cardFilters(
  { title, headline, colour, hasTone }: Card,
  size: string,
  height: number,
): { video: string; audio: string; texts: Record<string, string> } {
  const [first = '', ...rest] =
    toSingleLine(headline).match(new RegExp(`\\S.{0,${COLUMNS - 1}}(?= |$)|\\S{${COLUMNS}}`, 'g')) ?? []
  const lines = [
    { text: toSingleLine(title), size: 0.11, top: headline ? 0.03 : 0.44 },
    { text: first, size: 0.048, top: 0.865 },
    { text: shorten(rest.join(' '), COLUMNS), size: 0.048, top: 0.925 },
  ].filter(({ text }) => text !== '')
  const drawn = lines.map(
    ({ size: share, top }, index) =>
      `drawtext=fontfile=font.ttf:textfile=${index}.txt:expansion=none:fontcolor=white:fontsize=${Math.round(share * height)}:x=(w-tw)/2:y=${Math.round(top * height)}`,
  )
  // The two tones of the attention signal that viewers know from North American broadcasts.
  const tone = `aevalsrc='0.25*(sin(2*PI*853*t)+sin(2*PI*960*t))*lt(t,${TONE_SECONDS})':s=48000`
  return {
    video: [`color=c=${colour}:s=${size}:r=1`, ...drawn].join(),
    audio: hasTone ? tone : 'anullsrc=r=48000',
    texts: Object.fromEntries(lines.map(({ text }, index) => [`${index}.txt`, text])),
  }
}
