import { useEffect, useMemo, useState } from 'react'
import { formatLocalTime } from '../../shared/local-time.ts'
import { SECOND, UNDATED } from '../../shared/time.ts'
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
