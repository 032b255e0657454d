import type { Message } from '../../../shared/messages/index.ts'
import { linkAddress, type LinkCounters, type LinkSettings } from '../../../shared/outputs.ts'
import { DeviceFailure } from '../outbox/channel.ts'
import type { Platform } from '../platform.ts'
import { Capture } from './capture.ts'
import { explainOpenFailure, openTransport, type Transport } from './transport.ts'

const RECONNECT_MS = { first: 250, growth: 1.3, longest: 5000 }
const WATCHDOG_MS = 2000
const WRITE_TIMEOUT_MS = 5000

export type LinkHost = Pick<Platform, 'clock' | 'folder' | 'log'>

export interface LinkListener {
  opened(): void
  received(chunk: Buffer): void
  /** Also called after each failure to open. */
  closed(cause: Message): void
}

/** Bytes to and from a serial port or a TCP socket. It reconnects by itself until closed, and captures all traffic. */
export class Link {
  readonly counters: LinkCounters = { bytesIn: 0, bytesOut: 0, connections: 0, damaged: 0, lastHeard: null }
  readonly #host: LinkHost
  readonly #settings: LinkSettings
  readonly #listener: LinkListener
  readonly #capture: Capture | null
  readonly #closing = new AbortController()
  #transport: Transport | undefined
  #cause: Message
  #retryMs = RECONNECT_MS.first
  #cancelTimer = (): void => undefined
  /** Opening and closing in order, since a serial port cannot be opened until it is let go. */
  #work: Promise<void>

  constructor(host: LinkHost, captureName: string | null, settings: LinkSettings, listener: LinkListener) {
    this.#host = host
    this.#settings = settings
    this.#listener = listener
    this.#capture = captureName === null ? null : new Capture(host.clock, host.folder, captureName)
    this.#cause = this.#about('link.opening')
    this.#work = this.#open()
  }

  write(text: string): Promise<void> {
    const transport = this.#transport
    if (!transport) return Promise.reject(new DeviceFailure(this.#cause))
    return new Promise((resolve, reject) => {
      const fail = (): void => {
        this.#drop(transport, this.#about('link.lost'))
        reject(new DeviceFailure(this.#cause))
      }
      // A dead serial port never calls back.
      const cancelTimeout = this.#host.clock.after(WRITE_TIMEOUT_MS, fail)
      transport.stream.write(text, 'latin1', (error) => {
        cancelTimeout()
        if (error) fail()
        else resolve()
      })
      this.counters.bytesOut += text.length
      this.#capture?.sent(text)
    })
  }

  /** Drops the connection and makes it again, for a device that has stopped answering. */
  reset(cause: Message): void {
    if (this.#transport) this.#drop(this.#transport, cause)
  }

  async close(): Promise<void> {
    this.#closing.abort()
    this.#cancelTimer()
    this.reset(this.#about('link.lost'))
    await this.#work
    this.#capture?.close()
  }

  async #open(): Promise<void> {
    let transport: Transport
    try {
      transport = await openTransport(this.#settings, this.#closing.signal)
    } catch (error) {
      this.#wentDown(this.#about(explainOpenFailure(this.#settings, error)))
      return
    }
    const lose = (): void => this.#drop(transport, this.#about('link.lost'))
    transport.stream.on('error', lose).on('close', lose)
    if (this.#closing.signal.aborted) return transport.close()

    this.#transport = transport
    this.counters.connections++
    this.#capture?.note('link.opened')
    transport.stream.on('data', (chunk: Buffer) => this.#receive(chunk))
    this.#cancelTimer = this.#host.clock.every(WATCHDOG_MS, () => void transport.probe().catch(lose))
    this.#tell(() => this.#listener.opened())
  }

  #receive(chunk: Buffer): void {
    this.#retryMs = RECONNECT_MS.first
    this.counters.bytesIn += chunk.length
    this.counters.lastHeard = this.#host.clock.now()
    this.#capture?.received(chunk.toString('latin1'))
    this.#tell(() => this.#listener.received(chunk))
  }

  #drop(transport: Transport, cause: Message): void {
    if (this.#transport !== transport) return
    this.#transport = undefined
    this.#cancelTimer()
    this.#capture?.note(cause.code)
    this.#work = this.#work.then(() => transport.close())
    this.#wentDown(cause)
  }

  #wentDown(cause: Message): void {
    this.#cause = cause
    if (!this.#closing.signal.aborted) {
      this.#cancelTimer = this.#host.clock.after(this.#retryMs, () => {
        this.#work = this.#work.then(() => this.#open())
      })
      this.#retryMs = Math.min(this.#retryMs * RECONNECT_MS.growth, RECONNECT_MS.longest)
    }
    this.#tell(() => this.#listener.closed(cause))
  }

  /** A fault in one driver must not take the station down with it. */
  #tell(call: () => void): void {
    try {
      call()
    } catch (error) {
      this.#host.log.error(error, 'A driver failed while handling its link')
    }
  }

  #about(code: Message['code']): Message {
    return { code, params: { address: linkAddress(this.#settings) } }
  }
}
