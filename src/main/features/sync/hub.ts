import { setTimeout as sleep } from 'node:timers/promises'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import type { HubSettings } from '../../../shared/sync.ts'
import { SECOND } from '../../../shared/time.ts'
import { isDiskFull } from '../../platform/store/store.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Attachments } from './attachments.ts'
import type { Chains } from './chains.ts'
import { runConnection } from './hub-connection.ts'
import { newLanes } from './lanes.ts'
import type { Peers } from './peers.ts'
import type { Refusals } from './refusals.ts'
import type { Requests } from './requests.ts'
import type { Roster } from './roster.ts'
import type { Statement } from './wire.ts'

interface Needs {
  platform: Platform
  roster: Roster
  chains: Chains
  attachments: Attachments
  refusals: Refusals
  peers: Peers
  requests: Requests
}

export type HubState = { state: 'off' | 'connecting' | 'connected' } | { state: 'down'; cause: Message; since: number }

const RETRY_MS = { first: 250, longest: 15 * SECOND }
const TICK_MS = 100

/** Keeps a connection to the hub, if there is one. Nothing else in the station waits for it. */
export class Hub {
  state: HubState = { state: 'off' }
  readonly #needs: Needs
  #stopping = new AbortController()
  #running: Promise<void> = Promise.resolve()
  #say: ((statement: Statement) => void) | undefined
  #reported = { at: -Infinity, holdings: '' }

  constructor(needs: Needs) {
    this.#needs = needs
    needs.platform.repeat(TICK_MS, () => this.#speak())
  }

  use(settings: HubSettings): void {
    const stopped = this.stop()
    const { signal } = (this.#stopping = new AbortController())
    this.#running = stopped.then(() => this.#keepConnected(settings, signal))
  }

  stop(): Promise<void> {
    this.#stopping.abort()
    return this.#running
  }

  async #keepConnected(settings: HubSettings, signal: AbortSignal): Promise<void> {
    const { platform, peers, requests } = this.#needs
    this.#become({ state: settings.servers.length > 0 ? 'connecting' : 'off' })
    for (let waitMs = RETRY_MS.first; settings.servers.length > 0 && !signal.aborted;) {
      const began = performance.now()
      try {
        const traffic = {
          lanes: newLanes(this.#needs),
          opened: (say: (statement: Statement) => void): void => {
            this.#say = say
            this.#reported.at = -Infinity
            this.#become({ state: 'connected' })
          },
          heard: (statement: Statement): void =>
            statement.kind === 'request' ? requests.hear(statement) : this.#hearReport(statement),
        }
        await runConnection(this.#needs, settings, traffic, signal)
      } catch (error) {
        this.#say = undefined
        peers.hubLost()
        if (this.#stopping.signal !== signal || this.#stopping.signal.aborted) return
        if (this.state.state !== 'down' || !(error instanceof Refusal)) platform.log.warn(error, 'The hub was lost')
        this.#become({
          state: 'down',
          cause: causeOf(error),
          since: this.state.state === 'down' ? this.state.since : platform.clock.now(),
        })
      }
      waitMs = performance.now() - began > RETRY_MS.longest ? RETRY_MS.first : Math.min(2 * waitMs, RETRY_MS.longest)
      // Spread out, so that a whole country does not come back in one instant.
      await sleep(waitMs * (0.5 + Math.random() / 2), undefined, { signal }).catch(() => undefined)
    }
  }

  #hearReport(statement: Statement): void {
    const { peers } = this.#needs
    const wasHeard = peers.challengeOf(statement.credential[0]?.id ?? '') !== undefined
    const heard = peers.hear(statement)
    // One that has just connected need not wait a round to hear of this one.
    if (heard && !wasHeard && peers.challengeOf(heard.seat.id)) this.#reported.holdings = ''
  }

  #speak(): void {
    const { chains, attachments, peers, requests } = this.#needs
    if (!this.#say) return
    const [{ least, most }, silentMs] = [peers.reportingMs, performance.now() - this.#reported.at]
    for (const request of requests.due()) this.#say(request)
    if (silentMs < least) return
    const holdings = `${chains.holdings().digest} ${attachments.missing().size}`
    if (holdings === this.#reported.holdings && silentMs < most) return
    this.#reported = { at: performance.now(), holdings }
    this.#say(peers.report(requests.newChallenge()))
  }

  #become(state: HubState): void {
    this.state = state
    this.#needs.platform.changes.announce('sync')
  }
}

function causeOf(error: unknown): Message {
  if (error instanceof Refusal) return error.reason
  return { code: isDiskFull(error) ? 'station.diskFull' : 'station.unexpected' }
}
