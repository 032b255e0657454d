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
import { hasGoodPackets, lockTrouble } from './lock-trouble.ts'
import { pathsOf, readRecording, writeMeta, type Recording } from './sigmf.ts'

export const LAYER_NAMES = ['A', 'B', 'C']
/** A search and two of the longest frames. A signal that gives no TMCC in this time is not short of time. */
const FRAMING_SECONDS = 0.7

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

/** Writes `layer-a.ts` and so on. With no good packet it leaves nothing, and says why. */
export async function demodulateFile(
  name: string,
  folder: string,
  oneSegOnly: boolean,
): Promise<Reading & { transmission: Transmission }> {
  const recording = await readRecording(name)
  const pathOf = (layer: number): string => join(folder, `layer-${LAYER_NAMES[layer]?.toLowerCase() ?? ''}.ts`)
  const files: number[] = []
  const removeLayers = (): void => LAYER_NAMES.forEach((_, layer) => rmSync(pathOf(layer), { force: true }))
  const packets = (layer: number, bytes: Buffer): void => {
    if (files.length === 0) {
      mkdirSync(folder, { recursive: true })
      // An earlier run's layer must not pass for this one's.
      removeLayers()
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
  const { transmission, layers } = reading
  if (transmission && hasGoodPackets(layers)) return { ...reading, transmission }
  if (files.length > 0) removeLayers()
  throw whyNoPackets(reading, recording)
}

function whyNoPackets(reading: Reading, { hertz, seconds }: Recording): Refusal {
  const { lock, layers, frames } = reading
  const packets = layers.reduce((sum, layer) => sum + layer.packets, 0)
  if (packets > 0) return new Refusal('sigmf.noGoodPacket', { packets, stated: (hertz / 1e6).toFixed(3) })
  const trouble = lockTrouble(reading, hertz)
  if (trouble && lock !== 'searching' && lock !== 'symbols') return Refusal.of(trouble)
  if (frames === 0 && seconds > FRAMING_SECONDS) return new Refusal('lock.other')
  return new Refusal('sigmf.tooShort', { seconds: seconds.toFixed(2) })
}
