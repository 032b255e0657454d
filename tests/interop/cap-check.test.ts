import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Checker } from '../../src/protocols/cap/check/check.ts'
import { present, readTsv, scratchFolder } from '../support/files.ts'
import { dataPath, has } from '../support/needs.ts'
import { run } from '../support/processes.ts'

const check = (file: string) => new Checker().check(readFileSync(dataPath('cap', file)))
const codesIn = (cell = '') => cell.split(',').filter((code) => /^[A-Z_]+$/.test(code))

/** What Google's validator says and we do not, with the reason. */
const DIFFERENCES: Record<string, string[]> = {
  // Both are empty, and we say that the description is missing.
  'alerts/ca-ec-empty-references.xml': ['HEADLINE_AND_DESCRIPTION_SHOULD_DIFFER'],
  // The text that its three languages share is an empty instruction.
  'alerts/mo-smg.xml': ['SAME_TEXT_DIFFERENT_LANGUAGE'],
  // An area with no geocode either, for which we give the graver finding alone.
  'alerts/oasis-example-cap10-a1.xml': ['CIRCLE_POLYGON_ENCOURAGED'],
  // No two edges of its ring meet. It runs past longitude -180, which we report as an invalid polygon.
  'alerts/gdacs-1470644.xml': ['INVALID_POLYGON_SELF_INTERSECTION'],
  // Elements out of order, which we report as an invalid sequence. OTHER is Google's name for what it cannot name.
  'alerts/us-nws-expired-stub.xml': ['OTHER', 'UNSUPPORTED_ELEMENT'],
  'alerts/us-nws-huge-polygons.xml': ['UNSUPPORTED_ELEMENT'],
  // Google refuses a parameter of the standard's own example.
  'alerts/oasis-example-cap10-a3.xml': ['INVALID_VALUE'],
}

/** Errors of ours that Google's validator does not list. */
const FURTHER_ERRORS: Record<string, string[]> = {
  // Google's crashes on it.
  'alerts/se-krisinformation.xml': ['INVALID_SEQUENCE', 'UNSUPPORTED_ELEMENT'],
  // Our names for the differences above.
  'alerts/gdacs-1470644.xml': ['INVALID_POLYGON'],
  'alerts/us-nws-expired-stub.xml': ['INVALID_SEQUENCE'],
  'alerts/us-nws-huge-polygons.xml': ['INVALID_SEQUENCE'],
  // It lets +00:00 through.
  'alerts/us-usgs-latin1-signed.xml': ['UTC_AS_PLUS_ZERO'],
}

describe.runIf(has('data'))("agencies' files", () => {
  it("gives xmllint's verdict, Java's on the signature, and all that Google's validator finds", () => {
    for (const expected of readTsv(dataPath('cap', 'expected.tsv'))) {
      const { file = '', identifier, sender, sent, status, msgType, signature = '' } = expected
      const [found, ...others] = check(file)
      const state = signature === '-' ? 'unsigned' : signature.endsWith(':ok') ? 'intact' : 'failed'
      expect.soft([found, others], file).toMatchObject([
        {
          ...{ identifier, sender, sent, status, msgType },
          version: expected.cap_version,
          schemaValid: expected.xmllint === 'valid',
          infos: Number(expected.n_info),
          areas: Number(expected.n_area),
          signature: { state },
        },
        [],
      ])
      const { findings } = present(found)
      const ours = findings.map(({ code }) => (code === 'HEADLINE_OVER_160' ? 'HEADLINE_TOO_LONG' : code))
      const theirs = ['cap_errors', 'cap_warnings', 'profile_errors', 'profile_recommendations'].flatMap((column) =>
        codesIn(expected[`google_${column}`]),
      )
      expect
        .soft(
          theirs.filter((code) => !(ours as string[]).includes(code)),
          file,
        )
        .toEqual(DIFFERENCES[file] ?? [])
      const extra = findings
        .filter(({ level, code }) => level === 'error' && !theirs.includes(code))
        .map(({ code }) => code)
      expect.soft([...new Set(extra)], `${file}: errors of our own`).toEqual(FURTHER_ERRORS[file] ?? [])
    }
  })

  it('finds the alerts inside feeds and envelopes', () => {
    for (const { file = '', root, identifiers = '', n_embedded_alerts: count } of readTsv(
      dataPath('cap', 'expected-containers.tsv'),
    )) {
      const found = check(file)
      // Its bytes are not what it declares, so other tools read none of it.
      if (root === 'not-well-formed') continue
      expect.soft([found.length, found.every(({ schemaValid }) => schemaValid)], file).toEqual([Number(count), true])
      expect
        .soft(found.map(({ identifier }) => identifier).join(' ') || '-', file)
        .toContain(identifiers.replace(/ ?\.\.\.$/, ''))
    }
  })
})

const VALUES = [
  ...[
    '',
    ' ',
    'Actual',
    ' Actual',
    'actual',
    'Draft',
    'CBRNE',
    'AllClear',
    'Observed',
    'Very Likely',
    'Private',
    'a=b',
    '<b>x</b>',
    '<![CDATA[Geo]]>',
    'Ge<!-- -->o',
  ],
  ...[
    '2026-02-28T10:00:00-05:00',
    '2026-02-29T10:00:00-05:00',
    '2024-02-29T24:00:00-00:00',
    '2026-01-01T10:00:60-05:00',
    '2026-01-01T10:00:00Z',
  ],
  ...[
    '2026-01-01T10:00:00',
    '2026-01-01T10:00:00.5+14:00',
    '2026-01-01T10:00:00+14:01',
    ' 2026-01-01T10:00:00-05:00',
    '2026-01-01T10:00:00-05:00\n',
    '0000-01-01T10:00:00-05:00',
  ],
  ...['es-419', 'es_EC', ' es ', 'castellano', '12', '+12', '-1.5', '1.', '.5', '1e3', ' 7 ', '1,5'],
  ...[
    'https://a.example/año 1',
    'http://a.example/50%',
    'a#b#c',
    '://a',
    'http://[::1]:80/',
    'http://a:b/',
    'http://a/?q=[1]',
    'mailto:a@b',
    '1:a',
    '//a/b',
  ],
]
const LINES = [
  '<x/>',
  'text',
  '<?note ?>',
  '<password>a</password>',
  '<code xml:lang="es">a</code>',
  '<note xmlns="">a</note>',
  '<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"/>',
]
const VERSIONS = {
  12: 'urn:oasis:names:tc:emergency:cap:1.2',
  11: 'urn:oasis:names:tc:emergency:cap:1.1',
  10: 'http://www.incident.com/cap/1.0',
}

/** Every element of a version, one to a line. */
function everyElement(version: string) {
  const time = '2026-03-01T10:00:00-06:00'
  const pair = (name: string) => (version === '10' ? `${name}=a=b` : `<${name}> valueName=a value=b </${name}>`)
  const newer = (text: string) => (version === '10' ? '' : text)
  return `identifier=a sender=b sent=${time} status=Actual msgType=Alert source=c scope=Public restriction=d addresses=e code=f note=g
    references=h incidents=i <info> language=es category=Geo event=j ${newer('responseType=None')} urgency=Past severity=Minor certainty=Likely
    audience=k ${pair('eventCode')} effective=${time} onset=${time} expires=${time} senderName=l headline=m description=n instruction=o web=p
    contact=q ${pair('parameter')} <resource> resourceDesc=r mimeType=s size=1 uri=t ${newer('derefUri=u')} digest=v </resource>
    <area> areaDesc=w polygon=x circle=y ${pair('geocode')} altitude=1 ceiling=2 </area> </info>`
    .split(/\s+/)
    .map((item) => item.replace(/^(\w+)=(.*)/, '<$1>$2</$1>'))
}

it.runIf(has('data', 'xmllint')).each(Object.entries(VERSIONS))(
  'agrees with xmllint on altered alerts of schema %s',
  async (version, namespace) => {
    const lines = everyElement(version)
    const leaves = [...lines.keys()].filter((index) => /^<\w+>.*<\//.test(lines[index] ?? ''))
    const typed = leaves.filter((index) =>
      /^<(sent|status|scope|language|category|responseType|certainty|expires|web|size|altitude|geocode|note)>/.test(
        lines[index] ?? '',
      ),
    )
    const moves = await fc.sample(fc.tuple(fc.constantFrom(...leaves), fc.nat(lines.length)), 150)
    const altered = [
      lines,
      ...typed.flatMap((index) =>
        VALUES.map((value) =>
          lines.with(
            index,
            (lines[index] ?? '').replace(/>.*</, () => `>${value}<`),
          ),
        ),
      ),
      ...leaves.flatMap((index) => [lines.toSpliced(index, 1), lines.toSpliced(index, 0, lines[index] ?? '')]),
      ...moves.map(([from, to]) => lines.toSpliced(from, 1).toSpliced(to, 0, lines[from] ?? '')),
      ...LINES.flatMap((line) =>
        [0, 5, 10, 13, 14, lines.length - 1, lines.length]
          // xmllint lets a signature stand before an info. The schema's sequence does not, and we follow the schema.
          .filter((index) => !(line.includes('Signature') && lines[index] === '<info>'))
          .map((index) => lines.toSpliced(index, 0, line)),
      ),
    ].map((body) => `<alert xmlns="${namespace}">\n${body.join('\n')}\n</alert>`)
    const folder = scratchFolder()
    const paths = altered.map((xml, index) => {
      writeFileSync(join(folder, `${index}.xml`), xml)
      return join(folder, `${index}.xml`)
    })
    const { stderr } = await run('xmllint', [
      '--noout',
      '--nonet',
      '--schema',
      dataPath('cap', 'xsd', `cap${version}.xsd`),
      ...paths,
    ])
    const verdicts = paths.map((path) => stderr.includes(`${path} validates`))
    const disagreements = altered.flatMap((xml, index) =>
      new Checker().check(Buffer.from(xml))[0]?.schemaValid === verdicts[index]
        ? []
        : `xmllint: ${String(verdicts[index])} ${JSON.stringify(
            xml
              .split('\n')
              .slice(1, -1)
              .filter((line) => !lines.includes(line))
              .join('\n') || xml,
          )}`,
    )
    expect(disagreements).toEqual([])
    expect([verdicts[0], verdicts.filter(Boolean).length > 100, verdicts.filter((each) => !each).length > 200]).toEqual(
      [true, true, true],
    )
  },
)
