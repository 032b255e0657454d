import type { Platform } from '../platform/platform.ts'
import type { Caller } from '../platform/rpc.ts'

/**
 * What every desk asks for at the same moment. List a query only if its answer follows from the database, its input
 * and the caller's role, grants and jurisdiction: not from who the caller is, the time or a device.
 */
export const SHARED_QUERIES = ['incidents.overview', 'incidents.page', 'incidents.points', 'alarms.list']

const KEPT_MS = 1000
const MOST_BYTES = 8 * 1024 * 1024

/** Works an answer out once for all desks with the same rights. Any write to the database ends the sharing. */
export class SharedAnswers {
  readonly #platform: Platform
  readonly #answers = new Map<string, Buffer>()
  #writes = 0
  #bytes = 0

  constructor(platform: Platform) {
    this.#platform = platform
    platform.repeat(KEPT_MS, () => this.#forget())
  }

  /** `work` checks the caller's permission, and a refusal is never kept. */
  async answer(question: string, caller: Caller, work: () => Promise<Buffer>): Promise<Buffer> {
    const account = caller.account()
    if (!account) return work()
    const writes = this.#writesSoFar()
    if (writes !== this.#writes) this.#forget()
    this.#writes = writes

    const key = JSON.stringify([question, account.role, account.grants, account.jurisdiction, caller.isLocked()])
    const known = this.#answers.get(key)
    if (known) return known
    const answer = await work()
    if (this.#writesSoFar() === writes && this.#bytes < MOST_BYTES) {
      this.#answers.set(key, answer)
      this.#bytes += key.length + answer.length
    }
    return answer
  }

  #writesSoFar(): number {
    return this.#platform.store.number('SELECT total_changes()')
  }

  #forget(): void {
    this.#answers.clear()
    this.#bytes = 0
  }
}
