import { modemCode } from '../../src/main/platform/modem-code.ts'
import { packetsPerFrame, type Transmission } from '../../src/protocols/isdb/transmission.ts'
import { Demodulator } from '../../src/protocols/modem/demodulator.ts'
import { hertzOf, type Rate } from '../../src/protocols/modem/formats.ts'
import { Modulator, SIGNAL_RMS } from '../../src/protocols/modem/modulator.ts'

export const BROADCAST: Transmission = {
  mode: 3,
  guard: '1/16',
  isPartial: true,
  layers: [
    { segments: 1, modulation: 'qpsk', codeRate: '2/3', interleave: 1 },
    { segments: 12, modulation: '64qam', codeRate: '3/4', interleave: 1 },
  ],
}

export interface Path {
  /** Within the signal's own band. */
  cnDb?: number
  offsetHz?: number
  echo?: { samples: number; db: number }
}

/** Packets that say their layer and their number. */
export function numberedPackets(layer: number, first: number, count: number) {
  const packets = Buffer.alloc(count * 188)
  for (let index = 0; index < count; index++) {
    packets.fill(`${layer}:${first + index};`, index * 188, (index + 1) * 188)
    packets.writeUInt32BE(0x47011010 + (layer << 8), index * 188)
    packets.writeUInt32BE(first + index, index * 188 + 4)
  }
  return packets
}

/** Frames of numbered packets as complex floats. */
export function transmitted(transmission: Transmission, rate: Rate, frames: number, flagFrom = Infinity) {
  const modulator = new Modulator(modemCode, transmission, rate, 'cf32_le')
  const chunks = []
  for (let frame = 0; frame < frames; frame++) {
    const counts = transmission.layers.map((layer) => packetsPerFrame(transmission, layer))
    const packets = counts.map((count, layer) => numberedPackets(layer, frame * count, count))
    for (const chunk of modulator.frame(packets, frame >= flagFrom)) chunks.push(Buffer.from(chunk))
  }
  const { buffer, byteOffset, length } = Buffer.concat(chunks)
  return new Float32Array(buffer, byteOffset, length / 4)
}

let state = 1
const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
const NOISE = Float32Array.from(
  { length: 1_000_003 },
  () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
)

export function through(samples: Float32Array, rate: Rate, { cnDb = Infinity, offsetHz = 0, echo }: Path) {
  const out = new Float32Array(samples.length)
  const bandHz = ((rate === '64/63' ? 1 : 13) * 3e6) / 7
  const [lag, gain] = [2 * (echo?.samples ?? 0), 10 ** ((echo?.db ?? -Infinity) / 20)]
  const noise = SIGNAL_RMS * Math.sqrt(((1 + gain ** 2) * hertzOf(rate)) / bandHz / 2) * 10 ** (-cnDb / 20)
  const [stepCos, stepSin] = [
    Math.cos((2 * Math.PI * offsetHz) / hertzOf(rate)),
    Math.sin((2 * Math.PI * offsetHz) / hertzOf(rate)),
  ]
  for (let at = 0, cos = 1, sin = 0; at < out.length; at += 2) {
    const re = (samples[at] ?? 0) + (at < lag ? 0 : gain * (samples[at - lag] ?? 0))
    const im = (samples[at + 1] ?? 0) + (at < lag ? 0 : gain * (samples[at + 1 - lag] ?? 0))
    out[at] = re * cos - im * sin + noise * (NOISE[at % NOISE.length] ?? 0)
    out[at + 1] = re * sin + im * cos + noise * (NOISE[(at + 1) % NOISE.length] ?? 0)
    const turned = cos * stepCos - sin * stepSin
    sin = cos * stepSin + sin * stepCos
    cos = turned
  }
  return out
}

/** Adds a steady tone, in dB over the signal's power. At 0 Hz it is a radio's DC. */
export function withTone(samples: Float32Array, rate: Rate, hertz: number, db: number) {
  const tone = new Float32Array(samples.length).fill((SIGNAL_RMS * 10 ** (db / 20)) / Math.SQRT2)
  const out = through(tone, rate, { offsetHz: hertz })
  for (let at = 0; at < out.length; at++) out[at] = (out[at] ?? 0) + (samples[at] ?? 0)
  return out
}

/** Each layer's good packets by number. One that is unmarked and not what was sent is -1, and null packets are left out. */
export function received(pieces: Float32Array[], hertz: number, oneSegOnly = false) {
  const numbers: number[][] = [[], [], []]
  const demodulator = new Demodulator(
    modemCode,
    { format: 'cf32_le', hertz, oneSegOnly },
    {
      packets(layer, packets) {
        for (let at = 0; at < packets.length; at += 188) {
          if (packets.readUInt16BE(at + 1) >= 0x1fff) continue
          const number = packets.readUInt32BE(at + 4)
          numbers[layer]?.push(packets.subarray(at, at + 188).equals(numberedPackets(layer, number, 1)) ? number : -1)
        }
      },
    },
  )
  for (const { buffer, byteOffset, byteLength } of pieces)
    demodulator.push(new Uint8Array(buffer, byteOffset, byteLength))
  return { numbers, ...demodulator.reading() }
}
