export type Urgency = 'alert' | 'routine'

/** One task at a time on a link: in order of arrival, with alerts ahead of routine traffic. */
export class Turns {
  readonly #waiting: Record<Urgency, (() => void)[]> = { alert: [], routine: [] }
  #busy = false

  async take<Result>(urgency: Urgency, task: () => Promise<Result>): Promise<Result> {
    if (this.#busy) await new Promise<void>((resolve) => this.#waiting[urgency].push(resolve))
    this.#busy = true
    try {
      return await task()
    } finally {
      const next = this.#waiting.alert.shift() ?? this.#waiting.routine.shift()
      this.#busy = next !== undefined
      next?.()
    }
  }
}
