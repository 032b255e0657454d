import { NOTHING_ON_AIR, type OnAir } from '../../src/protocols/isdb/alert-carrier.ts'
import { CarouselWriter, LARGEST_BLOCK, type NamedFile } from '../../src/protocols/isdb/carousel-writer.ts'
import type { Multiplex } from '../../src/protocols/isdb/multiplex.ts'
import { Multiplexer } from '../../src/protocols/isdb/multiplexer.ts'
import { Counters, sectionPackets } from '../../src/protocols/isdb/packetiser.ts'
import { Receiver } from '../../src/protocols/isdb/receiver.ts'
import { multiplexOf, USUAL_TELEVISION } from '../../src/shared/channels/television.ts'
import { run } from './processes.ts'

export const USUAL_MULTIPLEX = multiplexOf(USUAL_TELEVISION)

export const ALERT_ON_AIR: OnAir = {
  signal: { level: 0, areas: [0x123] },
  pages: [['uno'], ['dos']],
  files: [{ name: 'a.xml', content: Buffer.from('<alert/>') }],
}

export function multiplexer(changed: Partial<Multiplex> = {}, onAir = NOTHING_ON_AIR) {
  const made = new Multiplexer({ ...USUAL_MULTIPLEX, ...changed }, { content: 0, pmt: 0 }, (ms) => ms)
  made.show(onAir)
  return made
}

export function tunedTo(...chunks: Buffer[]) {
  const receiver = new Receiver()
  for (const chunk of chunks) receiver.push(chunk)
  receiver.end()
  return receiver
}

/** One turn of a carousel. */
export function carouselSections(files: NamedFile[], version = 1, compresses = false) {
  const writer = new CarouselWriter({ tag: 0x0c, blockSize: LARGEST_BLOCK, compresses })
  writer.update(files, version)
  const blocks = writer.modules.flatMap((module) =>
    Array.from({ length: module.blocks }, (_, number) => writer.block(module, number)),
  )
  return [...writer.control, ...blocks]
}

export function packetsOf(pid: number, sections: Buffer[], counters = new Counters()) {
  const stream = Buffer.concat(sections.map((section) => sectionPackets(pid, section)))
  for (let at = 0; at < stream.length; at += 188) counters.stamp(stream, at)
  return stream
}

/** A moving test picture with a tone, as ffmpeg makes it. */
export async function makeVideo(path: string, seconds: number, ...more: string[]) {
  const sources = ['testsrc2=s=320x240:r=25', 'sine=440'].flatMap((source) => ['-f', 'lavfi', '-i', source])
  const { status, stderr } = await run('ffmpeg', ['-v', 'error', ...sources, '-t', String(seconds), ...more, path])
  if (status !== 0) throw new Error(stderr)
  return path
}
