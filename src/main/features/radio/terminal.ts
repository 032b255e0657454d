import { randomInt } from 'node:crypto'
import {
  isRegistered,
  isRetryableError,
  PeiReader,
  sendCommand,
  SERVICE,
  type PeiEvent,
} from '../../../protocols/tetra/pei.ts'
import { PROTOCOL, readReport, writeTransfer, type SdsText } from '../../../protocols/tetra/sds.ts'
import type { Message } from '../../../shared/messages/index.ts'
import type { Evidence, Health, LinkCounters, LinkSettings } from '../../../shared/outputs.ts'
import { Link, type LinkHost } from '../../platform/links/link.ts'
import { Replies } from '../../platform/links/replies.ts'
import { Turns } from '../../platform/links/turns.ts'
import { DeviceFailure, type Attempt } from '../../platform/outbox/channel.ts'

const TIMEOUT_MS = { command: 3000, transmission: 4000, farewell: 500 }
const HEARTBEAT_MS = 15_000

const TEXT_PROTOCOLS = Object.values(PROTOCOL)
// Reports come back under the text's own protocol, or as a status. Status stays shared with the radio, which
// would otherwise stop sending its emergency signal. ATZ is never sent: it reboots some terminals.
const SET_UP = ['ATE0', ...TEXT_PROTOCOLS.map((protocol) => `AT+CTSP=1,3,${protocol}`), 'AT+CTSP=2,2,20']
const GIVE_BACK = TEXT_PROTOCOLS.map((protocol) => `AT+CTSP=0,3,${protocol}`)

type Result = PeiEvent & { kind: 'ok' | 'error' }
type Progress = Pick<Attempt<unknown>, 'signal' | 'assertWanted' | 'sent' | 'confirmed'>
type Report = Promise<{ outcome: 'received' | 'failed'; raw: string } | undefined>

/** The dialogue with one TETRA terminal over its PEI, one command at a time. */
export class Terminal {
  readonly #link: Link
  readonly #replies: Replies<PeiEvent>
  readonly #turns = new Turns()
  readonly #reportHealth: (health: Health) => void
  readonly #stopHeartbeat: () => void
  readonly #log: LinkHost['log']
  #reader = new PeiReader()
  /** Why nothing can be sent, until the terminal has been set up. */
  #notReady: Message | undefined = { code: 'radio.silent', params: { command: 'AT' } }
  // Random, so that a report from before a restart is unlikely to match a new message.
  #reference = randomInt(256)

  constructor(host: LinkHost, name: string, settings: LinkSettings, reportHealth: (health: Health) => void) {
    this.#reportHealth = reportHealth
    this.#log = host.log
    this.#replies = new Replies(host.clock)
    this.#link = new Link(host, name, settings, {
      opened: () => {
        this.#reader = new PeiReader()
        this.#inBackground(this.check())
      },
      received: (chunk) => {
        for (const event of this.#reader.push(chunk)) this.#handle(event)
      },
      closed: (cause) => {
        this.#notReady = cause
        this.#replies.rejectAll(new DeviceFailure(cause))
        reportHealth({ state: 'down', cause })
      },
    })
    this.#stopHeartbeat = host.clock.every(HEARTBEAT_MS, () => this.#inBackground(this.check()))
  }

  get counters(): LinkCounters {
    return this.#link.counters
  }

  /** Sets the terminal up and asks for coverage. Repeated as the heartbeat: a radio that restarts forgets, and its link may stay up. */
  async check(): Promise<Evidence> {
    // Each line is optional: models differ in what they accept, and "already registered" is an error too.
    for (const command of SET_UP) await this.#turns.take('routine', () => this.#command(command))
    this.#notReady = undefined
    const registration = await this.#turns.take('routine', async () => {
      const answer = this.#replies.expect(
        (event) => (['registration', 'ok', 'error'].includes(event.kind) ? event : undefined),
        TIMEOUT_MS.command,
      )
      await this.#command('AT+CREG?')
      return answer
    })
    if (registration?.kind === 'registration' && !isRegistered(registration.state)) {
      // Messages are still tried: in direct mode a terminal transmits with no network.
      this.#reportHealth({ state: 'down', cause: { code: 'radio.noCoverage' } })
      throw new DeviceFailure({ code: 'radio.noCoverage', raw: registration.line })
    }
    this.#reportHealth({ state: 'up' })
    return { code: registration?.kind === 'registration' ? 'radio.tested' : 'radio.answers', raw: registration?.line }
  }

  /** Sends every part, then waits for the radio's own reports. With no `reportMs` none is asked for, as for a group. */
  async sendText(to: number, text: SdsText, reportMs: number | null, progress: Progress): Promise<void> {
    const finished = new AbortController()
    const signal = AbortSignal.any([progress.signal, finished.signal])
    try {
      const reports = await this.#turns.take('alert', () => this.#transmit(to, text, reportMs, { ...progress, signal }))
      if (reportMs === null) return
      const raws = await Promise.all(
        reports.map(async (pending) => {
          const report = await pending
          if (!report) throw new DeviceFailure({ code: 'radio.noReport' }, 'later')
          if (report.outcome === 'failed') throw new DeviceFailure({ code: 'radio.undelivered', raw: report.raw })
          return report.raw
        }),
      )
      progress.confirmed({ code: 'radio.received', raw: raws.join('\n') })
    } finally {
      finished.abort()
    }
  }

  async close(): Promise<void> {
    this.#stopHeartbeat()
    // Texts routed to us no longer show on the radio's own screen.
    const giveBack = async (): Promise<void> => {
      for (const command of GIVE_BACK) await this.#command(command, TIMEOUT_MS.farewell)
    }
    if (!this.#notReady) await this.#turns.take('alert', giveBack).catch(() => undefined)
    await this.#link.close()
  }

  async #transmit(
    to: number,
    { coding, parts }: SdsText,
    reportMs: number | null,
    progress: Progress,
  ): Promise<Report[]> {
    progress.assertWanted()
    if (this.#notReady) throw new DeviceFailure(this.#notReady)
    await this.#selectText()
    const id = this.#reference
    const reports: Report[] = []
    for (const [index, text] of parts.entries()) {
      const reference = (this.#reference = (this.#reference + 1) & 0xff)
      const part = parts.length > 1 ? { id, total: parts.length, number: index + 1 } : undefined
      const report =
        reportMs === null
          ? undefined
          : this.#expectReport(
              to,
              reference,
              reportMs + TIMEOUT_MS.transmission * (parts.length - 1 - index),
              progress.signal,
            )
      const transmission = this.#replies.expect(
        (event) => (event.kind === 'transmission' && event.references.includes(reference) ? event : undefined),
        TIMEOUT_MS.transmission,
        progress.signal,
      )
      progress.assertWanted()
      assertAccepted(
        await this.#exchange(
          sendCommand(to, writeTransfer({ reference, coding, text, wantsReport: reportMs !== null, part })),
          'AT+CMGS',
        ),
      )
      // The next command waits for the late line. Some terminals never send it, and a report says as much.
      const outcome = await Promise.race([transmission, ...(report ? [report.then(() => undefined)] : [])])
      if (outcome?.succeeded === false) throw new DeviceFailure({ code: 'radio.notTransmitted', raw: outcome.line })
      if (index === parts.length - 1) progress.sent({ code: 'radio.accepted', raw: outcome?.line ?? 'OK' })
      if (report) reports.push(report)
    }
    return reports
  }

  #expectReport(from: number, reference: number, timeoutMs: number, signal: AbortSignal): Report {
    return this.#replies.expect(
      (event) => {
        const report =
          event.kind === 'message' && event.from === from ? readReport(event.service, event.hex) : undefined
        return report?.reference === reference && report.outcome !== 'pending'
          ? { outcome: report.outcome, raw: event.line }
          : undefined
      },
      timeoutMs,
      signal,
    )
  }

  #handle(event: PeiEvent): void {
    if (event.kind === 'damaged') this.counters.damaged++
    this.#replies.offer(event)
    if (event.kind !== 'message' || event.from === null) return
    const { from } = event
    const acknowledgement = readReport(event.service, event.hex)?.acknowledgement
    if (!acknowledgement) return
    this.#inBackground(
      this.#turns.take('routine', async () => {
        await this.#selectText()
        const transmission = this.#replies.expect(
          (late) => (late.kind === 'transmission' ? late : undefined),
          TIMEOUT_MS.transmission,
        )
        assertAccepted(await this.#exchange(sendCommand(from, acknowledgement), 'AT+CMGS'))
        await transmission
      }),
    )
  }

  async #selectText(): Promise<void> {
    assertAccepted(await this.#command(`AT+CTSDS=${SERVICE.sds},0`))
  }

  #command(command: string, timeoutMs?: number): Promise<Result> {
    return this.#exchange(`${command}\r`, command, timeoutMs)
  }

  async #exchange(bytes: string, name: string, timeoutMs = TIMEOUT_MS.command): Promise<Result> {
    const reply = this.#replies.expect(
      (event) => (event.kind === 'ok' || event.kind === 'error' ? event : undefined),
      timeoutMs,
    )
    await this.#link.write(bytes)
    const result = await reply
    if (result) return result
    // A late answer would be taken for the next command's, so the dialogue starts again.
    const cause: Message = { code: 'radio.silent', params: { command: name } }
    this.#link.reset(cause)
    throw new DeviceFailure(cause)
  }

  /** A device's failure has reached its health already. */
  #inBackground(work: Promise<unknown>): void {
    work.catch(
      (error: unknown) => error instanceof DeviceFailure || this.#log.error(error, 'The TETRA dialogue failed'),
    )
  }
}

function assertAccepted(result: Result): void {
  if (result.kind === 'error')
    throw new DeviceFailure(
      { code: 'radio.refused', raw: result.line },
      isRetryableError(result.code) ? 'soon' : 'later',
    )
}
