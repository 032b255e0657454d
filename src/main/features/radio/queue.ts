import { writePositionRequest } from '../../../protocols/tetra/lip.ts'
import { isPassingFailure, type Outcome, type Report } from '../../../protocols/tetra/sds.ts'
import { splitText } from '../../../protocols/tetra/split.ts'
import { mayCarry, type Evidence } from '../../../shared/outputs.ts'
import { textOnAir, type GatewaySettings } from '../../../shared/radio.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { jumpMeter } from '../../platform/clock.ts'
import type { LocalSettings } from '../../platform/local-settings.ts'
import { DeviceFailure, failureOf } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import { explainStatus, TerminalFailure } from './failures.ts'
import { Rests } from './rests.ts'
import type { OpenTerminal, Terminals } from './terminals.ts'
import type { Sending, Traffic } from './traffic.ts'

interface Needs {
  platform: Platform
  settings: LocalSettings<GatewaySettings>
  terminals: Terminals
  traffic: Traffic
}

const SWEEP_MS = 250

/** A radio's messages go one after another. Its exercises are a lane apart, so that they never hold up real ones. */
const laneOf = ({ ssi, exercise }: Sending): number => 2 * ssi + Number(exercise)

/** Routine messages, in order of arrival. Each free terminal takes the oldest whose radio has none under way. */
export class Queue {
  readonly #needs: Needs
  /** By output. */
  readonly #underWay = new Map<string, Sending>()
  /** With what stores that it has. Until that succeeds it stays here, and is not sent over and over. */
  readonly #justLeft = new Map<number, () => void>()
  readonly #terminalRests: Rests<string>
  readonly #laneRests: Rests<number>

  constructor(needs: Needs) {
    const { platform } = needs
    this.#needs = needs
    this.#terminalRests = new Rests(platform.clock, SECOND / 2, 5 * SECOND)
    this.#laneRests = new Rests(platform.clock, SECOND, 30 * SECOND)
    const jumped = jumpMeter(platform.clock)
    platform.repeat(SWEEP_MS, () => {
      this.#moveDeadlines(jumped())
      this.#storeThoseLeft()
      this.#passDeadlines()
      this.#pump()
    })
  }

  /** Safe to call inside a transaction: nothing is sent until it has ended. */
  wake(): void {
    queueMicrotask(() => this.#guarded(() => this.#pump()))
  }

  isUnderWay(id: number): boolean {
    return this.#justLeft.has(id) || [...this.#underWay.values()].some((sending) => sending.id === id)
  }

  /** Reports are matched in the database, so one that comes late, or after a restart, still counts. */
  reported(
    { sender: from, exercise }: { sender: number; exercise: boolean },
    { reference, outcome, status }: Report,
    raw: string,
  ): void {
    const { platform, traffic } = this.#needs
    const { store } = platform
    const part = store.get<{ id: number; outcome: Outcome | null }>(
      `SELECT id, outcome FROM radio_references AS part JOIN radio_sendings ON id = sending_id
       WHERE part.ssi = ? AND reference = ? AND exercise >= ?`,
      from,
      reference,
      Number(exercise),
    )
    if (!part || part.outcome === 'read' || (part.outcome === 'received' && outcome !== 'read')) return
    if (outcome === 'pending') {
      traffic.change(part.id, () => ({ evidence: { code: 'radio.held', raw } }))
      return
    }
    store.repeatableTransaction(() => {
      store.run('UPDATE radio_references SET outcome = ? WHERE ssi = ? AND reference = ?', outcome, from, reference)
      traffic.change(part.id, (sending) =>
        outcome === 'failed' ? this.#refused(sending, status, raw) : this.#confirmed(sending, raw),
      )
    })
  }

  #confirmed({ id, parts }: Sending, raw: string): Partial<Sending> | undefined {
    const outcomes = this.#outcomesOf(id).filter((outcome) => outcome === 'received' || outcome === 'read')
    if (outcomes.length < parts) return undefined
    // A handset that has joined the parts may report only one of them read.
    const state = outcomes.includes('read') ? 'read' : 'received'
    return { state, deadline: null, evidence: { code: `radio.${state}`, raw } }
  }

  #refused(sending: Sending, status: number, raw: string): Partial<Sending> {
    const { traffic, settings } = this.#needs
    const evidence = explainStatus(status, raw)
    const [message] = traffic.messages('WHERE id = ?', sending.messageId)
    if (!message || !isPassingFailure(status)) return { state: 'failed', deadline: null, evidence }
    this.#laneRests.longest(laneOf(sending))
    const deadline = message.at + settings.get().retryMinutes * MINUTE
    return { state: 'queued', deadline, inDoubt: sending.parts > 1, evidence }
  }

  #outcomesOf(sendingId: number): (Outcome | null)[] {
    return this.#needs.platform.store
      .all<{ outcome: Outcome | null }>('SELECT outcome FROM radio_references WHERE sending_id = ?', sendingId)
      .map(({ outcome }) => outcome)
  }

  #pump(): void {
    const { platform, terminals, traffic } = this.#needs
    for (const via of terminals.usable()) {
      const { output } = via
      if (this.#underWay.has(output.id) || this.#terminalRests.isResting(output.id)) continue
      const now = platform.clock.now()
      const [next] = traffic.sendings(
        `WHERE id = (SELECT id FROM radio_sendings INDEXED BY radio_queue WHERE state = 'queued' AND iif(exercise, ?, ?)
           AND 2 * ssi + exercise NOT IN (SELECT value FROM json_each(?)) AND id NOT IN (SELECT value FROM json_each(?))
           AND deadline > ? ORDER BY id LIMIT 1)`,
        Number(mayCarry(output, true, now)),
        Number(mayCarry(output, false, now)),
        JSON.stringify([...[...this.#underWay.values()].map(laneOf), ...this.#laneRests.resting()]),
        JSON.stringify([...this.#justLeft.keys()]),
        now,
      )
      if (!next) continue
      this.#underWay.set(output.id, next)
      void this.#attempt(via, next)
    }
  }

  async #attempt(via: OpenTerminal, sending: Sending): Promise<void> {
    const { id } = via.output
    const written = { parts: 0 }
    try {
      const evidence = await this.#transmit(via, sending, written)
      // The terminal is idle meanwhile, so its next message is written before this one is.
      this.#justLeft.set(sending.id, () => this.#transmitted(via, sending, evidence))
      setImmediate(() => this.#storeThoseLeft())
    } catch (error) {
      this.#terminalRests.failed(id)
      this.#guarded(() => this.#failed(sending, error, written.parts))
    }
    this.#underWay.delete(id)
    this.#guarded(() => this.#pump())
  }

  #storeThoseLeft(): void {
    for (const [id, write] of this.#justLeft)
      this.#guarded(() => this.#needs.platform.store.unlessDiskFails(write) && this.#justLeft.delete(id))
  }

  #transmit({ output, terminal }: OpenTerminal, sending: Sending, written: { parts: number }): Promise<Evidence> {
    const { platform, settings, terminals, traffic } = this.#needs
    const { store } = platform
    const { id, ssi, isGroup, exercise } = sending
    const [message] = traffic.messages('WHERE id = ?', sending.messageId)
    if (!message) throw new DeviceFailure({ code: 'record.missing' }, 'never')
    if (message.kind === 'locate') return terminal.send(ssi, writePositionRequest(terminal.setUp.ssi ?? undefined))

    const { choices = null, immediate = false } = message.details
    const text = splitText(textOnAir(message.text, choices, exercise), { numbered: output.settings.numbersParts })
    return terminal.sendText(ssi, text, {
      urgency: 'routine',
      immediate,
      // Every member of a group would answer.
      wantsReceived: !isGroup,
      wantsRead: !isGroup && settings.get().asksRead,
      nextPart(index) {
        const reference = terminals.nextReference(ssi)
        // Written before the bytes are, so that a crash leaves the doubt, and the repeat is counted.
        store.repeatableTransaction(() => {
          if (index === 0) {
            store.run('DELETE FROM radio_references WHERE sending_id = ?', id)
            traffic.change(id, ({ repeats, inDoubt }) => ({
              parts: text.parts.length,
              inDoubt: true,
              repeats: repeats + Number(inDoubt),
              terminal: output.name,
            }))
          }
          store.run('INSERT INTO radio_references VALUES (?, ?, ?, NULL)', ssi, reference, id)
        })
        written.parts++
        return reference
      },
    })
  }

  #transmitted({ output }: OpenTerminal, sending: Sending, evidence: Evidence): void {
    const { platform, traffic } = this.#needs
    this.#terminalRests.succeeded(output.id)
    // Its report may have overtaken the terminal's own word.
    if (this.#outcomesOf(sending.id).includes('failed')) return
    this.#laneRests.succeeded(laneOf(sending))
    traffic.change(sending.id, ({ state, isGroup, parts }) => {
      const deadline = isGroup || parts === 0 ? null : platform.clock.now() + output.settings.reportSeconds * SECOND
      return state === 'queued' ? { state: 'transmitted', deadline, terminal: output.name, evidence } : undefined
    })
  }

  #failed(before: Sending, error: unknown, partsWritten: number): void {
    const { platform, traffic } = this.#needs
    const { evidence, retry } = failureOf(error, platform.log, 'A radio message could not be sent')
    // When the terminal or its cable is at fault the whole queue keeps its order. Otherwise this radio steps aside.
    const blamesMessage = error instanceof TerminalFailure ? !error.isBusy : !(error instanceof DeviceFailure)
    if (blamesMessage) this.#laneRests.failed(laneOf(before))
    const nothingLeft = error instanceof TerminalFailure && partsWritten === 1
    traffic.change(before.id, ({ state }) => {
      if (state !== 'queued') return undefined
      return {
        evidence,
        ...(nothingLeft && { inDoubt: before.inDoubt, repeats: before.repeats }),
        ...(retry !== 'soon' && { state: 'failed', deadline: null }),
      }
    })
  }

  /** They are lengths of time, so they go with a clock that is set. Those just made are by its new reading already. */
  #moveDeadlines(jump: number): void {
    const { store, clock } = this.#needs.platform
    if (jump === 0) return
    const sql = 'UPDATE radio_sendings SET deadline = deadline + ? WHERE deadline > 0 AND abs(changed_at - ?) > ?'
    store.run(sql, jump, clock.now(), 5 * SECOND)
  }

  #passDeadlines(): void {
    const { platform, traffic } = this.#needs
    const overdue = traffic.sendings('WHERE deadline <= ? ORDER BY deadline LIMIT 50', platform.clock.now())
    for (const { id } of overdue.filter((sending) => !this.isUnderWay(sending.id)))
      traffic.change(id, ({ state, evidence }) =>
        state === 'queued'
          ? { state: 'failed', deadline: null, evidence: { code: 'radio.gaveUp', raw: evidence?.raw } }
          : {
              state: 'unconfirmed',
              deadline: null,
              evidence: evidence?.code === 'radio.held' ? evidence : { code: 'radio.noReport' },
            },
      )
  }

  #guarded(work: () => void): void {
    try {
      work()
    } catch (error) {
      this.#needs.platform.log.error(error, 'The radio queue could not be read or written')
    }
  }
}
