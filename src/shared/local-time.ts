import { utcOffsetMinutes } from '../protocols/cap/time.ts'
import { fold } from './text.ts'
import { MINUTE, SECOND } from './time.ts'

const MONTHS = [
  /^(ene|jan)/,
  /^feb/,
  /^mar/,
  /^(abr|apr)/,
  /^may/,
  /^jun/,
  /^jul/,
  /^(ago|aug)/,
  /^se[pt]/,
  /^oct/,
  /^nov/,
  /^(dic|dec)/,
]
const YEAR_FIRST = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})(?!\d)/
const DAY_FIRST = /^(\d{1,2})(?:[-/. ]| de )(\d{1,2}|[a-z]+)\.?(?:[-/. ]| de )(\d{4}|\d{2})(?![\d:])/
const TIME = /^(?:[t ]|, )(\d{1,2})[:h](\d{2})(?::(\d{2})(?:[.,]\d+)?)? ?(?:([ap])\.? ?m\.?)? ?(z|utc|[+-]\d\d:?\d\d)?$/

/** `2026-12-20 03:14:07` in a zone. It sorts, and spreadsheets read it in any language. */
export function formatLocalTime(instant: number, timeZone: string): string {
  return new Date(instant + utcOffsetMinutes(instant, timeZone) * MINUTE).toISOString().slice(0, 19).replace('T', ' ')
}

/** A date, year first or day first, with an optional time. A day that does not exist is undefined, never rolled over. */
export function parseLocalTime(typed: string, timeZone: string): number | undefined {
  const text = fold(typed).replace(/\s+/g, ' ').trim()
  const yearFirst = YEAR_FIRST.exec(text)
  const date = yearFirst ?? DAY_FIRST.exec(text)
  if (!date) return undefined
  const [year = '', month = '', day = ''] = yearFirst ? date.slice(1) : date.slice(1).reverse()
  const rest = text.slice(date[0].length)
  const time = rest === '' ? [] : TIME.exec(rest)
  if (!time) return undefined

  const [, hours = '0', minutes = '0', seconds = '0', half, offset] = time
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours)
  const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.findIndex((name) => name.test(month))
  const wall = new Date(
    Date.UTC(
      Number(year) + (year.length === 2 ? 2000 : 0),
      monthIndex,
      Number(day),
      hour,
      Number(minutes),
      Number(seconds),
    ),
  )
  const exists =
    wall.getUTCMonth() === monthIndex &&
    wall.getUTCDate() === Number(day) &&
    wall.getUTCHours() === hour &&
    Number(seconds) < 60
  if (!exists || (half && Number(hours) > 12)) return undefined
  if (offset)
    return (
      Date.parse(wall.toISOString().slice(0, 19) + (offset.startsWith('u') ? 'Z' : offset.toUpperCase())) || undefined
    )
  const guess = wall.getTime() - utcOffsetMinutes(wall.getTime(), timeZone) * MINUTE
  return wall.getTime() - utcOffsetMinutes(guess, timeZone) * MINUTE
}

/** The first instant after a typed day or minute, so that "until the 20th" takes in all of the 20th. */
export function parsePeriodEnd(typed: string, timeZone: string): number | undefined {
  const isDay = !/\d[:h]\d\d/.test(typed)
  const start = parseLocalTime(isDay ? `${typed} 23:59` : typed, timeZone)
  return start === undefined ? undefined : start + (/[T ]\d\d?:\d\d:\d\d/i.test(typed) ? SECOND : MINUTE)
}

/** What a date such as 25/02/2024 proves about the order of its file. Most prove nothing. */
export function dateOrder(text: string): 'day-first' | 'month-first' | 'either' | undefined {
  const [first, second] = (/^\s*(\d{1,2})[-/.](\d{1,2})[-/.]\d/.exec(text) ?? []).slice(1).map(Number)
  if (first === undefined || second === undefined || first === second || (first > 12 && second > 12)) return undefined
  return first > 12 ? 'day-first' : second > 12 ? 'month-first' : 'either'
}
