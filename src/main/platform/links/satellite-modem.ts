import * as idp from '../../../protocols/idp/modem.ts'
import type { Evidence, Health, LinkCounters, LinkSettings, SatelliteSettings } from '../../../shared/outputs.ts'
import { HOUR, SECOND } from '../../../shared/time.ts'
import { DeviceFailure, failureOf } from '../outbox/channel.ts'
import { Link, type LinkHost } from './link.ts'
import { Replies } from './replies.ts'
import { Turns, type Urgency } from './turns.ts'

const COMMAND_MS = 5 * SECOND
const POLLS_PER_STATUS = 15
/** The modem gives a message up after three hours. */
const TRANSMISSION_MS = 4 * HOUR
const MOST_RECEIVED = 32 * 1024

export interface ModemListener {
  health(health: Health): void
  received(payload: Buffer): void
}

export interface Sending {
  urgency: Urgency
  /** Aborting it takes the message back, if it has not left. */
  signal: AbortSignal
  /** Told when the modem has it, and when the satellite has it. Neither says that anyone received it. */
  progress: (evidence: Evidence) => void
}

/** An IsatData Pro terminal. It announces nothing by itself, so it is polled. */
export class SatelliteModem {
  readonly #host: LinkHost
  readonly #settings: SatelliteSettings
  readonly #listener: ModemListener
  readonly #link: Link
  readonly #turns = new Turns()
  readonly #replies: Replies<string>
  readonly #listings: Replies<idp.Listed[]>
  readonly #stopPolling: () => void
  #received = ''
  #isOpen = false
  #isPolling = false
  /** Null until the modem has been set up on this connection. */
  #polls: number | null = null
  #awaited = 0
  #lastName = 0

  constructor(host: LinkHost, name: string, link: LinkSettings, settings: SatelliteSettings, listener: ModemListener) {
    this.#host = host
    this.#settings = settings
    this.#listener = listener
    this.#replies = new Replies(host.clock)
    this.#listings = new Replies(host.clock)
    this.#link = new Link(host, name, link, {
      opened: () => {
        this.#isOpen = true
        void this.#poll()
      },
      received: (chunk) => {
        this.#received = (this.#received + chunk.toString('latin1')).slice(-MOST_RECEIVED)
        this.#replies.offer(this.#received)
      },
      closed: (cause) => {
        this.#isOpen = false
        this.#polls = null
        for (const waiting of [this.#replies, this.#listings]) waiting.rejectAll(new DeviceFailure(cause))
        listener.health({ state: 'down', cause })
      },
    })
    this.#stopPolling = host.clock.every(settings.pollSeconds * SECOND, () => void this.#poll())
  }

  get counters(): LinkCounters {
    return this.#link.counters
  }

  /** Resolves when the satellite has taken it. */
  async send(payload: Buffer, { urgency, signal, progress }: Sending): Promise<void> {
    this.#lastName = Math.max(this.#lastName + 1, this.#host.clock.now())
    const name = this.#lastName.toString(36).slice(-8)
    await this.#turns.take(urgency, async () => {
      signal.throwIfAborted()
      await this.#setUp()
      await this.#command(idp.COMMANDS.send(name, urgency === 'alert' ? 1 : 4, this.#settings.sin, payload))
    })
    progress({ code: 'satellite.queued', raw: name })
    this.#awaited++
    try {
      signal.throwIfAborted()
      const outcome = (listed: idp.Listed[]): number | undefined => {
        const { state = idp.OUTGOING.failed } = listed.find((each) => each.name === name) ?? {}
        return state >= idp.OUTGOING.complete ? state : undefined
      }
      if ((await this.#listings.expect(outcome, TRANSMISSION_MS, signal)) !== idp.OUTGOING.complete)
        throw new DeviceFailure({ code: 'satellite.failed', raw: name })
      progress({ code: 'satellite.handed', raw: name })
    } finally {
      this.#awaited--
      // It is refused when the message has left already.
      if (signal.aborted)
        this.#turns.take('alert', () => this.#exchange(idp.COMMANDS.cancel(name))).catch(() => undefined)
    }
  }

  close(): Promise<void> {
    this.#stopPolling()
    return this.#link.close()
  }

  async #poll(): Promise<void> {
    if (this.#isPolling || !this.#isOpen) return
    this.#isPolling = true
    const ask = (command: string): Promise<string[]> => this.#turns.take('routine', () => this.#command(command))
    try {
      await this.#turns.take('routine', () => this.#setUp())
      if (this.#polls !== null && this.#polls++ % POLLS_PER_STATUS === 0) {
        const isActive = Number((await ask(idp.COMMANDS.status))[1]) === idp.CONTROL_ACTIVE
        this.#listener.health(isActive ? { state: 'up' } : { state: 'down', cause: { code: 'satellite.noSignal' } })
      }
      // Within the turn, so that no message is queued between asking and telling, and taken for lost.
      if (this.#awaited > 0)
        await this.#turns.take('routine', async () =>
          this.#listings.offer(idp.readListing(await this.#command(idp.COMMANDS.outgoing))),
        )
      for (const { name, sin, state } of idp.readListing(await ask(idp.COMMANDS.incoming))) {
        if (state < idp.INCOMING_COMPLETE || sin !== this.#settings.sin) continue
        const [{ payload } = {}] = idp.readListing(await ask(idp.COMMANDS.fetch(name)))
        if (payload) this.#listener.received(payload)
        else this.counters.damaged++
        await ask(idp.COMMANDS.markRead(name))
      }
    } catch (error) {
      const { evidence } = failureOf(error, this.#host.log, 'A satellite modem could not be polled')
      if (this.#polls !== null) this.#polls = 0
      this.#listener.health({ state: 'down', cause: evidence })
    } finally {
      this.#isPolling = false
    }
  }

  async #setUp(): Promise<void> {
    if (this.#polls !== null) return
    // It may have been left in either mode.
    const command = `AT%CRC=${Number(this.#settings.crc)}`
    if (!(await this.#exchange(command, false, false)).ok) await this.#exchange(command, true, false)
    // What we queued before a restart is queued again if it is still wanted, and must not leave late if it is not.
    for (const { name, sin, state } of idp.readListing(await this.#command(idp.COMMANDS.outgoing)))
      if (state === idp.OUTGOING.ready && sin === this.#settings.sin) await this.#exchange(idp.COMMANDS.cancel(name))
    this.#polls = 0
  }

  async #command(command: string): Promise<string[]> {
    const { ok, lines } = await this.#exchange(command)
    if (ok) return lines
    const error = Number((await this.#exchange(idp.COMMANDS.lastError)).lines[0])
    if (error === idp.ERRORS.queueFull) throw new DeviceFailure({ code: 'satellite.full' })
    throw new DeviceFailure({ code: 'satellite.refused', params: { error: String(error) } })
  }

  async #exchange(command: string, sendsCrc = this.#settings.crc, readsCrc = sendsCrc): Promise<idp.Reply> {
    this.#received = ''
    const pending = this.#replies.expect((text) => idp.readReply(text, readsCrc), COMMAND_MS)
    await this.#link.write(idp.commandLine(command, sendsCrc))
    const reply = await pending
    if (!reply) {
      this.#link.reset({ code: 'satellite.silent' })
      throw new DeviceFailure({ code: 'satellite.silent' })
    }
    if (!reply.isDamaged) return reply
    this.counters.damaged++
    throw new DeviceFailure({ code: 'satellite.damaged' })
  }
}
