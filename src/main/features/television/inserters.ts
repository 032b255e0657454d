import type { InserterRequest } from '../../../protocols/isdb/inserter.ts'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import type { Health } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import { Turns } from '../../platform/links/turns.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import { InserterDriver } from './inserter-driver.ts'
import { askInserter, type InserterAddress } from './inserter-link.ts'

const SWEEP_MS = 5 * SECOND

const keyOf = ({ host, port }: InserterAddress): string => `${host}:${port}`

/** An inserter stays on air until it is told to stop. So each start is stored, and is stopped even after its output has gone. */
export class Inserters {
  readonly #platform: Platform
  readonly #driven = new Set<string>()
  readonly #turns = new Map<string, Turns>()
  /** Those with no driver at the last sweep. */
  #forsaken: string[] = []

  constructor({ platform, alarms }: { platform: Platform; alarms: Alarms }) {
    this.#platform = platform
    platform.repeat(SWEEP_MS, () => alarms.reconcile('inserters', this.#sweep()))
  }

  open(name: string, where: InserterAddress, reportHealth: (health: Health) => void): InserterDriver {
    const address = keyOf(where)
    this.#driven.add(address)
    return new InserterDriver({
      ...{ platform: this.#platform, name, address, reportHealth },
      ask: (request) => this.#ask(where, request),
      isStarted: () => this.#started().map(keyOf).includes(address),
      onClose: () => this.#driven.delete(address),
    })
  }

  /** The first sweep comes before the outputs have opened, so one is left alone until a second finds it so. */
  #sweep(): AlarmCondition[] {
    const forsaken = this.#started().filter((where) => !this.#driven.has(keyOf(where)))
    const overdue = forsaken.filter((where) => this.#forsaken.includes(keyOf(where)))
    this.#forsaken = forsaken.map(keyOf)
    return overdue.map((where) => {
      this.#ask(where, { kind: 'stop' }).catch(() => undefined)
      const address = keyOf(where)
      return {
        key: `inserter ${address}`,
        priority: 'high',
        message: { code: 'alarm.inserterOnAir', params: { address } },
        page: '/equipment',
      }
    })
  }

  #ask(where: InserterAddress, request: InserterRequest): Promise<string> {
    const { store, log } = this.#platform
    const turns = this.#turns.get(keyOf(where)) ?? new Turns()
    this.#turns.set(keyOf(where), turns)
    return turns.take('routine', async () => {
      try {
        if (request.kind === 'start')
          store.run('INSERT OR IGNORE INTO inserter_starts VALUES (?, ?)', where.host, where.port)
      } catch (error) {
        log.error(error, "An inserter's start could not be stored, and is sent even so")
      }
      const reply = await askInserter(where, request)
      if (request.kind === 'stop')
        store.run('DELETE FROM inserter_starts WHERE host = ? AND port = ?', where.host, where.port)
      return reply
    })
  }

  #started(): InserterAddress[] {
    return this.#platform.store.all('SELECT host, port FROM inserter_starts')
  }
}
