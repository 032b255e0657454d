import { ARIBB24BrazilianJIS8Tokenizer, demuxDatagroup, demuxIndependentPES } from 'aribb24.js'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect, it, type TestContext } from 'vitest'
import { drillAlert } from '../../src/main/drill/alert-drill.ts'
import type { DrillResult } from '../../src/main/drill/results.ts'
import { extractCarousel } from '../../src/main/features/television/index.ts'
import { writeStatement } from '../../src/protocols/isdb/superimpose.ts'
import { EXAMPLE_PATH, present, readTsv, scratchFolder } from '../support/files.ts'
import { dissect, schemaErrors, textSentTo, xpath } from '../support/judges.ts'
import { dataPath, has } from '../support/needs.ts'
import { atalaya } from '../support/processes.ts'

const TABLES = [
  'Program Association Table',
  'Program Map Table',
  'Network Information Table',
  'Service Description Table',
  'Application Information Table',
  'Download Info Indication',
  'Download Data Block',
]

/** By the built command. Each start costs more than a drill, so the real alerts are given to the same functions. */
const COMMAND = {
  async issue(file: string, out: string) {
    const { status, stdout, stderr } = await atalaya('drill', '--alert', file, '--out', out, '--json')
    expect(status, stderr).toBe(0)
    return JSON.parse(stdout) as DrillResult
  },
  async extract(file: string, out: string): Promise<unknown> {
    const { status, stdout } = await atalaya('tv', 'extract', file, '--out', out)
    expect(status).toBe(0)
    return stdout
  },
}
const IN_PROCESS: typeof COMMAND = {
  issue: (file, out) => drillAlert(basename(file), readFileSync(file), out),
  extract: extractCarousel,
}

async function drill(file: string, { expect, onTestFinished }: TestContext, by = COMMAND) {
  const out = join(scratchFolder(onTestFinished), 'out')
  const { ok, deliveries } = await by.issue(file, out)
  expect([ok, ...new Set(deliveries.map(({ channel, state }) => `${channel} ${state}`))]).toEqual([
    true,
    'television confirmed',
    'tetra confirmed',
    'sirens confirmed',
    'feed confirmed',
  ])

  await by.extract(join(out, 'tv.ts'), join(out, 'files'))
  const extracted = readdirSync(join(out, 'files'))
    .filter((name) => /^[\da-f-]{36}\.xml$/.test(name))
    .map((name) => readFileSync(join(out, 'files', name)))
  expect(extracted.map((bytes) => bytes.equals(readFileSync(join(out, 'alert.xml'))))).toEqual([true])
  return { out, radioText: textSentTo(101, readFileSync(join(out, 'tetra.log'), 'latin1')) }
}

async function expectSoundStream(file: string, { expect }: TestContext) {
  const report = await dissect(file)
  expect(TABLES.filter((table) => !report.includes(table))).toEqual([])
  expect(report).toMatch(/Descriptor Tag=0xfc/i)
  expect(report).toMatch(/\[correct\]/)
  expect(
    report.match(/.*(Malformed Packet|\[incorrect|Failed Verification|Unverified|missing TS frames).*/gi),
  ).toBeNull()
}

it('drills the bundled example', async (context) => {
  const { out, radioText } = await drill(EXAMPLE_PATH, context)
  expect(radioText).toMatch(/^SIMULACRO: ¡Tsunami! Evacúe la costa de Manabí ahora\..* SIMULACRO$/)
  expect(readFileSync(join(out, 'sirens.log'), 'latin1')).toMatch(/^(![\w-]{30}\n){2}$/)
  expect(readFileSync(join(out, 'feed.xml'), 'utf8')).toContain('<title>SIMULACRO: ¡Tsunami!')
})

it.runIf(has('tshark'))("tshark reads the example's stream", async (context) => {
  await expectSoundStream(join((await drill(EXAMPLE_PATH, context)).out, 'tv.ts'), context)
})

it('aribb24.js reads our Spanish text', () => {
  const pes = present(
    demuxIndependentPES(new Uint8Array(writeStatement(['¡Evacúe Rumiñahui!', '¿Dónde? Güitig']).subarray(6))),
  )
  const tokens = new ARIBB24BrazilianJIS8Tokenizer().tokenize(present(demuxDatagroup(pes.data)))
  const text = tokens.map((token) =>
    token.tag === 'Character'
      ? token.character
      : token.tag === 'Space'
        ? ' '
        : token.tag === 'ActivePositionSet'
          ? '\n'
          : '',
  )
  expect(text.join('').normalize('NFKC')).toBe('\n¡Evacúe Rumiñahui!\n¿Dónde? Güitig')
})

describe.runIf(has('data', 'tshark', 'xmllint'))('real alerts', { timeout: 180_000 }, () => {
  const rows = has('data') ? readTsv(dataPath('cap', 'expected.tsv')) : []
  const files = (withInfo: boolean) =>
    rows.filter(({ n_info }) => (n_info !== '0') === withInfo).map(({ file = '' }) => file)
  // Latin-1, which every handset shows, has no typographic quotes or dashes.
  const plain = (text: string) =>
    text.normalize('NFC').replace(/[’‘]/g, "'").replace(/[“”]/g, '"').replace(/[–—]/g, '-').replace(/\s+/g, ' ')

  it('covers the whole folder', () => {
    expect(rows.map(({ file = '' }) => file).sort()).toEqual(
      readdirSync(dataPath('cap', 'alerts'))
        .map((name) => `alerts/${name}`)
        .sort(),
    )
  })

  it.concurrent.for(files(true))('%s', async (file, context) => {
    const original = dataPath('cap', file)
    const { out, radioText } = await drill(original, context, IN_PROCESS)
    const issued = join(out, 'alert.xml')
    context.expect(await schemaErrors(issued)).toBe('')
    context
      .expect([await xpath(issued, 'string(/alert/status)'), await xpath(issued, 'count(//info)')])
      .toEqual(['Exercise', await xpath(original, 'count(//info)')])
    await expectSoundStream(join(out, 'tv.ts'), context)

    const first = (...paths: string[]) =>
      paths.reduce(async (found, path) => (await found) || xpath(original, `string(${path})`), Promise.resolve(''))
    const headline = await first(
      '//info[./language[starts-with(., "es")]]/headline',
      '//info[1]/headline',
      '//info[1]/event',
      '//info[1]/description',
    )
    context.expect(headline).not.toBe('')
    context.expect(plain(radioText)).toContain(plain(headline))
  })

  it.for(files(false))('refuses %s, which has no info', async (file) => {
    const out = join(scratchFolder(), 'out')
    const { status, stdout, stderr } = await atalaya('drill', '--alert', dataPath('cap', file), '--out', out, '--json')
    expect([status, stdout, existsSync(out)]).toEqual([2, '', false])
    expect(stderr).toMatch(new RegExp(`^atalaya: .*${file}: .*no <info> block.*\n$`))
  })
})
