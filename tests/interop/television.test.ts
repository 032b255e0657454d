import { ARIBB24BrazilianJIS8Tokenizer, demuxMPEGTS } from 'aribb24.js'
import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { ACTUAL_EXAMPLE, cut, scratchFolder } from '../support/files.ts'
import { dissect } from '../support/judges.ts'
import { has } from '../support/needs.ts'
import { atalaya, BIN, run } from '../support/processes.ts'
import { makeVideo } from '../support/streams.ts'

const HEADLINE = '¡Evacúe Rumiñahui!'

function workshop() {
  const folder = scratchFolder()
  const [alert, out] = [join(folder, 'alert.xml'), join(folder, 'out.ts')]
  writeFileSync(alert, ACTUAL_EXAMPLE.replace(/<headline>.*?</, `<headline>${HEADLINE} %{pts} 'a':b\\<`))
  const mux = async (...args: string[]) => {
    const { status, stderr } = await atalaya(
      'tv',
      'mux',
      alert,
      '--out',
      out,
      '--area',
      '0x123',
      '--area',
      '1110',
      ...args,
    )
    expect([status, stderr]).toEqual([0, ''])
  }
  return { folder, alert, out, mux }
}

async function expectDecodes(path: string, streams: object[]) {
  const decoded = await run('ffmpeg', [
    '-v',
    'error',
    '-xerror',
    '-i',
    path,
    '-map',
    '0:v',
    '-map',
    '0:a',
    '-f',
    'null',
    '-',
  ])
  expect([decoded.status, decoded.stderr]).toEqual([0, ''])
  const { stdout } = await run('ffprobe', ['-v', 'quiet', '-of', 'json', '-show_streams', path])
  const found = (JSON.parse(stdout) as { streams: { codec_type: string }[] }).streams
  expect(found.filter(({ codec_type }) => ['video', 'audio'].includes(codec_type))).toMatchObject(streams)
}

async function expectTshark(path: string) {
  const report = await dissect(path)
  expect(report).toMatch(/Descriptor Tag=0xfc[^]*?bf04123f456f/i)
  for (const table of [
    'Network Information',
    'Service Description',
    'Time Offset',
    'Application Information',
    'Download Info',
  ])
    expect(report).toContain(table)
  expect(report.match(/.*(Malformed Packet|\[incorrect|Failed Verification|missing TS frames).*/gi)).toBeNull()
}

/** No gap between clock references, no break in a counter, and nothing that arrives after it should be decoded. */
async function expectTsreport(path: string) {
  const { stdout, stderr } = await run('tsreport', ['-b', path])
  expect(stdout).toMatch(/Bad \(>\.1s\) gaps: 0/)
  expect(stdout).toMatch(/Minimum difference was +\d/)
  // It looks for timestamps in the AIT and the carousel too, which are sections and have none.
  expect(
    (stdout + stderr).replace(/###.*(prefix is 00 (74|3b|3c)|PID\(200[14]\): Error looking for PTS).*/g, ''),
  ).not.toMatch(/Minimum difference was +-|discontinuity|###|CC error/i)
}

const STEREO = { codec_name: 'aac_latm', channels: 2 }
const ONE_SEG = { codec_name: 'h264', profile: 'Constrained Baseline', level: 13, width: 320, height: 180 }

describe.runIf(has('ffmpeg', 'tshark', 'tsreport'))('other tools accept', () => {
  it('a one-seg video that loops', async () => {
    const { folder, alert, out, mux } = workshop()
    await mux(
      '--profile',
      'one-seg',
      '--seconds',
      '8',
      '--programme',
      await makeVideo(join(folder, "-un 'vídeo'.mp4"), 2.3),
    )
    await Promise.all([expectDecodes(out, [ONE_SEG, STEREO]), expectTshark(out), expectTsreport(out)])
    expect(JSON.parse((await atalaya('tv', 'inspect', out, '--json')).stdout)).toMatchObject({
      packetSize: 188,
      services: [{ id: 0x38, pmtPid: 0x1fc8 }],
      ewbs: [{ serviceId: 0x38, started: true, level: 0, areas: [0x123, 0x456] }],
      texts: expect.arrayContaining([expect.stringContaining(HEADLINE)]) as unknown,
      errors: { continuity: 0, pcrGaps: 0 },
    })
    await atalaya('tv', 'extract', out, '--out', join(folder, 'files'))
    expect(readFileSync(join(folder, 'files', 'alert.xml'))).toEqual(readFileSync(alert))
  })

  it('a full-seg alert card, with its Spanish text intact', async () => {
    const { out, mux } = workshop()
    await mux('--seconds', '2', '--format', 'variable')
    await Promise.all([
      expectDecodes(out, [{ codec_name: 'h264', width: 1280, display_aspect_ratio: '16:9' }, STEREO]),
      expectTshark(out),
      expectTsreport(out),
    ])
    const texts = []
    for await (const { data } of demuxMPEGTS(new Blob([readFileSync(out)]).stream(), { type: 'Superimpose' })) {
      const tokens = data.tag === 'CaptionStatement' ? new ARIBB24BrazilianJIS8Tokenizer().tokenize(data) : []
      texts.push(
        tokens
          .map((token) => (token.tag === 'Character' ? token.character : token.tag === 'Space' ? ' ' : ''))
          .join(''),
      )
    }
    expect(texts.join().normalize('NFKC')).toContain(HEADLINE)
    expect((await run('ffmpeg', ['-i', out, '-af', 'volumedetect', '-vn', '-f', 'null', '-'])).stderr).toMatch(
      /max_volume: -\d\.\d dB/,
    )
  })

  it('both services in a 204-byte stream, from a video with no sound', async () => {
    const { folder, out, mux } = workshop()
    await mux(
      '--profile',
      'both',
      '--format',
      'broadcast',
      '--seconds',
      '2',
      '--programme',
      await makeVideo(join(folder, 'v.mkv'), 1, '-an'),
    )
    await expectDecodes(out, [{ profile: 'High' }, STEREO, ONE_SEG, STEREO])
  })

  it("an alert inserted into ffmpeg's own stream, whose picture and sound keep their bytes and places", async () => {
    const { folder, out, mux } = workshop()
    const theirs = await makeVideo(join(folder, 'theirs.ts'), 3, '-muxrate', '2M')
    await mux('--insert-into', theirs)
    const programme = (path: string) =>
      cut(readFileSync(path), 188)
        .map((packet) => ((packet.readUInt16BE(1) & 0x1ffe) === 0x100 ? packet.toString('hex') : ''))
        .join()
    expect(programme(out) === programme(theirs)).toBe(true)
    expect(await dissect(out)).toMatch(/Descriptor Tag=0xfc[^]*?bf04123f456f/i)
    await expectTsreport(out)
  })

  it('nothing from a programme that is no video, and the cause is named', async () => {
    const { alert, out, folder } = workshop()
    writeFileSync(join(folder, 'v.mp4'), 'no es un vídeo')
    const { status, stderr } = await atalaya('tv', 'mux', alert, '--out', out, '--programme', join(folder, 'v.mp4'))
    expect([status, stderr, existsSync(out)]).toEqual([
      2,
      expect.stringMatching(/v\.mp4: The programme is not a video/),
      false,
    ])
  })
})

it('writes the alert with no ffmpeg', async () => {
  const { alert, out } = workshop()
  const { status, stderr } = await run(
    process.execPath,
    [BIN, 'tv', 'mux', alert, '--out', out, '--area', '1', '--seconds', '1'],
    { ATALAYA_FFMPEG: '/no/such/ffmpeg' },
  )
  expect([status, stderr]).toEqual([0, expect.stringContaining('ffmpeg was not found')])
  expect((await atalaya('tv', 'inspect', out)).stdout).toMatch(/EWBS ALERT.*0x001\nText: ¡Evacúe Rumiñahui!/)
})

it('says so when the stream is too short to hold the file', async () => {
  const { alert, out } = workshop()
  writeFileSync(alert, `${ACTUAL_EXAMPLE}<!-- ${randomBytes(60_000).toString('base64')} -->`)
  const { status, stderr } = await atalaya(
    'tv',
    'mux',
    alert,
    '--out',
    out,
    '--profile',
    'one-seg',
    '--no-picture',
    '--seconds',
    '2',
  )
  expect([status, stderr]).toEqual([1, expect.stringMatching(/does not fit whole.*about 1\d s/)])
})
