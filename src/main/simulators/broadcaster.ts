import type { Duplex } from 'node:stream'
import { NOTHING_ON_AIR, type OnAir } from '../../protocols/isdb/alert-carrier.ts'
import { splitFrame } from '../../protocols/isdb/broadcast-stream.ts'
import { transmissionOf } from '../../protocols/isdb/multiplex.ts'
import { Multiplexer } from '../../protocols/isdb/multiplexer.ts'
import { frameMs } from '../../protocols/isdb/transmission.ts'
import { Modulator } from '../../protocols/modem/modulator.ts'
import { multiplexOf, USUAL_TELEVISION } from '../../shared/channels/television.ts'
import { modemCode } from '../platform/modem-code.ts'
import type { Device } from './loopback.ts'

const QUIET_FRAMES = 20
/** Of each of two uniform draws, in 16-bit units. It makes the C/N about 15 dB. */
const NOISE = 3000

/** A distant one-seg transmitter, as 16-bit samples at 64/63 MS/s. Some seconds after a receiver tunes in, it sends an alert. */
export class BroadcasterSimulator implements Device {
  readonly #alert: () => OnAir

  constructor(alert: () => OnAir) {
    this.#alert = alert
  }

  connect(stream: Duplex): void {
    const names = { networkName: 'Emisora simulada', serviceName: 'Móvil' }
    const multiplex = multiplexOf({ ...USUAL_TELEVISION, ...names, format: 'broadcast', profile: 'one-seg' })
    const multiplexer = new Multiplexer(multiplex, { content: 0, pmt: 0 }, () => Date.now())
    const modulator = new Modulator(modemCode, transmissionOf(multiplex), '64/63', 'ci16_le')
    let frame = 0
    multiplexer.show(NOTHING_ON_AIR)
    const timer = setInterval(() => {
      if (stream.writableNeedDrain) return
      if (frame === QUIET_FRAMES) multiplexer.show(this.#alert())
      const { layers, flag } = splitFrame(multiplexer.untilFrame(++frame))
      for (const chunk of modulator.frame(layers, flag)) stream.write(withNoise(chunk))
    }, frameMs(multiplex))
    stream.on('close', () => clearInterval(timer))
  }
}

export function withNoise(samples: Uint8Array): Uint8Array {
  const clean = new Int16Array(samples.buffer, samples.byteOffset, samples.length / 2)
  return new Uint8Array(clean.map((value) => 0.8 * value + NOISE * (Math.random() - Math.random())).buffer)
}
