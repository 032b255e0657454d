import { randomBytes } from 'node:crypto'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { splitFrame } from '../../../protocols/isdb/broadcast-stream.ts'
import { transmissionOf } from '../../../protocols/isdb/multiplex.ts'
import { Multiplexer } from '../../../protocols/isdb/multiplexer.ts'
import { hertzOf } from '../../../protocols/modem/formats.ts'
import { interleaveFrames } from '../../../protocols/modem/layout.ts'
import { Modulator } from '../../../protocols/modem/modulator.ts'
import type { SimulatedChannel } from '../../../shared/channels/modem.ts'
import { multiplexOf, USUAL_TELEVISION } from '../../../shared/channels/television.ts'
import { modemCode } from '../../platform/modem-code.ts'
import { answer } from '../../platform/worker.ts'
import { Flowgraph } from './flowgraph.ts'
import { signalFigures } from './simulated-air.ts'
import { TelevisionSet, type Sight } from './television-set.ts'

export interface Trial extends SimulatedChannel {
  isOneSeg: boolean
}

export interface Verdict extends Sight {
  checks: Record<'flag' | 'signal' | 'text' | 'file' | 'packets', boolean>
}

const TEXT = ['PRUEBA', '¡Señal de prueba!']
const AREA = 0x123
const FRAMES_OF_CONTENT = 5

// Multiplexer, modulator, one flowgraph through the channel into a file, the other out of it, and demodulator.
await answer(async ({ isOneSeg, ...channel }: Trial): Promise<Verdict> => {
  await using cleanUp = new AsyncDisposableStack()
  const folder = cleanUp.adopt(await mkdtemp(join(tmpdir(), 'atalaya-air-')), (path) =>
    rm(path, { recursive: true, force: true }),
  )
  const { signal } = cleanUp.adopt(new AbortController(), (controller) => controller.abort())
  const [path, rate] = [join(folder, 'air.sigmf-data'), isOneSeg ? '64/63' : '512/63'] as const
  const multiplex = multiplexOf({ ...USUAL_TELEVISION, format: 'broadcast', profile: isOneSeg ? 'one-seg' : 'both' })
  const transmission = transmissionOf(multiplex)
  const content = randomBytes(3000)
  const multiplexer = new Multiplexer(multiplex, { content: 0, pmt: 0 }, () => Date.now())
  multiplexer.show({ signal: { level: 0, areas: [AREA] }, pages: [TEXT], files: [{ name: 'prueba.bin', content }] })

  const modulator = new Modulator(modemCode, transmission, rate, 'ci16_le')
  const sender = await Flowgraph.start('transmit', { kind: 'file', path, ...channel, ...signalFigures(rate) }, signal)
  const frames =
    FRAMES_OF_CONTENT + 1 + Math.max(...transmission.layers.map((layer) => interleaveFrames(transmission.mode, layer)))
  for (let frame = 1; frame <= frames; frame++) {
    const { layers, flag } = splitFrame(multiplexer.untilFrame(frame))
    for (const samples of modulator.frame(layers, flag)) await sender.write(samples)
  }
  await sender.finish()

  const set = new TelevisionSet({ format: 'ci16_le', hertz: hertzOf(rate) })
  for await (const samples of (await Flowgraph.start('receive', { kind: 'file', path }, signal)).samples)
    set.demodulator.push(samples as Buffer)
  const sight = set.sight()
  const { reading, report } = sight
  const services = isOneSeg ? 1 : 2
  const files = [...set.receiver.carousels.values()].flatMap((carousel) => carousel.contents().files)
  const checks = {
    flag: reading.flag,
    signal: report.ewbs.filter(({ areas }) => areas.includes(AREA)).length === services,
    text: report.screen.join() === TEXT.join(),
    file: files.filter((file) => file.content.equals(content)).length === services,
    packets:
      reading.layers.length === services &&
      reading.layers.every(({ packets, uncorrected }) => packets > 0 && uncorrected === 0),
  }
  return { ...sight, checks }
})
