import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { PACKAGE_ROOT } from '../../src/main/platform/paths.ts'
import { PeiReader, readSds, type Sds } from '../../src/protocols/tetra/index.ts'
import { cut, present, scratchFolder } from '../support/files.ts'
import { dataPath, has } from '../support/needs.ts'
import { atalaya, run } from '../support/processes.ts'

type Fields = Record<string, unknown>

function events(text: string, size: number) {
  const reader = new PeiReader()
  return [...cut(Buffer.from(text, 'latin1'), size).flatMap((chunk) => reader.push(chunk)), ...reader.end()]
}

async function decoded(content: string) {
  const file = join(scratchFolder(), 'capture.log')
  writeFileSync(file, content, 'latin1')
  return (await atalaya('tetra', 'decode', file, '--json')).stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Fields)
}

/** A vector's fields, which are the wire's codes, as the values that we give for them. */
function expectation(vector: Fields): Partial<Record<string, unknown>> {
  const near = (value: unknown, digits: number): unknown =>
    value === null ? null : expect.closeTo(value as number, digits)
  const { kind, ref, hasFix, speedKmh } = vector
  const translations: Record<string, (value: never) => Fields> = {
    kind: () => {
      const ours = {
        'lip-short': 'position',
        'lip-long': 'position',
        'lip-immediate-request': 'position-request',
        transfer: 'text',
        'simple-text': 'text',
        'short-report': 'report',
      }
      return { kind: (ours as Fields)[kind as string] ?? kind }
    },
    pid: (protocol: number) => (protocol === 10 ? {} : { protocol }),
    hasFix: () => ({ fix: hasFix ? { lat: near(vector.lat, 5), lon: near(vector.lon, 5) } : null }),
    timeElapsed: (code: number) => ({ maxAgeSeconds: [5, 300, 1800, null][code] }),
    positionError: (code: number) => ({ errorMetres: code > 5 ? null : 2 * 10 ** code }),
    uncertaintyCode: (code: number) => ({ errorMetres: near(2 * 1.2 ** (code + 5) - 4, 3) }),
    altitudeCode: (code: number) => ({ altitudeMetres: code === 0 ? null : code - 201 }),
    speedKmh: () => ({ speedKmh: near(speedKmh, 1) }),
    directionDeg: (degrees: number) => ({ directionDegrees: speedKmh === null ? null : near(degrees, 2) }),
    day: (day: number) => ({ time: { day, hour: vector.hour, minute: vector.minute, second: vector.second } }),
    ackRequested: (wantsAck: boolean) => ({ wantsAck }),
    ackRequired: (wantsAck: boolean) => ({ wantsAck }),
    type5: (elements: unknown) => ({ elements }),
    ref: () => ({ reference: ref }),
    reportRequest: (bits: number) => ({ wantsReceived: Boolean(bits & 1), wantsRead: Boolean(bits & 2) }),
    shortReportAllowed: (allowsShortReport: boolean) => ({ allowsShortReport }),
    validityCode: (validity: number) => ({ forward: { validity, ssi: vector.forwardSsi } }),
    timestamp: ({ timeframe, ...time }: Fields) => ({ timestamp: { utc: timeframe === 1, ...time } }),
    concat: ({ ref: id, total, part: number }: Fields) => ({ part: { id, total, number } }),
    reportType: (type: number) =>
      kind === 'short-report' ? { outcome: ['failed', 'failed', 'received', 'read'][type] } : { reportType: type },
    value: (status: number) => ({ status }),
  }
  const checkedWithAnother = [
    'lat',
    'lon',
    'hour',
    'minute',
    'second',
    'forwardSsi',
    'timeType',
    'shape',
    'velocityType',
  ]
  return Object.assign(
    {},
    ...Object.entries(vector)
      .filter(([key]) => !checkedWithAnother.includes(key))
      .map(([key, value]) => translations[key]?.(value as never) ?? { [key]: value }),
  ) as Fields
}

describe.runIf(has('data'))('what other people took from real radios', () => {
  const read = (name: string): unknown => JSON.parse(readFileSync(dataPath('tetra', name), 'utf8'))
  const vectors = () =>
    read('vectors.json') as Record<
      'pdus' | 'lines',
      { id: string; header: string; hex: string; line: string; expected: Fields }[]
    >
  const capture = () =>
    read('stream_motorola.json') as { chunks: string[]; expected: { messages: [number, string, string, string][] } }
  const vectorStream = () =>
    vectors()
      .pdus.map(({ header, hex }) => `\r\n${header}\r\n${hex}\r\n`)
      .join('')

  it.each([1, 7, 4096])('decodes every vector in pieces of %i', (size) => {
    const found: Sds[] = events(vectorStream(), size).flatMap((event) =>
      event.kind === 'message' ? readSds(event) : [],
    )
    expect(found).toMatchObject(vectors().pdus.map(({ expected }) => expectation(expected)))
  })

  it('reads every result line', () => {
    for (const { line, expected } of vectors().lines) {
      const ssi = (identity: unknown) => (typeof identity === 'string' ? Number(identity.slice(-8)) : null)
      const { service, calling, called, bits, e2ee, status, ref, state, la, mni, error, ignored } = expected
      const [event] = events(bits ? `${line}\r\n${'0'.repeat((bits as number) / 4)}` : line, 3)
      const cases: [unknown, Fields][] = [
        [bits, { service, bits, from: ssi(calling), to: ssi(called), encrypted: e2ee === 1 }],
        [status, { succeeded: status === 4, references: expect.arrayContaining([ref]) }],
        [state, { state, area: la, network: mni }],
        [error, { kind: 'error', code: error }],
        [ignored, { kind: 'other' }],
      ]
      expect(event, line).toMatchObject(cases.find(([applies]) => applies)?.[1] ?? expected)
    }
  })

  it("gives the Motorola capture's 469 messages as recorded, and re-cut at every size to 64 and some above", () => {
    const { chunks, expected } = capture()
    const reader = new PeiReader()
    const asRecorded = chunks.flatMap((chunk) => reader.push(Buffer.from(chunk, 'latin1')))
    const sizes = [...Array.from({ length: 64 }, (_, index) => index + 1), 255, 1024, 1e6]
    for (const found of [asRecorded, ...sizes.map((size) => events(chunks.join(''), size))])
      expect(
        found.flatMap((event) =>
          event.kind === 'message' ? [[event.service, String(event.from), String(event.to), event.hex]] : [],
        ),
      ).toEqual(expected.messages)
    expect(expected.messages).toHaveLength(469)
  })

  it('decodes both by `atalaya tetra decode`', async () => {
    const { chunks, expected } = capture()
    const lines = await decoded(chunks.join(''))
    const whole = lines.filter(({ kind }) => kind !== 'damaged')
    expect(whole.map(({ from, to }) => [String(from), String(to)])).toEqual(
      expected.messages.map(([, from, to]) => [from, to]),
    )
    expect(lines.filter(({ kind }) => kind === 'damaged')).toHaveLength(27)
    const noFix = whole.filter((_, index) => expected.messages[index]?.[3] === '0A30000000000007FFE810')
    expect([noFix.length, noFix.filter((line) => line.kind !== 'position' || 'lat' in line)]).toEqual([320, []])

    const texts = (await decoded(vectorStream())).filter(({ kind }) => kind === 'text').map(({ text }) => text)
    const single = vectors().pdus.filter(({ expected: fields }) => fields.text && !fields.concat)
    expect(texts).toEqual([...single.map(({ expected: fields }) => fields.text), 'testmessagetestmessage'])
  })
})

it("runs and type-checks the manual's example as another package would", async () => {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(PACKAGE_ROOT, join(folder, 'node_modules', 'atalaya'), 'junction')
  const example = present(
    /```ts\n([^]*?)```/.exec(readFileSync(join(PACKAGE_ROOT, 'docs', 'tetra-library.md'), 'utf8'))?.[1],
  )
  writeFileSync(
    join(folder, 'example.mts'),
    `${example}\n// @ts-expect-error -- the types are real\nexport const wrong = () => writeTransfer({ text: 1 })\n`,
  )
  const compiler = join(PACKAGE_ROOT, 'node_modules', 'typescript', 'bin', 'tsc')
  const flags = ['--ignoreConfig', '--strict', '--module', 'nodenext', '--noEmit']
  expect(await run(process.execPath, [compiler, ...flags, join(folder, 'example.mts')])).toMatchObject({
    status: 0,
    stdout: '',
  })
  expect((await run(process.execPath, [join(folder, 'example.mts')])).stdout).toBe(
    '"AT+CMGS=102,88\\r\\n8204E30148454C50204D45\\u001a"\n102 received 227\n',
  )
})
