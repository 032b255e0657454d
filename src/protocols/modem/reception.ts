import { fillsBand, writeLayers } from '../isdb/layer-bits.ts'
import type { Acquired } from './acquisition.ts'
import { CELL_SCALE, Equaliser } from './equaliser.ts'
import { GuardWatch } from './guard-watch.ts'
import type { Workspace } from './kernels.ts'
import { LayerDecoder, type LayerCounts } from './layer-decoder.ts'
import { carriersOfCells, SYMBOLS_PER_FRAME } from './layout.ts'
import { readTmcc, type Tmcc } from './tmcc.ts'

export interface Listener {
  /** They are only lent. */
  packets: (layer: number, packets: Buffer) => void
  /** At the end of each frame whose TMCC is whole, and before any of its packets. */
  frame?: (tmcc: Tmcc) => void
}

/** Symbols are kept until the first whole frame says how to decode them. */
const KEPT_SYMBOLS = 2 * SYMBOLS_PER_FRAME
const MOST_SILENT_FRAMES = 8
const LEAST_COHERENCE = 0.25

/** One unbroken run of symbols: it finds their frames, and decodes the layers that the TMCC names. */
export class Reception {
  tmcc: Tmcc | undefined
  readonly acquired: Acquired
  readonly equaliser: Equaliser
  readonly #space: Workspace
  readonly #listener: Listener
  readonly #counts: LayerCounts[]
  readonly #guards: GuardWatch
  readonly #kept: Uint32Array
  readonly #levels: number[] = []
  #decoding: { carriers: number[]; cells: Uint32Array; layers: LayerDecoder[] } | undefined
  #symbols = 0
  /** The count of symbols at the end of the last whole frame. */
  #framedAt = 0

  constructor(space: Workspace, acquired: Acquired, settling: number, listener: Listener, counts: LayerCounts[]) {
    this.acquired = acquired
    this.equaliser = new Equaliser(space, acquired.reader, acquired.pilotPhase)
    this.equaliser.settle(settling)
    this.#space = space
    this.#listener = listener
    this.#counts = counts
    this.#guards = new GuardWatch(space, acquired.reader)
    this.#kept = space.words(KEPT_SYMBOLS * acquired.reader.band.carriers)
  }

  get isDecodable(): boolean {
    return this.#decoding !== undefined
  }

  /** Takes one symbol. Returns false once the signal is lost, has slipped, is off tune or has changed its layers. */
  next(): boolean {
    const { equaliser } = this
    const { cells } = equaliser
    const { phase } = equaliser
    equaliser.next()
    this.#guards.next(equaliser.moved)
    if (this.#decoding) this.#decode(cells.byteOffset, phase)
    else this.#kept.set(cells, (this.#symbols % KEPT_SYMBOLS) * cells.length)
    this.#symbols++
    if (this.#levels.push(this.#tmccLevel()) > SYMBOLS_PER_FRAME) this.#levels.shift()
    const tmcc = phase === 3 && this.#levels.length === SYMBOLS_PER_FRAME ? readTmcc(this.#levels) : undefined
    if (tmcc) {
      const isInStep =
        !this.tmcc ||
        ((this.#symbols - this.#framedAt) % SYMBOLS_PER_FRAME === 0 && writeLayers(tmcc) === writeLayers(this.tmcc))
      this.#listener.frame?.(tmcc)
      if (!isInStep) return false
      if (!this.tmcc) this.#begin(tmcc)
      this.tmcc = tmcc
      this.#framedAt = this.#symbols
      equaliser.moved = 0
    }
    return (
      equaliser.coherence > LEAST_COHERENCE &&
      !this.#guards.isMistuned &&
      this.#symbols - this.#framedAt < MOST_SILENT_FRAMES * SYMBOLS_PER_FRAME
    )
  }

  /** For each layer, some cells of the last symbol as I and Q. */
  constellations(most: number): number[][] {
    if (!this.#decoding) return []
    const { carriers, cells, layers } = this.#decoding
    this.#space.run.gather(
      this.equaliser.cells.byteOffset,
      carriers[(this.equaliser.phase + 3) & 3] ?? 0,
      cells.byteOffset,
      cells.length,
    )
    let first = 0
    return layers.map(({ cells: count }) => {
      const own = cells.subarray(first, first + Math.min(count, most))
      first += count
      return [...own].flatMap((cell) =>
        [(cell << 24) >> 24, (cell << 16) >> 24].map((value) => Math.round((100 * value) / CELL_SCALE) / 100),
      )
    })
  }

  #tmccLevel(): number {
    const { tmcc, pilotBits } = this.acquired.reader.band
    return tmcc.reduce((sum, carrier) => {
      const cell = this.equaliser.cells[carrier] ?? 0
      return sum + ((cell << 24) >> 24) * (1 + (cell >> 16)) * (pilotBits[carrier] ? -1 : 1)
    }, 0)
  }

  #begin(tmcc: Tmcc): void {
    const space = this.#space
    const { band } = this.acquired.reader
    const [first] = tmcc.layers
    if (band.isOneSeg ? !tmcc.isPartial || first?.segments !== 1 : !fillsBand(tmcc)) return
    const kept = Math.min(this.#symbols, KEPT_SYMBOLS)
    const layers = tmcc.layers.slice(0, band.isOneSeg ? 1 : undefined).map((layer, index) => {
      const counts = (this.#counts[index] ??= { packets: 0, uncorrected: 0, correctedBytes: 0 })
      return new LayerDecoder(space, band.mode, layer, (KEPT_SYMBOLS - kept) % SYMBOLS_PER_FRAME, counts)
    })
    this.#decoding = {
      layers,
      carriers: [0, 1, 2, 3].map((phase) => space.table(carriersOfCells(band, tmcc.isPartial, phase))),
      cells: space.words(layers.reduce((sum, { cells }) => sum + cells, 0)),
    }
    for (let back = kept; back > 0; back--)
      this.#decode(this.#kept.byteOffset + 4 * ((this.#symbols - back) % KEPT_SYMBOLS) * band.carriers, -back & 3)
  }

  #decode(address: number, phase: number): void {
    if (!this.#decoding) return
    const { carriers, cells, layers } = this.#decoding
    this.#space.run.gather(address, carriers[phase] ?? 0, cells.byteOffset, cells.length)
    let from = cells.byteOffset
    layers.forEach((layer, index) => {
      const packets = layer.decode(from)
      from += 4 * layer.cells
      if (packets.length > 0) this.#listener.packets(index, packets)
    })
  }
}
