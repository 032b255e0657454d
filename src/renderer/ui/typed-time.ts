import { formatLocalTime, parseLocalTime } from '../../shared/local-time.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { UNDATED } from '../../shared/time.ts'
import { stationNow } from '../app/connection.ts'
import { useT } from '../app/i18n.ts'
import { useSession } from '../app/session.ts'

export interface TypedTime {
  /** `20/12/2026 03:14` */
  write: (instant: number) => string
  /** Empty is now, and a time alone is today's. Text left as it was gives back `original`, seconds and all. */
  read: (text: string, field: string, original?: number) => number
}

/** Times are typed as text: a browser's own picker would follow the computer's locale and zone, not the station's. */
export function useTypedTime(): TypedTime {
  const { timeZone } = useSession().station
  const undated = useT()('time.undated')
  const write = (instant: number): string =>
    instant === UNDATED
      ? undated
      : formatLocalTime(instant, timeZone).replace(/^(\d+)-(\d+)-(\d+) (\d+:\d+).*/, '$3/$2/$1 $4')
  return {
    write,
    read(typed, field, original) {
      const text = typed.trim()
      if (original !== undefined && text === write(original)) return original
      if (text === '') return original ?? stationNow()
      const instant = parseLocalTime(
        /^\d{1,2}:\d\d$/.test(text) ? `${write(stationNow()).slice(0, 10)} ${text}` : text,
        timeZone,
      )
      if (instant === undefined) throw new Refusal('time.unreadable', undefined, field)
      return instant
    },
  }
}
