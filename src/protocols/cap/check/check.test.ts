import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { ACTUAL_EXAMPLE, present } from '../../../../tests/support/files.ts'
import { readCap } from '../read.ts'
import { Checker } from './check.ts'
import type { FindingCode } from './findings.ts'

const CLEAN = ACTUAL_EXAMPLE.replace(
  '<headline>',
  '<expires>2026-12-01T09:00:00-05:00</expires><senderName>COE</senderName><headline>',
).replace('<area>', '<web>https://coe.example/</web><contact>911</contact><area>')
const INFO = present(/<info>[^]*<\/info>/.exec(CLEAN))[0]
const EARLIER = 'a@b,1,2026-12-01T03:00:00-05:00'

type Change = (xml: string) => string
const set =
  (name: string, text: string | null): Change =>
  (xml) =>
    xml.replace(new RegExp(`<${name}>[^]*?</${name}>`), () => (text === null ? '' : `<${name}>${text}</${name}>`))
const after =
  (name: string, added: string): Change =>
  (xml) =>
    xml.replace(`</${name}>`, (end) => end + added)
const secondInfo = (...changes: Change[]) =>
  after(
    'info',
    changes.reduce((xml, change) => change(xml), INFO),
  )
const references = (text: string) => after('note', `<references>${text}</references>`)
const resource = (rest: string, type = 'text/plain') =>
  after('contact', `<resource><resourceDesc>a</resourceDesc><mimeType>${type}</mimeType>${rest}</resource>`)
const inEnglish = [
  set('language', 'en'),
  ...['event', 'headline', 'description', 'instruction'].map((name) => set(name, `In English: ${name}`)),
]

const check = (content: string | Buffer) => present(new Checker().check(Buffer.from(content))[0])
const codesOf = (...changes: Change[]) =>
  check(changes.reduce((xml, change) => change(xml), CLEAN)).findings.map(({ level, code }) => `${level} ${code}`)

it('finds nothing in a complete alert, in one language or two', () => {
  expect([codesOf(), codesOf(secondInfo(...inEnglish))]).toEqual([[], []])
})

const RULES: Record<string, [FindingCode, ...Change[]][]> = {
  error: [
    ['INVALID_IDENTIFIER', set('identifier', 'a b')],
    ['INVALID_SENDER', set('sender', 'a,b')],
    ['UTC_AS_PLUS_ZERO', set('sent', '2026-12-01T08:10:00+00:00')],
    ['PRIVATE_NEEDS_ADDRESSES', set('scope', 'Private')],
    ['RESTRICTED_NEEDS_RESTRICTION', set('scope', 'Restricted')],
    ['RESTRICTION_SCOPE_MISMATCH', after('scope', '<restriction>a</restriction>')],
    ['UNBALANCED_QUOTES', after('note', '<incidents>"a b</incidents>')],
    ['INVALID_REFERENCES', references('a@b,1')],
    ['UPDATE_OR_CANCEL_MUST_REFERENCE', set('msgType', 'Ack')],
    ['CIRCULAR_REFERENCE', references('ejemplos@atalaya.example,ejemplo-tsunami-manabi,2026-12-01T03:10:00-05:00')],
    ['INVALID_LANGUAGE', set('language', 'es_EC')],
    ['INVALID_WEB', set('web', 'coe.example')],
    ['INVALID_MIME_TYPE', resource('', 'png')],
    ['INVALID_URI', resource('<uri>https://a.example/a b</uri>')],
    ['RELATIVE_URI_MISSING_DEREF_URI', resource('<uri>mapa.png</uri>')],
    ['INVALID_DEREF_URI', resource('<derefUri>¿?</derefUri>')],
    ['INVALID_RESOURCE_SIZE', resource('<size>900</size><derefUri>aG9sYQ==</derefUri>')],
    ['INVALID_RESOURCE_DIGEST', resource(`<derefUri>aG9sYQ==</derefUri><digest>${'0'.repeat(40)}</digest>`)],
    ['INVALID_POLYGON', set('polygon', '0,0 0,1 1,1 1,0')],
    ['INVALID_POLYGON', set('polygon', '0,0 0,1 0,0')],
    ['INVALID_CIRCLE', after('polygon', '<circle>-98.5,10 5</circle>')],
    ['INVALID_AREA', after('polygon', '<ceiling>5</ceiling>')],
    ['INVALID_ALTITUDE_CEILING_RANGE', after('polygon', '<altitude>10</altitude><ceiling>5</ceiling>')],
    ['SIGNATURE_MISPLACED', after('area', '<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"/>')],
  ],
  warning: [
    ['POSTDATED_REFERENCE', references('a@b,1,2026-12-01T04:00:00-05:00')],
    ['REPEATED_REFERENCE', references(`${EARLIER} ${EARLIER}`)],
    ['NOTE_EXPECTED', set('status', 'Exercise'), set('note', null)],
    ['INFO_OVERRIDES_EARLIER', secondInfo(set('severity', 'Minor'))],
    ['ASSESS_IN_PUBLIC_WARNING', set('responseType', 'Assess')],
    ['CERTAINTY_VERY_LIKELY_DEPRECATED', set('certainty', 'Very Likely')],
    ['HEADLINE_OVER_160', set('headline', 'a'.repeat(161))],
    ['ACRONYM_WITH_DOTS', set('valueName', 'O.E.T.')],
    [
      'HOLES_NOT_SUPPORTED',
      after('polygon', '<geocode><valueName>EXCLUDE_POLYGON</valueName><value>a</value></geocode>'),
    ],
    ['TEXT_CONTAINS_HTML_ENTITIES', set('description', 'a&amp;nbsp;b')],
    ['TEXT_CONTAINS_HTML_TAGS', set('description', 'a&lt;br/>b')],
    ['SAME_TEXT_DIFFERENT_LANGUAGE', secondInfo(set('language', 'en'))],
    ['INFO_IS_REQUIRED', set('info', null)],
    ['CATEGORIES_MUST_MATCH', secondInfo(...inEnglish, set('category', 'Met'))],
    ['EVENT_CODES_MUST_MATCH', secondInfo(...inEnglish, set('value', 'OET-000'))],
    ['DESCRIPTION_IS_REQUIRED', set('description', null)],
    ['AREA_IS_REQUIRED', set('area', null)],
    ['CIRCLE_POLYGON_OR_GEOCODE_IS_REQUIRED', set('polygon', null)],
    ['ONSET_AFTER_EXPIRES', after('eventCode', '<onset>2026-12-02T00:00:00-05:00</onset>')],
  ],
  advice: [
    ['LANGUAGE_MISSING', set('language', null)],
    ['TEST_ALERT_DISCOURAGED', set('status', 'Test')],
    ['HEADLINE_TOO_LONG', set('headline', 'a'.repeat(141))],
    ['EVENT_TOO_LONG', set('event', 'a'.repeat(36))],
    ['DESCRIPTION_AND_INSTRUCTION_SHOULD_DIFFER', set('description', 'a'), set('instruction', 'a')],
    ['UNKNOWN_SEVERITY_DISCOURAGED', set('severity', 'Unknown')],
    ['EVENTS_IN_SAME_LANGUAGE_SHOULD_MATCH', secondInfo(set('event', 'Otro'))],
    ['TIME_IN_UTC', set('sent', '2026-12-01T08:10:00-00:00')],
    ['TIME_BEFORE_SENT', after('eventCode', '<effective>2026-12-01T00:00:00-05:00</effective>')],
    ['RESOURCE_SIZE_RECOMMENDED', resource('<uri>https://a.example/a</uri>')],
    ['EMBEDDED_RESOURCE', resource('<derefUri>aG9sYQ==</derefUri>')],
  ],
}

describe.each(Object.entries(RULES))('gives as %s', (level, rules) => {
  it.each(rules)('%s', (code, ...changes) => {
    expect(codesOf(...changes)).toContain(`${level} ${code}`)
  })
})

it('notices an identifier used again with other content, and not a mere copy', () => {
  const checker = new Checker()
  const errors = [CLEAN, CLEAN.replaceAll('\n  ', '\n'), set('headline', 'Otro')(CLEAN)].map((xml) =>
    checker.check(Buffer.from(xml))[0]?.findings.map(({ code }) => code),
  )
  expect(errors).toEqual([[], [], ['IDENTIFIER_REUSED']])
})

it('warns of an earthquake alert that covers nobody and never ends, although it is valid', () => {
  expect(
    codesOf(
      set('polygon', null),
      after('areaDesc', '<circle>-0.2407885,-78.5290947 0</circle>'),
      set('expires', null),
      set('web', null),
    ).sort(),
  ).toEqual(['advice NONZERO_CIRCLE_RADIUS_RECOMMENDED', 'warning EXPIRES_IS_REQUIRED', 'warning WEB_IS_REQUIRED'])
})

it('sees what follows a processing instruction', () => {
  expect(codesOf(after('sender', '<?nota ?>'), set('web', 'a'))).toEqual(['error INVALID_WEB'])
})

it.each([
  ['a BOM', Buffer.from(`\uFEFF${CLEAN}`)],
  ['Latin-1', iconv.encode(CLEAN.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
  ['UTF-16', iconv.encode(CLEAN.replace('UTF-8', 'UTF-16'), 'utf16le', { addBOM: true })],
  ['big-endian UTF-16', iconv.encode(CLEAN.replace('UTF-8', 'UTF-16'), 'utf16be', { addBOM: true })],
])('checks and reads a file saved with %s like a clean one', (_how, bytes) => {
  expect([check(bytes), readCap(bytes)]).toEqual([check(CLEAN), readCap(Buffer.from(CLEAN))])
})

describe("what other tools' users reported", () => {
  it('a ring that crosses itself was published', () => {
    expect(codesOf(set('polygon', '0,0 1,1 0,1 1,0 0,0'))).toEqual(['error INVALID_POLYGON_SELF_INTERSECTION'])
  })

  it('an alert was published already expired', () => {
    expect(codesOf(set('sent', '2025-07-07T10:00:00-05:00'), set('expires', '2025-05-27T10:00:00-05:00'))).toEqual([
      'warning EFFECTIVE_NOT_AFTER_EXPIRES',
    ])
  })

  it("an authority's OID named a message", () => {
    expect(codesOf(set('identifier', 'urn:oid:2.49.0.0.218.0.2026.1'))).toEqual(['warning AUTHORITY_OID_AS_IDENTIFIER'])
  })

  it('a valid alert was refused for a newline after <polygon>', () => {
    expect(codesOf(set('polygon', '\n0,0 0,1 1,1 0,0\n'))).toEqual([])
  })

  it('a national feed was unreadable for a headline before senderName', () => {
    const xml = after('headline', '<senderName>COE</senderName>')(set('senderName', null)(CLEAN))
    expect(codesOf(() => xml)).toEqual(['error INVALID_SEQUENCE'])
    expect(readCap(Buffer.from(xml)).alert).toEqual(readCap(Buffer.from(CLEAN)).alert)
  })
})
