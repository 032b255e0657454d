import type { OnAir } from '../../../../protocols/isdb/alert-carrier.ts'
import type { Multiplex } from '../../../../protocols/isdb/multiplex.ts'
import { Multiplexer, type Versions } from '../../../../protocols/isdb/multiplexer.ts'
import { Relay } from '../../../../protocols/isdb/relay.ts'
import type { Message } from '../../../../shared/messages/index.ts'
import { openClip, type ClipFile, type OpenClip } from './clip-file.ts'
import { openInput, type Input, type InputSettings } from './inputs.ts'
import { detailOf } from './sinks.ts'

/** After a longer stall the stream goes on from where it was, since a burst would overflow the modulator. */
const LONGEST_CATCH_UP_MS = 400
const INPUT_LOST_MS = 1000
const REOPEN_MS = 2000

/** The bytes that are due: the broadcaster's with the alert in them, or our own multiplex, which also stands in for them. */
export class Source {
  isRelaying = false
  readonly #multiplex: Multiplex
  readonly #versions: Versions
  readonly #multiplexer: Multiplexer
  readonly #inputSettings: InputSettings | undefined
  #relay: Relay | undefined
  #input: Input | undefined
  #onAir: OnAir | undefined
  #clips: OpenClip[][] = []
  #detail = ''
  #isLost = false
  /** The stream's own clock, which leaves out stalls. */
  #now = 0
  #askedAt: number | undefined
  #heardAt = 0
  #reopenAt = 0
  /** How far our multiplex lags that clock, from the time in which it was not needed. */
  #idleMs = 0
  #frames = 0

  constructor(multiplex: Multiplex, versions: Versions, input: InputSettings | undefined) {
    this.#multiplex = multiplex
    this.#versions = versions
    this.#multiplexer = new Multiplexer(multiplex, versions, () => Date.now())
    this.#inputSettings = input
  }

  get packetSize(): number {
    return (this.isRelaying && this.#relay ? this.#relay : this.#multiplexer).packetSize
  }

  get trouble(): Message | null {
    if (this.#isLost) return { code: 'tv.inputLost', params: { detail: this.#detail && ` (${this.#detail})` } }
    return this.#relay?.isCrowded ? { code: 'tv.inputCrowded' } : null
  }

  show(onAir: OnAir): void {
    this.#onAir = onAir
    this.#multiplexer.show(onAir)
    this.#relay?.show(onAir)
    if (this.#relay) this.#relay.isCrowded = false
  }

  play(files: ClipFile[]): void {
    // The last ones stay open, since a picture of theirs may be half sent.
    for (const clip of this.#clips.splice(0, this.#clips.length - 1).flat()) clip.close()
    this.#multiplexer.play([])
    const clips = files.map(openClip)
    this.#clips.push(clips)
    this.#multiplexer.play(clips)
  }

  /** `aheadMs` brings forward what would be due by then. */
  take(monotonic: number, aheadMs = 0): Buffer {
    const elapsed = Math.min(LONGEST_CATCH_UP_MS, monotonic - (this.#askedAt ?? monotonic))
    this.#askedAt = monotonic
    this.#now += elapsed
    const relayed = this.#inputSettings && this.#relayed(this.#inputSettings)
    if (!relayed) return this.#multiplexer.until(this.#now - this.#idleMs + aheadMs)
    this.#idleMs += elapsed
    return relayed
  }

  /** The next whole frame, for a modulator that sets the pace. */
  takeFrame(): Buffer {
    return this.#multiplexer.untilFrame(++this.#frames)
  }

  close(): void {
    this.#input?.close()
    for (const clip of this.#clips.flat()) clip.close()
  }

  /** Undefined while the input is lost. */
  #relayed(settings: InputSettings): Buffer | undefined {
    const chunk = this.#read(settings)
    if (!this.#relay && chunk.length > 0) {
      this.#relay = new Relay(this.#multiplex, this.#versions)
      if (this.#onAir) this.#relay.show(this.#onAir)
    }
    const heardBefore = this.#relay?.packetsHeard ?? 0
    const passed = this.#relay?.pass(chunk, this.#now) ?? chunk
    const isReady = this.#relay?.isReady ?? false
    // Bytes that hold no packet are a lost input too, or the alert would wait behind them.
    if (isReady && this.#relay?.packetsHeard !== heardBefore) this.#heardAt = this.#now
    this.#isLost = this.#now - this.#heardAt > INPUT_LOST_MS
    // It may come back as another multiplex.
    if (this.#isLost && isReady) this.#relay = undefined
    this.isRelaying = !this.#isLost
    return this.#isLost ? undefined : passed
  }

  #read(settings: InputSettings): Buffer {
    try {
      if (!this.#input && this.#now >= this.#reopenAt) this.#input = openInput(settings)
      const chunk = this.#input?.take(this.#now) ?? Buffer.alloc(0)
      if (chunk.length > 0) this.#detail = ''
      return chunk
    } catch (error) {
      this.#detail = detailOf(error)
      this.#input?.close()
      this.#input = undefined
      this.#reopenAt = this.#now + REOPEN_MS
      return Buffer.alloc(0)
    }
  }
}
