import { closeSync, createReadStream, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { PacketFinder } from '../../../protocols/isdb/packet-finder.ts'
import { PACKET_SIZE } from '../../../protocols/isdb/packetiser.ts'
import { packetsPerFrame, type Transmission } from '../../../protocols/isdb/transmission.ts'
import { Demodulator, type Reading } from '../../../protocols/modem/demodulator.ts'
import { hertzOf, type Rate } from '../../../protocols/modem/formats.ts'
import { Modulator } from '../../../protocols/modem/modulator.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { modemCode } from '../../platform/modem-code.ts'
import { lockTrouble } from './lock-trouble.ts'
import { pathsOf, readRecording, writeMeta } from './sigmf.ts'

export const LAYER_NAMES = ['A', 'B', 'C']

export interface Modulation {
  transmission: Transmission
  rate: Rate
  format: 'cf32_le' | 'ci16_le' | 'ci8'
  frames: number
  flagFrom: number
}

/** A file's packets, so many at a time, and then none. */
async function* framesOf(path: string, count: number): AsyncGenerator<Buffer, undefined> {
  const packets: Buffer[] = []
  const finder = new PacketFinder((stream, at) => packets.push(stream.subarray(at, at + PACKET_SIZE)))
  let bytes = 0
  for await (const chunk of createReadStream(path)) {
    bytes += (chunk as Buffer).length
    finder.push(chunk as Buffer)
    while (packets.length >= count) yield Buffer.concat(packets.splice(0, count))
  }
  finder.end()
  if (bytes > 0 && finder.packets === 0) throw new Refusal('modem.notStream', { file: path })
  while (packets.length > 0) yield Buffer.concat(packets.splice(0, count))
}

/** Writes a SigMF recording from one transport stream for each layer. */
export async function modulateFiles(
  { transmission, rate, format, frames, flagFrom }: Modulation,
  paths: string[],
  name: string,
): Promise<void> {
  const modulator = new Modulator(modemCode, transmission, rate, format)
  const inputs = transmission.layers.map((layer, index) =>
    framesOf(paths[index] ?? '', packetsPerFrame(transmission, layer)),
  )
  const { data } = pathsOf(name)
  let file: number | undefined
  try {
    for (let frame = 0; frame < frames; frame++) {
      const packets = await Promise.all(inputs.map(async (input) => (await input.next()).value ?? Buffer.alloc(0)))
      if (file === undefined) mkdirSync(dirname(data), { recursive: true })
      file ??= openSync(data, 'w')
      for (const samples of modulator.frame(packets, frame >= flagFrom)) writeFileSync(file, samples)
    }
  } finally {
    if (file !== undefined) closeSync(file)
    await Promise.all(inputs.map((input) => input.return(undefined)))
  }
  await writeMeta(name, { format, hertz: hertzOf(rate) })
}

/** Writes `layer-a.ts` and so on. With no packet it writes nothing, and says why. */
export async function demodulateFile(
  name: string,
  folder: string,
  oneSegOnly: boolean,
): Promise<Reading & { transmission: Transmission }> {
  const recording = await readRecording(name)
  const pathOf = (layer: number): string => join(folder, `layer-${LAYER_NAMES[layer]?.toLowerCase() ?? ''}.ts`)
  const files: number[] = []
  const packets = (layer: number, bytes: Buffer): void => {
    if (files.length === 0) {
      mkdirSync(folder, { recursive: true })
      // An earlier run's layer must not pass for this one's.
      for (const index of LAYER_NAMES.keys()) rmSync(pathOf(index), { force: true })
    }
    writeFileSync((files[layer] ??= openSync(pathOf(layer), 'w')), bytes)
  }
  const demodulator = new Demodulator(modemCode, { ...recording, oneSegOnly }, { packets })
  try {
    for await (const chunk of createReadStream(recording.dataPath, { highWaterMark: 1 << 18 }))
      demodulator.push(chunk as Buffer)
    demodulator.end()
  } finally {
    for (const file of Object.values(files)) closeSync(file)
  }
  const reading = demodulator.reading()
  const { transmission, lock } = reading
  if (transmission && files.length > 0) return { ...reading, transmission }
  const trouble = lockTrouble(reading, recording.hertz)
  if (trouble && lock !== 'searching' && lock !== 'symbols') throw Refusal.of(trouble)
  throw new Refusal('sigmf.tooShort', { seconds: recording.seconds.toFixed(2) })
}
