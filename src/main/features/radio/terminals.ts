import { randomInt } from 'node:crypto'
import type { RadioSettings } from '../../../shared/channels/radio.ts'
import { mayCarry, type Health, type Output } from '../../../shared/outputs.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Outputs } from '../equipment/index.ts'
import { Terminal, type Heard } from './terminal.ts'

export interface OpenTerminal {
  output: Output<RadioSettings>
  terminal: Terminal
}

/** The station's terminals. All those of one mode are taken to be on one network, so any can stand in for another. */
export class Terminals {
  /** Set by the gateway. */
  listener: { heard(via: OpenTerminal, message: Heard): void; ready(): void } | undefined
  readonly #platform: Platform
  readonly #outputs: Outputs
  readonly #open = new Map<string, OpenTerminal>()
  readonly #references = new Map<number, number>()

  constructor(platform: Platform, outputs: Outputs) {
    this.#platform = platform
    this.#outputs = outputs
    // A public drill opens and closes with no restart.
    platform.changes.listen((topics) => {
      for (const { output } of topics.includes('outputs') ? this.#open.values() : [])
        output.publicDrillUntil = outputs.get(output.id).publicDrillUntil
    })
  }

  open(output: Output<RadioSettings>, reportHealth: (health: Health) => void): OpenTerminal {
    const opened: OpenTerminal = {
      output,
      terminal: new Terminal(this.#platform, output.id, output.settings, {
        heard: (message) => this.listener?.heard(opened, message),
        health: (health) => {
          reportHealth(health)
          this.listener?.ready()
        },
      }),
    }
    this.#open.set(output.id, opened)
    return opened
  }

  close({ output, terminal }: OpenTerminal): Promise<void> {
    this.#open.delete(output.id)
    return terminal.close()
  }

  get(outputId: string): OpenTerminal | undefined {
    return this.#open.get(outputId)
  }

  /** Whether any terminal, working or not, is there for real traffic, or for exercises. */
  exist(exercise: boolean): boolean {
    const now = this.#platform.clock.now()
    return this.#outputs.all().some((output) => output.channel === 'tetra' && mayCarry(output, exercise, now))
  }

  inPublicDrill(): boolean {
    const now = this.#platform.clock.now()
    return [...this.#open.values()].some(({ output }) => output.mode === 'live' && mayCarry(output, true, now))
  }

  isOwn(ssi: number): boolean {
    return [...this.#open.values()].some(({ terminal }) => terminal.setUp.ssi === ssi)
  }

  /** Those that answer. One with no coverage counts only when no other of its mode has any. */
  usable(): OpenTerminal[] {
    const answering = [...this.#open.values()].filter(({ terminal }) => terminal.isAnswering)
    return answering.filter(
      ({ output, terminal }) =>
        terminal.hasCoverage ||
        !answering.some((other) => other.output.mode === output.mode && other.terminal.hasCoverage),
    )
  }

  /** An alert's own terminal while it works, and else another. After a failure, the next in turn. */
  standIn(own: OpenTerminal, failures: number, isPublicDrill: boolean): OpenTerminal {
    const now = this.#platform.clock.now()
    const able = this.usable().filter(
      (each) =>
        each === own || (each.output.mode === own.output.mode && (!isPublicDrill || mayCarry(each.output, true, now))),
    )
    return able[(Math.max(0, able.indexOf(own)) + failures) % able.length] ?? own
  }

  /** One count per radio for all terminals, alerts included, so that no report can confirm the wrong message. */
  nextReference(ssi: number): number {
    const { store } = this.#platform
    // After a restart the count goes on from what may still be reported. A radio never written to starts anywhere.
    const last =
      this.#references.get(ssi) ??
      store.get<{ reference: number }>(
        'SELECT reference + 32 AS reference FROM radio_references WHERE ssi = ? ORDER BY sending_id DESC LIMIT 1',
        ssi,
      )?.reference ??
      randomInt(256)
    const reference = (last + 1) & 0xff
    this.#references.set(ssi, reference)
    this.#disown(ssi, reference)
    return reference
  }

  /** From the old message that had it. A full disk must not stop an alert for this. */
  #disown(ssi: number, reference: number): void {
    const { store, log } = this.#platform
    const rows = 'FROM radio_references WHERE ssi = ? AND reference = ?'
    try {
      if (store.get(`SELECT 1 ${rows}`, ssi, reference))
        store.repeatableTransaction(() => store.run(`DELETE ${rows}`, ssi, reference))
    } catch (error) {
      log.error(error, 'An old message reference could not be freed')
    }
  }
}
