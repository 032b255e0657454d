import type { Health } from '../../../../shared/outputs.ts'
import type { Verdict } from '../log.ts'
import type { Arrival } from '../to-radios.ts'

/** As large as mail servers usually let a letter be. Text may follow a photograph. */
export const LETTER_BYTES_READ = 25 * 1024 * 1024

export interface Reading {
  signal: AbortSignal
  reportHealth: (health: Health) => void
  /** Resolves once the letter's fate is stored. Only then may its source forget it. */
  take: (raw: Uint8Array, arrival: Arrival) => Promise<Verdict>
}

/** Lets a loop sleep until something happens, with no event lost while it was working. */
export class Doorbell {
  #hasRung = false
  #answer = (): void => undefined

  ring = (): void => {
    this.#hasRung = true
    this.#answer()
  }

  get hasRung(): boolean {
    return this.#hasRung
  }

  async wait(): Promise<void> {
    if (!this.#hasRung) await new Promise<void>((resolve) => (this.#answer = resolve))
    this.#hasRung = false
  }
}
