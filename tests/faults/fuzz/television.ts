import { modemCode } from '../../../src/main/platform/modem-code.ts'
import { readIip, splitFrame, writeIip } from '../../../src/protocols/isdb/broadcast-stream.ts'
import { join, loop, sized, u16, u32, u8 } from '../../../src/protocols/isdb/bytes.ts'
import { CarouselReader } from '../../../src/protocols/isdb/carousel-reader.ts'
import { crc16, crc32 } from '../../../src/protocols/isdb/crc.ts'
import { readRequest, writeRequest } from '../../../src/protocols/isdb/inserter.ts'
import { servicesOf, transmissionOf } from '../../../src/protocols/isdb/multiplex.ts'
import { Counters } from '../../../src/protocols/isdb/packetiser.ts'
import { Receiver } from '../../../src/protocols/isdb/receiver.ts'
import { Relay } from '../../../src/protocols/isdb/relay.ts'
import { reportOf } from '../../../src/protocols/isdb/report.ts'
import { rtpPayload, RtpSender } from '../../../src/protocols/isdb/rtp.ts'
import { descriptor, readSection, TABLE } from '../../../src/protocols/isdb/section.ts'
import { Splicer } from '../../../src/protocols/isdb/splicer.ts'
import { readStatement, writeStatement } from '../../../src/protocols/isdb/superimpose.ts'
import { writeAit, writeNit, writePat, writePmt, writeSdt, writeTot } from '../../../src/protocols/isdb/tables.ts'
import { Demodulator } from '../../../src/protocols/modem/demodulator.ts'
import { hertzOf } from '../../../src/protocols/modem/formats.ts'
import { Modulator } from '../../../src/protocols/modem/modulator.ts'
import { readTmcc, writeTmcc } from '../../../src/protocols/modem/tmcc.ts'
import {
  ALERT_ON_AIR,
  carouselSections,
  multiplexer,
  packetsOf,
  tunedTo,
  USUAL_MULTIPLEX,
} from '../../support/streams.ts'
import { orNothing, piecesOf, type Targets } from './target.ts'

const unsealed = (section: Buffer) => section.subarray(0, -4)

/** With its length and CRC put right, so that a fault reaches the table's own reader. */
function sealed(bytes: Buffer) {
  const head = Buffer.concat([bytes], Math.max(8, Math.min(bytes.length, 4092)))
  head.writeUInt16BE((head.readUInt16BE(1) & 0xf000) | (head.length + 1), 1)
  return join(head, u32(crc32(head)))
}

const pmts = servicesOf(USUAL_MULTIPLEX).map((service) => writePmt(USUAL_MULTIPLEX, service, 1, ALERT_ON_AIR.signal))
const tables = [
  ...pmts,
  ...[writePat, writeNit, writeSdt].map((write) => write(USUAL_MULTIPLEX, 1)),
  writeAit(USUAL_MULTIPLEX),
  writeTot(Date.UTC(2026, 11, 20)),
]
const turns = [false, true].map((compresses) =>
  carouselSections([{ name: 'a.xml', content: Buffer.alloc(300, 'a') }], 1, compresses),
)
const streams = [
  multiplexer({ format: 'variable' }, ALERT_ON_AIR).until(120),
  multiplexer({ format: 'broadcast', profile: 'both' }, ALERT_ON_AIR).until(3),
]
const transmission = transmissionOf({ ...USUAL_MULTIPLEX, profile: 'both' })

function relay() {
  const made = new Relay(USUAL_MULTIPLEX, { content: 0, pmt: 0 })
  let now = 0
  made.show(ALERT_ON_AIR)
  return { made, pass: (chunk: Buffer) => made.pass(chunk, (now += 5)) }
}

/** Twenty-two sections to a piece, each in a packet of its own and numbered. */
function endless(pid: number, sectionOf: (number: number) => Buffer) {
  const counters = new Counters()
  return (index: number) =>
    packetsOf(
      pid,
      Array.from({ length: 22 }, (_, at) => sealed(sectionOf(22 * index + at))),
      counters,
    )
}

const head = (tableId: number, extension: number) =>
  join(u8(tableId), u16(0xb000), u16(extension & 0xffff), u8(0xc1, 0, 0))
const programme = (number: number) => join(head(TABLE.pmt, number), u16(0xe100), u16(0xf000))
/** It fills its packet, so that with our streams added it needs two. */
const changing = (number: number) =>
  join(head(TABLE.pmt, 1), u16(0xe100), loop([descriptor(0x80, Buffer.alloc(160, number))]))

/** A stream of 204-byte packets has no room to grow, so what does not fit has to wait. */
function withTrailers(piece: (index: number) => Buffer) {
  return (index: number) => {
    const stream = piece(index)
    return join(
      ...Array.from({ length: stream.length / 188 }, (_, at) =>
        Buffer.concat([stream.subarray(188 * at, 188 * (at + 1))], 204),
      ),
    )
  }
}

function oneSegSamples() {
  const modulator = new Modulator(modemCode, { ...transmission, mode: 1 }, '64/63', 'ci8')
  return Buffer.concat([0, 1, 2].flatMap(() => [...modulator.frame([], true)].map((chunk) => Buffer.from(chunk))))
}

export const TARGETS: Targets = {
  'transport streams': {
    samples: streams,
    read(bytes) {
      const receiver = new Receiver()
      for (const chunk of piecesOf(bytes)) receiver.push(chunk)
      receiver.end()
      return receiver.packets > 0 ? reportOf(receiver) : undefined
    },
    cost: 5,
    stream: {
      open() {
        const receiver = new Receiver()
        return (chunk) => receiver.push(chunk)
      },
      floods: { programmes: endless(0x100, programme), 'no packets': () => Buffer.alloc(4096, 'a') },
    },
  },
  'service tables': {
    samples: tables.map(unsealed),
    read(bytes) {
      const receiver = tunedTo(packetsOf(0x100, [sealed(bytes)]))
      return receiver.errors.malformed === 0 ? reportOf(receiver) : undefined
    },
    cost: 2,
    longest: 4092,
  },
  carousels: {
    samples: turns.flat().map(unsealed),
    read: (bytes) =>
      orNothing(
        turns.flatMap((turn) => {
          const reader = new CarouselReader()
          for (const section of [...turn, sealed(bytes)].map(readSection)) if (section) reader.push(section)
          return reader.contents().files
        }),
      ),
    cost: 3,
    longest: 4092,
  },
  "a broadcaster's stream": {
    samples: streams,
    read(bytes) {
      const { made, pass } = relay()
      const splicer = new Splicer()
      splicer.splice()
      for (const passed of piecesOf(bytes).map(pass))
        for (let at = 0; at + made.packetSize <= passed.length; at += made.packetSize)
          splicer.pass(passed.subarray(at, at + made.packetSize))
      splitFrame(bytes)
      return made.isReady || undefined
    },
    cost: 20,
    stream: {
      open: () => relay().pass,
      floods: { programmes: endless(0x100, programme), 'changing PMTs': withTrailers(endless(0x100, changing)) },
    },
  },
  "a broadcaster's PMT": {
    samples: pmts.map(unsealed),
    read(bytes) {
      const { made, pass } = relay()
      pass(packetsOf(0x100, Array<Buffer>(7).fill(sealed(bytes))))
      return made.isReady || undefined
    },
    cost: 5,
    longest: 4092,
  },
  'superimposed text': {
    samples: [writeStatement(['Señal', 'dos']).subarray(14, -2)],
    read(bytes) {
      const group = join(u8(4, 0, 0), sized(2, bytes.subarray(0, 4000)))
      return readStatement(join(u8(0, 0, 1, 0xbf, 0, 0, 0x81, 0xff, 0xf0), group, u16(crc16(group))))
    },
    longest: 4000,
  },
  'information packets': {
    samples: [writeIip(transmission, 0, true).subarray(6, 22)],
    read(bytes) {
      const body = Buffer.concat([bytes], 16)
      return readIip(join(Buffer.alloc(6), body, u32(crc32(body))))
    },
    longest: 16,
  },
  'inserter requests': {
    samples: [writeRequest({ kind: 'start', text: 'Señal', level: 1, areas: [1, 2] })],
    read: readRequest,
  },
  RTP: { samples: [new RtpSender().wrap(Buffer.alloc(188), 0).fill(1, 2, 12)], read: rtpPayload },
  TMCC: {
    samples: [writeTmcc({ ...transmission, flag: true }, 0)],
    read(bytes) {
      let level = 1
      return readTmcc([...Buffer.concat([bytes], 204)].map((byte) => (level *= byte & 1 ? -1 : 1) * byte))
    },
    cost: 20,
    longest: 204,
  },
  'radio samples': {
    samples: [oneSegSamples()],
    read(bytes) {
      // Read as floats, the same bytes hold infinities and NaN.
      const [reading] = (['ci8', 'cf32_le'] as const).map((format) => {
        const demodulator = new Demodulator(
          modemCode,
          { format, hertz: hertzOf('64/63') },
          { packets: () => undefined },
        )
        demodulator.push(bytes)
        demodulator.end()
        demodulator.pictures(10)
        return demodulator.reading()
      })
      return reading?.lock === 'searching' ? undefined : reading
    },
    cost: 2000,
  },
}
