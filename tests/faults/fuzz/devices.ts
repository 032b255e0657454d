import { createHash } from 'node:crypto'
import { readCapturedLine } from '../../../src/main/platform/links/capture.ts'
import { readDart2, writeEvent, writePosition, writeStandard } from '../../../src/protocols/dart/dart2.ts'
import { OUR_RULES, readEventFrame, writeEventFrame } from '../../../src/protocols/dart/event-frame.ts'
import { framed, Framer, GREETING } from '../../../src/protocols/dart/framing.ts'
import { crcOf, readListing, readReply as readModemReply } from '../../../src/protocols/idp/modem.ts'
import { readOrder, readReply, writeOrder, writeReply } from '../../../src/protocols/siren/order.ts'
import { CaptureDecoder } from '../../../src/protocols/tetra/capture.ts'
import * as tetra from '../../../src/protocols/tetra/index.ts'
import { LineReader } from '../../../src/protocols/text/lines.ts'
import { writeFrame, XbeeReader } from '../../../src/protocols/xbee/frames.ts'
import { ofText, orNothing, piecesOf, type Target, type Targets } from './target.ts'

const NOW = Date.UTC(2026, 11, 20)
const KEY = 'una clave de sirena'

const pdus = [
  tetra.writeTransfer({ reference: 1, text: 'Señal', timestamp: { utc: true, month: 1, day: 2, hour: 3, minute: 4 } }),
  tetra.writeTransfer({ reference: 2, text: 'Uno', coding: 'utf16', part: { id: 300, total: 2, number: 1 } }),
  tetra.writeSimpleText('Hola {a}', { coding: 'packed7Bit' }),
  tetra.writeReport({ protocol: 0x82, reference: 1, status: 0 }),
  tetra.writePositionRequest(101),
  // A short location report, and a long one.
  ...['0A0C7151F7F9E3220A0200', '0A4E9A31C5B8E2A3FBCF1914A0C82810200000'].map((hex) =>
    tetra.writeData(4, Buffer.from(hex, 'hex')),
  ),
]
const heard = ({ service, bits, hex }: tetra.Pdu, from = 101) =>
  `\r\n+CTSDSR: ${service},${from},0,9001,0,${bits}\r\n${hex}\r\n`
const session = `AT+CREG?\r\n+CREG: 1,2,7400001\r\nOK\r\n+CNUMF: 0,740000100009001\r\n1,740000100000005\r\n+CSQ: 20,99\r\n+CBC: 0,80\r
+CMGS: (0-16777214),(0-1184)\r\n+CMGS: 0,4,1A\r\n+CME ERROR: 35\r\n${[...pdus, tetra.writeStatus(0)].map((pdu) => heard(pdu)).join('')}`

const heights = [0, 1, 2].map((index) => ({ at: NOW + 15_000 * index, cadence: 15 as const, mm: 4_000_000 + index }))
const dart2 = [writePosition(NOW, [-81.5, -1.25]), writeStandard(NOW, [1, 2, 3, 4], 14), writeEvent(0, NOW, heights)]
const eventFrame = writeEventFrame('AB', NOW, 4_000_000)
const whole = <Value>(value: Value | string) => (typeof value === 'string' ? undefined : value)

const LISTING = '\r\n%MGFG: "FM01.01",1.1,0,128,2,3,2,4142\r\n"a1",0,4,128,6,3,3\r\n\r\nOK\r\n'

const noise = (index: number) => createHash('shake128', { outputLength: 4096 }).update(String(index)).digest()

function streaming(samples: Target['samples'], open: () => (chunk: Buffer) => unknown[], floods = {}): Target {
  return {
    samples,
    read: (bytes) => orNothing(piecesOf(bytes).flatMap(open())),
    cost: 3,
    stream: { open, floods: { noise, 'one endless line': () => 'A'.repeat(4096), ...floods } },
  }
}

const pushing = (decoder: { push: (chunk: Buffer) => unknown[] }) => (chunk: Buffer) => decoder.push(chunk)

const xbee = (mode: 1 | 2) =>
  streaming(
    [
      Buffer.concat([
        writeFrame({ type: 'send', id: 0x11, address: '0013A20040A1B2C3', data: Buffer.from('~}') }, mode),
        writeFrame({ type: 'status', id: 1, retries: 0, delivery: 0 }, mode),
        writeFrame({ type: 'receive', address: '0013A20040A1B2C3', data: Buffer.from(eventFrame) }, mode),
      ]),
    ],
    () => pushing(new XbeeReader(mode)),
    { 'frames that never end': () => Buffer.from(`~\x01\x20${'a'.repeat(200)}`.repeat(20), 'latin1') },
  )

export const TARGETS: Targets = {
  lines: streaming(['uno\r\ndos\n'], () => pushing(new LineReader())),
  'TETRA PEI': streaming([session], () => pushing(new tetra.PeiReader())),
  'TETRA captures': streaming([session], () => pushing(new CaptureDecoder(true)), {
    'texts that never end': (index: number) =>
      Array.from({ length: 40 }, (_, id) =>
        heard(
          tetra.writeTransfer({ reference: 1, text: 'a'.repeat(100), part: { id, total: 9, number: 1 } }),
          index + 1,
        ),
      ).join(''),
  }),
  'TETRA SDS and LIP': {
    samples: pdus.map(({ hex }) => Buffer.from(hex, 'hex')),
    read(bytes) {
      const sds = tetra.readSds({ service: tetra.SERVICE.sds, bits: 8 * bytes.length, hex: bytes.toString('hex') })
      return sds.kind === 'unreadable' ? undefined : sds
    },
  },
  'TETRA text codings': {
    samples: ['\0abcdefg', '\x1a\0a\0b'],
    read: (bytes) => tetra.decodeText((bytes[0] ?? 0) % 32, bytes.subarray(1)),
  },
  'DART II messages': ofText(dart2, (text) => whole(readDart2(text, NOW, false))),
  'buoy event frames': ofText([eventFrame], (text) => whole(readEventFrame(text, { ...OUR_RULES, check: 'none' }))),
  'buoy links': streaming(
    (['plain', 'java'] as const).map((framing) =>
      Buffer.from([GREETING, eventFrame, '$', ...dart2].map((text) => framed(text, framing)).join(''), 'latin1'),
    ),
    () => pushing(new Framer()),
    { 'a message that never ends': (index: number) => (index === 0 ? 'D$2I 00\r' : '00FF 00FF\r'.repeat(400)) },
  ),
  'satellite modem replies': {
    ...ofText([`AT%MGFN\r${LISTING}*${crcOf(LISTING)}\r\n`], (text) => {
      const reply = readModemReply(text, true) ?? readModemReply(text, false)
      return reply && readListing(reply.lines)
    }),
    longest: 32 * 1024,
  },
  'siren orders and replies': ofText(
    [
      writeOrder({ action: 'warning', siren: 1, counter: 2, expires: NOW, seconds: 60 }, KEY),
      writeReply({ result: 'done', siren: 1, counter: 2 }, KEY),
    ],
    (line) => readOrder(line, KEY) ?? readReply(line, KEY),
  ),
  'XBee, plain': xbee(1),
  'XBee, escaped': xbee(2),
  'captured lines': ofText(['2026-12-20T03:14:07.000Z < "+CSQ: 20,99\\u001a"'], readCapturedLine),
}
