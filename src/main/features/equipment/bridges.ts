import { once } from 'node:events'
import { connect } from 'node:net'
import { v7 as uuid } from 'uuid'
import type { Bridge, BridgeFields } from '../../../shared/equipment.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import type { Health, Output, TestResult } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import { networkCause } from '../../platform/network-errors.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Equipment } from './equipment.ts'

/** Shorter than an alarm's usual delay, so that the bridge is blamed before its terminals are. */
const PROBE_TIMEOUT_MS = 2 * SECOND

/** For the audit only. */
const bridgeChanged: EntryType<Pick<Bridge, 'name' | 'enabled' | 'responsible'>> = {
  type: 'bridge.changed',
  version: 1,
  apply: () => undefined,
}

export interface BridgeStatus {
  health: Health
  since: number
  lastHeard: number | null
  /** Probes that failed since the station started. */
  errors: number
}

interface Watch extends BridgeStatus {
  probing: boolean
  probedAt: number
  /** Of the present run of failures. */
  failure?: { at: number; cause: Message; total: number } | undefined
}

/** Serial-to-Ethernet bridges. An output hangs from the one whose address its link has. */
export class Bridges {
  readonly #platform: Platform
  readonly #equipment: Equipment
  readonly #watches = new Map<string, Watch>()

  constructor(platform: Platform, equipment: Equipment) {
    this.#platform = platform
    this.#equipment = equipment
  }

  all(): Bridge[] {
    return this.#platform.store
      .all<{ fields: string }>('SELECT fields FROM bridges ORDER BY id')
      .map(({ fields }) => JSON.parse(fields) as Bridge)
  }

  outputsOf({ host }: Bridge): Output[] {
    return this.#equipment.outputs.all().filter((output) => {
      const link = this.#equipment.linkOf(output)
      return link?.kind === 'tcp' && link.host.toLowerCase() === host.toLowerCase()
    })
  }

  status({ id, enabled }: Bridge): BridgeStatus {
    const { health = { state: 'starting' }, since = 0, lastHeard = null, errors = 0 } = this.#watches.get(id) ?? {}
    return { health: enabled ? health : { state: 'off' }, since, lastHeard, errors }
  }

  save(fields: BridgeFields, author: Author): string {
    const { store, journal, changes } = this.#platform
    const bridge = { ...fields, id: fields.id === undefined ? uuid() : this.#get(fields.id).id }
    const rival = this.all().find(
      ({ id, host }) => id !== bridge.id && host.toLowerCase() === bridge.host.toLowerCase(),
    )
    if (rival) throw new Refusal('output.taken', { name: rival.name }, 'host')
    const { id, name, enabled, responsible } = bridge
    store.transaction(() => {
      journal.record(bridgeChanged, id, { name, enabled, responsible }, author)
      store.run('INSERT OR REPLACE INTO bridges VALUES (?, ?)', id, JSON.stringify(bridge))
    })
    this.#watches.delete(id)
    changes.announce('outputs')
    return id
  }

  async test(id: string): Promise<TestResult[]> {
    const bridge = this.#get(id)
    const cause = await this.#knock(bridge)
    const watch = this.#watches.get(id)
    if (watch) watch.probedAt = 0
    return [{ target: bridge.name, ok: !cause, evidence: cause ?? { code: 'bridge.answers' } }]
  }

  /** Probes those that are due, and judges each. */
  scan(): void {
    const now = this.#platform.clock.now()
    for (const bridge of this.all().filter(({ enabled }) => enabled)) {
      const watch = this.#watches.get(bridge.id) ?? { ...this.status(bridge), probing: false, probedAt: 0 }
      this.#watches.set(bridge.id, watch)
      watch.since = Math.min(watch.since, now)
      const links = this.outputsOf(bridge).map((output) => this.#equipment.status(output))
      const isDue = Math.abs(now - watch.probedAt) >= bridge.probeSeconds * SECOND
      if (!watch.probing && (isDue || links.some(({ since }) => since > watch.probedAt)))
        void this.#probe(bridge, watch)

      const { failure } = watch
      // A terminal that still speaks proves its bridge alive, whatever the probe says.
      const isHeard = links.some(({ counters }) => (counters?.lastHeard ?? 0) > (failure?.at ?? Infinity))
      if (failure && isHeard) watch.failure = undefined
      const isDead = failure && !isHeard && (failure.total >= 2 || links.some(({ health }) => health.state === 'down'))
      if (isDead) this.#become(watch, { state: 'down', cause: failure.cause })
      else if (isHeard || (!failure && watch.lastHeard !== null)) this.#become(watch, { state: 'up' })
    }
  }

  async #probe(bridge: Bridge, watch: Watch): Promise<void> {
    const { clock } = this.#platform
    const at = clock.now()
    Object.assign(watch, { probing: true, probedAt: at })
    const cause = await this.#knock(bridge)
    watch.probing = false
    watch.failure = cause && { at: watch.failure?.at ?? at, cause, total: (watch.failure?.total ?? 0) + 1 }
    if (cause) watch.errors++
    else watch.lastHeard = clock.now()
  }

  /** At its management port: a data port takes one connection, and that is the terminal's. */
  async #knock({ host, probePort }: Bridge): Promise<Message | undefined> {
    const socket = connect({ host, port: probePort, timeout: PROBE_TIMEOUT_MS }).unref()
    socket.once('timeout', () => socket.destroy(new Error('ETIMEDOUT')))
    try {
      await once(socket, 'connect')
      return undefined
    } catch (error) {
      return networkCause(error, `${host}:${probePort}`)
    } finally {
      socket.destroy()
    }
  }

  #become(watch: Watch, health: Health): void {
    if (watch.health.state === health.state) return
    Object.assign(watch, { health, since: this.#platform.clock.now() })
    this.#platform.changes.announce('outputs')
  }

  #get(id: string): Bridge {
    const bridge = this.all().find((candidate) => candidate.id === id)
    if (!bridge) throw new Refusal('record.missing')
    return bridge
  }
}
