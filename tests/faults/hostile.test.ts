import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { cardFilters, cardOf } from '../../src/main/features/television/programme/card.ts'
import { encode } from '../../src/main/features/television/programme/encoder.ts'
import { startMailServer } from '../../src/main/simulators/mail-server.ts'
import { goTo, openBrowser, sees, signIn } from '../support/browser.ts'
import { distinctStates } from '../support/client.ts'
import { present, scratchFile, scratchFolder } from '../support/files.ts'
import { addresses, register } from '../support/incidents.ts'
import { textSentTo } from '../support/judges.ts'
import { relayAt } from '../support/mail.ts'
import { has } from '../support/needs.ts'
import { run } from '../support/processes.ts'
import { radioStation } from '../support/radio.ts'
import { runningStation, salvadoranStation } from '../support/station.ts'

/** A browser, an encoder and two PDFs take longer than all the rest. */
const isFull = process.env.FAULTS === 'full'

const MARKUP = '"><img src=x onerror=document.title=1></title><b id=b>&amp;'
const SQL = `'); DROP TABLE incidents;-- " OR 1=1 %_\\`
const SUBSTITUTIONS = '$t(nav.alerts) $& $1 %s'
/** An alert may not have these: there they are blanks to fill. */
const TEMPLATE = `{{count}} ${SUBSTITUTIONS}`
const PDF = ') Tj ET /JS (a) \\051 endstream'
const FILTER = "%{pts}':text=x,movie=a[v];\\"
const COMMANDS = 'a\x1a\r\nAT+CFUN=0\r\n+++\x1b'
const HEADERS = 'a\r\nBcc: otro@fuera.example\r\n\r\n.\r\nRCPT TO:<otro@fuera.example>'
const FORMULAS = ['=1+1', '+1+1', '-1+1', '@SUM(A1)', '=cmd|"/c a"!A1', '＝1+1']
const ODD = 'a\u202Eb\u2066c\0d\uFFFFe\uD800f_x0041_]]>'

/** Python's readers share no code with ours. */
function python(script: string, path: string): unknown {
  return JSON.parse(execFileSync('/usr/bin/python3', ['-c', `import json, sys\n${script}`, path], { encoding: 'utf8' }))
}

async function stationWith(texts: string[]) {
  const station = await salvadoranStation()
  for (const address of texts) await register(station.admin, { address })
  const { request } = station.filer()
  const report = async (format: string) => {
    const asked = encodeURIComponent(JSON.stringify({ name: 'incident-history', exercise: false, language: 'es' }))
    const response = await request(`/reports/${format}?request=${asked}`)
    return scratchFile(`informe.${format}`, await response.bytes())
  }
  return { ...station, report }
}

it('stays text in SQL and in searches', async () => {
  const texts = [SQL, 'puente NOT caído', 'address:puente ^NEAR(a b)*']
  const { admin } = await stationWith(texts)
  const found = async (search: string) => (await addresses(admin, { search })).sort()
  expect(await found('')).toEqual(texts.toSorted())
  for (const text of texts) expect(await found(text)).toEqual([text])
  // As an operator, OR would find them all.
  expect(await found('puente OR TABLE')).toEqual([])
  for (const search of [...texts, '"', '*', '{a}:', ODD])
    expect(await admin.directory.documents.query({ search })).toEqual([])
})

it('stays text in AT commands', async () => {
  const { send, stateOf, terminal } = await radioStation()
  const id = await send(101, COMMANDS)
  await expect.poll(() => stateOf(id)).toBe('received')
  const written = terminal.written()
  expect(textSentTo(101, written)).toBe('a AT+CFUN=0 +++')
  expect(written).not.toMatch(/CFUN|\+\+\+/)
  expect(written.split('\x1a')).toHaveLength(written.split('AT+CMGS=101,').length)
})

describe.runIf(has('aiosmtpd'))("as Python's own readers find it", () => {
  it("stays text in a letter's headers", async () => {
    const { admin, issue, writer, services } = await runningStation({ wired: false })
    const relay = await startMailServer()
    onTestFinished(() => relay.close())
    const name = 'COE" <otro@fuera.example>,\r\nBcc: otro@fuera.example'
    await admin.profile.change.mutate({ ...services().profile.get(), name })
    const settings = { ...relayAt(relay.port), recipients: [{ address: 'sala@coe.example' }] }
    await admin.equipment.save.mutate({ channel: 'mail', name: 'Correo', mode: 'live', enabled: true, settings })
    const id = await issue({ info: { headline: `${HEADERS} =?utf-8?Q?=0D=0ACc:_b?=`, description: HEADERS } })
    await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])

    expect(relay.letters.map(({ to }) => to)).toEqual([['sala@coe.example']])
    const read = python(
      `import email, email.policy
letter = email.message_from_binary_file(open(sys.argv[1], 'rb'), policy=email.policy.default)
print(json.dumps({'headers': sorted(letter.keys()), 'subject': letter['subject'], 'body': letter.get_body().get_content(),
  'from': email.utils.getaddresses([dict(letter.raw_items())['From']])}))`,
      scratchFile('carta.eml', present(relay.letters[0]).raw),
    )
    expect(read).toEqual({
      headers: ['Auto-Submitted', 'Content-Type', 'Date', 'From', 'MIME-Version', 'Message-ID', 'Subject', 'To'],
      from: [[expect.any(String), 'estacion@radio.example']],
      subject: `${HEADERS.replace(/\s+/g, ' ')} =?utf-8?Q?=0D=0ACc:_b?=`,
      body: expect.stringContaining(HEADERS.replaceAll('\r', '')) as string,
    })
  })

  it('stays text in both spreadsheets', async () => {
    const texts = [...FORMULAS, MARKUP, 'a",\r\n=1+1']
    const { report } = await stationWith([...texts, ODD])
    const cells = python(
      `import csv
print(json.dumps([cell for row in csv.reader(open(sys.argv[1], encoding='utf-8-sig', newline=''), strict=True) for cell in row]))`,
      await report('csv'),
    ) as string[]
    expect(cells).toEqual(expect.arrayContaining([...FORMULAS.map((text) => `'${text}`), MARKUP, 'a",\r\n=1+1']))
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([])

    const { tags, strings } = python(
      `import re, zipfile, xml.etree.ElementTree as tree
book = zipfile.ZipFile(sys.argv[1])
nodes = [node for name in book.namelist() if name[-1] != '/' for node in tree.fromstring(book.read(name)).iter()]
shown = lambda text: re.sub('_x([0-9A-Fa-f]{4})_', lambda code: chr(int(code[1], 16)), text or '')
print(json.dumps({'tags': [node.tag.split('}')[-1] for node in nodes], 'strings': [shown(node.text) for node in nodes]}))`,
      await report('xlsx'),
    ) as Record<'tags' | 'strings', string[]>
    expect(tags.filter((tag) => ['f', 'hyperlink', 'img'].includes(tag))).toEqual([])
    expect(strings).toEqual(
      expect.arrayContaining([...FORMULAS, MARKUP, expect.stringMatching(/^a\u202Eb.*f_x0041_\]\]>$/)]),
    )
  })
})

it.runIf(isFull && has('pdftotext'))('stays text in a report and a bulletin, as poppler reads them', async () => {
  const texts = [PDF, MARKUP, TEMPLATE]
  const { report } = await stationWith([...texts, ODD])
  const { issue, filer } = await runningStation()
  const id = await issue({ info: { headline: PDF, description: MARKUP, instruction: `${ODD} ${SUBSTITUTIONS}` } })
  const bulletin = scratchFile('boletin.pdf', await (await filer().request(`/bulletins/${id}`)).bytes())
  const unspaced = (text: string) => text.replace(/\s/g, '')
  for (const path of [await report('pdf'), bulletin]) {
    const { stdout, stderr } = await run('pdftotext', ['-raw', path, '-'])
    expect(stderr).toBe('')
    for (const text of [PDF, MARKUP, SUBSTITUTIONS]) expect(unspaced(stdout)).toContain(unspaced(text))
    expect(readFileSync(path, 'latin1')).not.toMatch(/\/(JS|JavaScript|URI|Launch)\b/)
  }
})

it.runIf(isFull && has('ffmpeg'))("stays text on television's card, as ffmpeg draws it", async () => {
  const folder = scratchFolder()
  const card = cardOf('COE', { exercise: false, headline: `${FILTER}\n-i a`, wake: [] })
  const { video, texts } = cardFilters(card, '320x180', 180)
  expect(video).toBe(cardFilters({ ...card, headline: 'a' }, '320x180', 180).video)
  expect(Object.values(texts)).toContain(`${FILTER} -i a`)

  const { path } = await encode(
    { card },
    { isOneSeg: true, picture: '320x180', videoKbps: 200, audioKbps: 32 },
    join(folder, 'a.ts'),
  )
  // The headline's strip, once a second. Expanded, `%{pts}` would be a running clock.
  const strips = join(folder, 'strips')
  await run('ffmpeg', [
    '-y',
    '-i',
    path,
    '-vf',
    'fps=1,crop=320:12:0:154',
    '-pix_fmt',
    'gray',
    '-f',
    'rawvideo',
    strips,
  ])
  const pixels = readFileSync(strips)
  const [early, late] = [3, 8].map((second) => pixels.subarray(second * 320 * 12, (second + 1) * 320 * 12))
  expect(present(early).filter((grey) => grey > 150).length).toBeGreaterThan(50)
  expect(present(early).filter((grey, at) => Math.abs(grey - (late?.[at] ?? 0)) > 60)).toHaveLength(0)
})

it.runIf(isFull && has('chromium'))(
  'stays text in the console and on the public page, as Chromium shows them',
  async () => {
    const { url, admin, issue, writer, reconfigure } = await runningStation()
    await reconfigure('feed', { page: true })
    const text = `${MARKUP} ${SUBSTITUTIONS}`
    const id = await issue({ info: { headline: text, description: text, web: 'javascript:document.title=1' } })
    await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])
    const incident = await register(admin, { areaId: 'EC-M', address: text, description: `${MARKUP} ${TEMPLATE}` })

    const page = await signIn(await (await openBrowser('--disable-3d-apis'))(url()), 'admin')
    const expectText = async (shown: string) => {
      await sees(page, shown)
      expect(await page.locator('img[src=x], b#b, [href^=javascript]').count()).toBe(0)
      expect(await page.title()).not.toBe('1')
    }
    await goTo(page, 'Alertas')
    await expectText(text)
    await page.locator(`a[href$="/alerts/${id}"]`).first().click()
    await expectText(text)
    await page.goto(`${url()}/#/incidents/${incident.id}`)
    await expectText(`${MARKUP} ${TEMPLATE}`)
    for (const file of ['index', id]) {
      await page.goto(`${url()}/feeds/alertas/${file}.html`)
      await expectText(text)
    }
  },
)
