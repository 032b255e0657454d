import type { CapInfo } from '../../protocols/cap/model.ts'
import { formatCapTime } from '../../protocols/cap/time.ts'
import type { Language } from '../messages/catalogue.ts'
import { distinct } from '../text.ts'
import { wordsIn } from '../words/index.ts'
import { isEnglish, leadingInfos } from './content.ts'

type Labelled = [label: string, text: string]

/** One text of an alert as people read it. The public page, the bulletin and the e-mail each only lay it out. */
export interface Sheet {
  info: CapInfo
  /** Of the labels. */
  language: Language
  /** What to do comes first. */
  texts: Labelled[]
  facts: Labelled[]
}

/** With the zone, since the reader may be anywhere: `2026-12-20 03:14 (UTC-05:00)`. */
export function readableTime(instant: number, timeZone: string): string {
  return formatCapTime(instant, timeZone).replace(/T(\d\d:\d\d):\d\d(.*)/, ' $1 (UTC$2)')
}

export function sheetsOf(infos: CapInfo[], timeZone: string): Sheet[] {
  return distinct([...leadingInfos(infos), ...infos]).map((info) => {
    const language = isEnglish(info) ? 'en' : 'es'
    const say = wordsIn(language)
    const given = (pairs: Labelled[]): Labelled[] => pairs.filter(([, text]) => text.trim() !== '')
    const time = (instant: number | null): string => (instant === null ? '' : readableTime(instant, timeZone))
    const ratings: Labelled[] = [
      [say('cap.severity'), say(`severity.${info.severity}`)],
      [say('cap.urgency'), say(`urgency.${info.urgency}`)],
      [say('cap.certainty'), say(`certainty.${info.certainty}`)],
    ]
    return {
      info,
      language,
      texts: given([
        [say('cap.instruction'), info.instruction],
        [say('cap.description'), info.description],
        [say('cap.area'), distinct(info.areas.map(({ description }) => description)).join(', ')],
      ]),
      facts: given([
        // "Minor" under an all-clear would read as a warning.
        ...(info.urgency === 'Past' ? [] : ratings),
        [say('cap.audience'), info.audience],
        [say('cap.effective'), time(info.effective)],
        [say('cap.onset'), time(info.onset)],
        [say('cap.expires'), time(info.expires)],
        [say('cap.senderName'), info.senderName],
        [say('cap.contact'), info.contact],
        [say('cap.web'), info.web],
      ]),
    }
  })
}
