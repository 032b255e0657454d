import { SEVERITIES, URGENCIES, type CapInfo } from '../../../protocols/cap/model.ts'
import { quickBytes } from '../../../protocols/isdb/carousel-rota.ts'
import { MAX_AREA_CODES } from '../../../protocols/isdb/emergency.ts'
import { MOST_INSERTER_BYTES } from '../../../protocols/isdb/inserter-limits.ts'
import { toInserterText } from '../../../protocols/isdb/inserter.ts'
import { servicesOf } from '../../../protocols/isdb/multiplex.ts'
import type { DraftArea } from '../../../shared/alerts/content.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import {
  EXERCISE_MARK,
  languageWarnings,
  markIfExercise,
  publicSentences,
  type Notice,
} from '../../../shared/alerts/notice.ts'
import { formatAreaCode, multiplexOf, type TelevisionSettings } from '../../../shared/channels/television.ts'
import { signalLevelOf, wakePolicyOf } from '../../../shared/channels/wake-policy.ts'
import type { Message } from '../../../shared/messages/index.ts'
import type { Output } from '../../../shared/outputs.ts'
import { distinct, shorten } from '../../../shared/text.ts'
import type { History, Preview } from '../../platform/outbox/channel.ts'
import type { CodeMatch } from './area-codes.ts'
import { layOutBanner } from './banner.ts'
import type { Showing } from './showing.ts'

type Told = Pick<Preview, 'facts' | 'warnings'>
type Matcher = (given: DraftArea[]) => CodeMatch

const LISTED_CODES = 30
/** Of a CAP file, beside its info blocks: the header, the tags and the signature. */
const ENVELOPE_BYTES = 3000
/** What deflate leaves of coordinates, which are most of a large alert. */
const COMPRESSED_SHARE = 0.45

export function previewOf(
  notice: Notice,
  { name, settings }: Output<TelevisionSettings>,
  history: History<Showing>,
  match: Matcher,
): Preview<Showing> {
  const { wake, level, ...signal } = signalFor(notice, settings, history, match)
  const isInserter = settings.destination.kind === 'inserter'
  const { pages, ...text } = isInserter ? inserterText(notice, wake, history) : streamText(notice, settings)
  const payload: Showing = {
    wake,
    level,
    pages,
    exercise: notice.exercise,
    rank: Math.min(99, ...notice.infos.map(rankOf)),
    headline: publicSentences(notice)[0] ?? '',
  }
  // An inserter shows nothing without a signal. A message that follows one still has to stop it.
  const isIdle = isInserter && wake.length === 0 && history.earlier.size === 0
  return {
    pages: pages.map((rows) => rows.join('\n')),
    facts: [...signal.facts, ...text.facts],
    warnings: [...signal.warnings, ...text.warnings],
    targets: isIdle ? [] : [{ target: 'stream', label: name, payload }],
  }
}

function rankOf({ severity, urgency }: CapInfo): number {
  return SEVERITIES.indexOf(severity) * URGENCIES.length + URGENCIES.indexOf(urgency)
}

function signalFor(
  notice: Notice,
  settings: TelevisionSettings,
  history: History<Showing>,
  match: Matcher,
): Told & Pick<Showing, 'wake' | 'level'> {
  const silent = { wake: [], level: 0 as const, warnings: [] }
  if (isClosing(notice.kind)) return { ...silent, facts: [{ code: 'tv.endsWaking' }] }
  const policy = wakePolicyOf(settings)
  const grave = notice.infos.filter((info) => signalLevelOf(info, policy) !== undefined)
  if (grave.length === 0) return { ...silent, facts: [{ code: 'tv.belowThreshold' }] }

  const { codes, places, uncovered, unplaced, isRough } = match(grave.flatMap(notice.givenAreasOf))
  const wake = codes.slice(0, MAX_AREA_CODES)
  const level = grave.some((info) => signalLevelOf(info, policy) === 0) ? 0 : 1
  const together = distinct([...wake, ...history.others().flatMap(({ payload }) => payload.wake)]).length
  const listed = (all: number[]): string =>
    all.slice(0, LISTED_CODES).map(formatAreaCode).join(', ') +
    (all.length > LISTED_CODES ? ` (+${all.length - LISTED_CODES})` : '')
  const warnings: (Message | false)[] = [
    wake.length === 0 && { code: 'tv.noAreaCode' },
    wake.length > 0 && uncovered.length > 0 && { code: 'tv.areaWithoutCode', params: { names: uncovered.join(', ') } },
    unplaced.length > 0 && { code: 'tv.onlyNamed', params: { names: shorten(unplaced.join('; '), 200) } },
    codes.length > wake.length && {
      code: 'tv.tooManyCodes',
      params: { total: codes.length, most: MAX_AREA_CODES, codes: listed(codes.slice(MAX_AREA_CODES)) },
    },
    wake.length > 0 &&
      together > MAX_AREA_CODES && { code: 'tv.sharesCodes', params: { total: together, most: MAX_AREA_CODES } },
    isRough && { code: 'tv.roughAreas' },
  ]
  const facts: Message[] = [
    { code: 'tv.wakes', params: { codes: listed(wake) } },
    ...(places.length > 0
      ? [{ code: 'tv.wakesPlaces', params: { names: shorten(places.join(', '), 400) } } as const]
      : []),
    { code: `tv.level${level}` },
  ]
  return { wake, level, facts: wake.length > 0 ? facts : [], warnings: warnings.filter((warning) => warning !== false) }
}

function streamText(notice: Notice, settings: TelevisionSettings): Told & Pick<Showing, 'pages'> {
  if (notice.kind === 'cancel')
    return { pages: [], facts: [{ code: 'tv.clears' }, { code: 'tv.carousel' }], warnings: [] }
  const { pages, warnings } = layOutBanner(notice)
  const kbps = Math.min(...servicesOf(multiplexOf(settings)).map(({ carouselKbps }) => carouselKbps))
  const embedded = notice.infos
    .flatMap(({ resources }) => resources)
    .reduce((sum, { derefUri }) => sum + derefUri.length, 0)
  const bytes =
    embedded +
    (JSON.stringify(notice.infos).length - embedded + ENVELOPE_BYTES) * (settings.compresses ? COMPRESSED_SHARE : 1)
  if (bytes > quickBytes(kbps))
    warnings.push({ code: 'tv.slowCarousel', params: { seconds: Math.ceil((2 * bytes) / quickBytes(kbps)), kbps } })
  return { pages, facts: [{ code: 'tv.carousel' }], warnings }
}

function inserterText(notice: Notice, wake: number[], history: History<Showing>): Told & Pick<Showing, 'pages'> {
  if (wake.length === 0) return { pages: [], facts: [{ code: 'inserter.needsSignal' }], warnings: [] }
  const room = MOST_INSERTER_BYTES - (notice.exercise ? 2 * EXERCISE_MARK.length + 3 : 0)
  const { text, lost } = toInserterText(publicSentences(notice).join(' '))
  // Cut at a sentence's end where there is one: half an instruction can say the opposite.
  const end = text.slice(0, room + 1).search(/[.!?] (?!.*[.!?] )/) + 1
  const kept = text.length <= room ? text : end > 0 ? text.slice(0, end) : `${text.slice(0, room - 3)}...`
  const warnings = languageWarnings(notice)
  if (history.others().some(({ payload }) => payload.wake.length > 0)) warnings.push({ code: 'inserter.takesTurns' })
  if (kept !== text) warnings.push({ code: 'plan.shortened' })
  if (lost > 0) warnings.push({ code: 'tv.lostCharacters', params: { total: lost } })
  return { pages: [[markIfExercise(notice, kept)]], facts: [{ code: 'inserter.untested' }], warnings }
}
