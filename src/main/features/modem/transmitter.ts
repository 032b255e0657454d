import { splitFrame } from '../../../protocols/isdb/broadcast-stream.ts'
import type { Transmission } from '../../../protocols/isdb/transmission.ts'
import { centreHertzOf, hertzOf } from '../../../protocols/modem/formats.ts'
import { Workspace } from '../../../protocols/modem/kernels.ts'
import { Modulator } from '../../../protocols/modem/modulator.ts'
import { CHUNK_SAMPLES, Tuner } from '../../../protocols/modem/tuner.ts'
import type { Transmitter } from '../../../shared/channels/modem.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { MINUTE } from '../../../shared/time.ts'
import { modemCode } from '../../platform/modem-code.ts'
import { Flowgraph } from './flowgraph.ts'
import { serveSamples, signalFigures } from './simulated-air.ts'

export interface Emission {
  transmission: Transmission
  centreHz: number
  hertz: number
  flag: boolean
  frames: number
  underruns: number
  spectrum: number[]
  /** Of the last symbol, pilots included, as I and Q. */
  carriers: number[]
}

const SHOWN_CARRIERS = 1200

/** The modulator and the flowgraph behind it. */
export class Radio {
  readonly #facts: Pick<Emission, 'transmission' | 'centreHz' | 'hertz'>
  readonly #modulator: Modulator
  readonly #flowgraph: Flowgraph
  readonly #stopServing: (() => void) | undefined
  /** Only for the spectrum. */
  readonly #tuner: Tuner
  #flag = false
  #frames = 0

  private constructor(
    facts: Pick<Emission, 'transmission' | 'centreHz' | 'hertz'>,
    modulator: Modulator,
    flowgraph: Flowgraph,
    stopServing?: () => void,
  ) {
    this.#facts = facts
    this.#modulator = modulator
    this.#flowgraph = flowgraph
    this.#stopServing = stopServing
    this.#tuner = new Tuner(new Workspace(modemCode), 'ci16_le', facts.hertz, true, 0)
  }

  static async open(
    transmitter: Transmitter,
    transmission: Transmission,
    channel: number,
    signal: AbortSignal,
  ): Promise<Radio> {
    const facts = { transmission, centreHz: centreHertzOf(channel), hertz: hertzOf(transmitter.rate) }
    const modulator = new Modulator(modemCode, transmission, transmitter.rate, 'ci16_le')
    const flowgraph = await Flowgraph.start(
      'transmit',
      { ...transmitter, ...signalFigures(transmitter.rate), centreHz: facts.centreHz },
      signal,
    )
    try {
      return new Radio(
        facts,
        modulator,
        flowgraph,
        transmitter.kind === 'simulated' ? await serveSamples(transmitter.port, flowgraph.samples) : undefined,
      )
    } catch (error) {
      await flowgraph.close()
      throw error
    }
  }

  get trouble(): Message | null {
    const { lapses, lastLapseAt } = this.#flowgraph
    return performance.now() - lastLapseAt < MINUTE ? { code: 'modem.underruns', params: { total: lapses } } : null
  }

  emission(): Emission {
    const all = this.#modulator.carriers()
    const from = 2 * Math.max(0, Math.floor((all.length / 2 - SHOWN_CARRIERS) / 2))
    const carriers = all.slice(from, from + 2 * SHOWN_CARRIERS).map((value) => Math.round(100 * value) / 100)
    return {
      ...this.#facts,
      flag: this.#flag,
      frames: this.#frames,
      underruns: this.#flowgraph.lapses,
      spectrum: this.#tuner.spectrum(),
      carriers,
    }
  }

  /** Exactly one frame of a 204-byte stream. It resolves when the radio is nearly ready for the next. */
  async send(frame: Buffer): Promise<void> {
    const { layers, flag } = splitFrame(frame)
    let last: Buffer | undefined
    this.#flag = flag
    for (last of this.#modulator.frame(layers, flag)) await this.#flowgraph.write(last)
    if (last) this.#tuner.push(last.subarray(0, CHUNK_SAMPLES), this.#tuner.end)
    this.#frames++
  }

  close(): Promise<void> {
    this.#stopServing?.()
    return this.#flowgraph.close()
  }
}
