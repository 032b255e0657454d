import { useEffect, useMemo, useState } from 'react'
import { formatLocalTime } from '../../shared/local-time.ts'
import { DAY, HOUR, MINUTE, SECOND, UNDATED } from '../../shared/time.ts'
import { wordsIn } from '../../shared/words/index.ts'
import { stationNow } from '../app/connection.ts'
import { useLanguage, type Translate } from '../app/i18n.ts'
import { useSession } from '../app/session.ts'

export interface TimeFormats {
  /** 03:14 today, with the date on any other day. */
  short: (instant: number) => string
  /** 03:14:07 */
  precise: (instant: number) => string
  /** 2026-12-20 03:14:07, which sorts, and which spreadsheets read in any language. */
  sortable: (instant: number) => string
  /** UTC-5 */
  zone: string
}

/** Always 24-hour, and always in the station's zone, whatever this computer's is. */
export function useTime(): TimeFormats {
  const language = useLanguage()
  const { timeZone } = useSession().station
  return useMemo(() => {
    const undated = wordsIn(language)('time.undated')
    const sortable = (instant: number): string => (instant === UNDATED ? undated : formatLocalTime(instant, timeZone))
    const date = new Intl.DateTimeFormat(language, { timeZone, day: 'numeric', month: 'short' })
    const short = (instant: number): string => {
      if (instant === UNDATED) return undated
      const [text, today] = [sortable(instant), sortable(stationNow())]
      const year = text.slice(0, 4) === today.slice(0, 4) ? '' : ` ${text.slice(0, 4)}`
      return (text.slice(0, 10) === today.slice(0, 10) ? '' : `${date.format(instant)}${year} `) + text.slice(11, 16)
    }
    const offset =
      new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'shortOffset' }).formatToParts().at(-1)?.value ?? ''
    return { short, sortable, precise: (instant) => sortable(instant).slice(11), zone: offset.replace('GMT', 'UTC') }
  }, [language, timeZone])
}

export function useNow(stepMs = SECOND): number {
  const [now, setNow] = useState(stationNow)
  useEffect(() => {
    const timer = setInterval(() => setNow(stationNow()), stepMs)
    return () => clearInterval(timer)
  }, [stepMs])
  return now
}

export function formatMinutes(t: Translate, minutes: number): string {
  return minutes % 60 === 0 ? t('common.hours', { total: minutes / 60 }) : t('common.minutes', { total: minutes })
}

/** Rounded down, in the largest unit that fits. */
export function ageOf(t: Translate, milliseconds: number): string {
  if (milliseconds < MINUTE) return t('age.now')
  if (milliseconds < 2 * HOUR) return t('age.minutes', { total: Math.floor(milliseconds / MINUTE) })
  if (milliseconds < 2 * DAY) return t('age.hours', { total: Math.floor(milliseconds / HOUR) })
  return t('age.days', { total: Math.floor(milliseconds / DAY) })
}

/** With its units, so that nobody reads it as a time of day. Rounded down, and never below zero. */
export function formatCountdown(milliseconds: number, withSeconds = true): string {
  const seconds = Math.max(0, Math.floor(milliseconds / SECOND))
  const two = (value: number): string => String(Math.floor(value) % 60).padStart(2, '0')
  if (seconds >= 3600) return `${Math.floor(seconds / 3600)} h ${two(seconds / 60)} min`
  return `${Math.floor(seconds / 60)} min${withSeconds ? ` ${two(seconds)} s` : ''}`
}
