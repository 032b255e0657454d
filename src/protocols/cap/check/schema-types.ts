// XML Schema's simple types, as libxml2 judges them: its xmllint is what publishers check with.

const SPACE = /^[ \t\r\n]+|(?<![ \t\r\n])[ \t\r\n]+$/g

const DATE_TIME =
  /^-?(\d{4}|[1-9]\d{4,8})-(\d\d)-(\d\d)T(\d\d):([0-5]\d):([0-5]\d(?:\.\d+)?)(Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?$/

export function isDateTime(text: string): boolean {
  const [, year = 0, month = 0, day = 0, hour = 0, minute, second] = (DATE_TIME.exec(text) ?? []).map(Number)
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0
  return year !== 0 && day >= 1 && day <= days && (hour < 24 || (hour === 24 && minute === 0 && second === 0))
}

const PLAIN = String.raw`(?:[\w.~!$&'()*+,;=-]|%[\da-f]{2})`
const SEGMENT = `(?:${PLAIN}|[:@])`
const AUTHORITY = String.raw`//(?:(?:${PLAIN}|:)*@)?(?:\[[^\]]*\]|${PLAIN}*)(?::\d{1,9})?(?:/${SEGMENT}*)*`
const PATH = `(?!//)(?:${SEGMENT}|/)*`
const URI = new RegExp(
  String.raw`^(?:[a-z][a-z\d+.-]*:|(?![^/?#]*:))(?:${AUTHORITY}|${PATH})(?:\?(?:${SEGMENT}|[/?])*)?(?:#(?:${SEGMENT}|[/?[\]])*)?$`,
  'i',
)

/** What would have to be escaped is let through. A very long one is judged by its start. */
export function isUri(text: string): boolean {
  const start = text.length > 20_000 ? text.slice(0, 20_000).replace(/%.?$/, '') : text
  return URI.test(start.replace(/[^!-~]|[<>"{}|\\^`']/g, '_'))
}

const trimmed =
  (test: (text: string) => boolean) =>
  (raw: string): boolean =>
    test(raw.replace(SPACE, ''))

export const TYPES = {
  string: (): boolean => true,
  // Spaces may follow a zone, and nothing may come before the year.
  dateTime: (raw: string): boolean => isDateTime(raw.replace(/(?<=Z|[+-]\d\d:\d\d)[ \t\r\n]+$/, '')),
  capTime: trimmed((text) => /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[-+]\d\d:\d\d$/.test(text) && isDateTime(text)),
  // An empty one takes the schema's default.
  language: (raw: string): boolean => raw === '' || /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(raw.replace(SPACE, '')),
  uri: trimmed(isUri),
  integer: trimmed((text) => /^[+-]?\d+$/.test(text)),
  decimal: trimmed((text) => /^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(text)),
}
