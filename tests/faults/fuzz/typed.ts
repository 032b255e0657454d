import { readName } from '../../../src/main/features/lan/names.ts'
import { searchTerms } from '../../../src/main/platform/search-terms.ts'
import { parseCellDate } from '../../../src/main/platform/tables/dates.ts'
import { toBroadcastText } from '../../../src/protocols/isdb/charset.ts'
import { wrap } from '../../../src/protocols/isdb/superimpose.ts'
import { splitText } from '../../../src/protocols/tetra/split.ts'
import { emptyInfo, newContent } from '../../../src/shared/alerts/content.ts'
import { blanksIn, filled } from '../../../src/shared/alerts/fills.ts'
import { parseDegrees, parsePosition } from '../../../src/shared/coordinates.ts'
import { readFingerprint } from '../../../src/shared/lan.ts'
import { dateOrder, parseLocalTime, parsePeriodEnd } from '../../../src/shared/local-time.ts'
import { decimalMarkOf, parseCount, parseDecimal, parseMeasure } from '../../../src/shared/numbers.ts'
import { readRequest } from '../../../src/shared/reports/request.ts'
import { foldWords, shorten } from '../../../src/shared/text.ts'
import { ofText, orNothing, type Targets } from './target.ts'

const ZONE = 'America/Guayaquil'

function finite(...values: (number | undefined)[]) {
  const read = values.filter((value) => value !== undefined)
  if (!read.every(Number.isFinite)) throw new Error(`It was read as ${read.join()}`)
  return orNothing(read)
}

export const TARGETS: Targets = {
  coordinates: ofText(['-2.27, -79.90', `(2°16'12,5" S; 79°54' O)`, 'S 2 16.2'], (text) =>
    finite(...(parsePosition(text) ?? []), parseDegrees(text, 'lat')),
  ),
  'dates and times': {
    ...ofText(['2026-12-20T03:14:07.5-05:00', '3 de abr. de 2024, 4h05 p. m.', '25/02/24', '45000,5'], (text) => {
      dateOrder(text)
      return finite(parseLocalTime(text, ZONE), parsePeriodEnd(text, ZONE), parseCellDate(text, ZONE))
    }),
    cost: 2,
  },
  numbers: ofText(['1.234.567,89', '-12.5', '119.0', '1 234'], (text) =>
    finite(parseCount(text), parseMeasure(text, decimalMarkOf([text])), parseDecimal(text)),
  ),
  'host names and fingerprints': ofText(
    ['coe.señal.example.', '[::1]', `SHA256=${'ab:'.repeat(31)}ab`],
    (text) => readName(text) ?? readFingerprint(text),
  ),
  'report addresses': ofText(
    ['{"name":"damage","exercise":false,"language":"es","filter":{"from":5,"ages":"0-4"}}'],
    readRequest,
  ),
  searches: ofText(['puente "caído" NEAR(a b)*'], (text) => searchTerms(text) && foldWords(text)),
  "a template's blanks": ofText(['Evacúe {{ zona }} a las {{hora}}'], (description) => {
    const content = { ...newContent([{ ...emptyInfo('es'), description }], []), fills: [{ name: 'zona', value: '$&' }] }
    return [blanksIn(content), filled(content)]
  }),
  'text for radios and television': {
    ...ofText(['Evacúe “ya” la playa → zona alta. '.repeat(5)], (text) => [
      splitText(text),
      wrap(toBroadcastText(text).text),
      shorten(text, 100),
    ]),
    cost: 10,
    // The longest text of an alert.
    longest: 200_000,
  },
}
