import { isDeepStrictEqual } from 'node:util'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { ALERT_SOURCES, isOneOf, type Source, type SourceKind, type SourceStatus } from '../../../shared/sources.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { bodyOf, exchange, type Reply } from '../../platform/http.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Sources } from './sources.ts'

export interface Visit {
  signal: AbortSignal
  /** The source's own address. Undefined when it has not changed since it was last read whole. */
  fetchIfChanged(megabytes: number): Promise<Reply | undefined>
}

/** Throws a Refusal when the source cannot be read. Returns what is still missing when it was read in part. */
export type Reader = (source: Source, visit: Visit) => Promise<Message | undefined>

interface Watch {
  source: Source
  stop: AbortController
  running: Promise<void> | undefined
  endedAt: number | undefined
  failures: number
  /** Visits in a row that failed or left something missing. */
  troubles: number
  problem: Message | null
}

const FOLDER_MS = 2 * SECOND
const FETCH_SECONDS = 30
const LONGEST_BACK_OFF_MS = 8 * MINUTE
const TROUBLES_FOR_ALARM = 3

/** Visits each source that is switched on. No source waits for another. */
export class Poller {
  readonly #platform: Platform
  readonly #sources: Sources
  readonly #alarms: Alarms
  readonly #readers = new Map<SourceKind, Reader>()
  readonly #watches = new Map<string, Watch>()
  readonly #visits = new Set<Promise<void>>()
  #isStopped = false

  constructor(platform: Platform, sources: Sources, alarms: Alarms) {
    this.#platform = platform
    this.#sources = sources
    this.#alarms = alarms
  }

  follow(kinds: readonly SourceKind[], reader: Reader): void {
    for (const kind of kinds) this.#readers.set(kind, reader)
  }

  start(): void {
    this.#platform.repeat(SECOND, () => this.#tick())
  }

  async stop(): Promise<void> {
    this.#isStopped = true
    for (const { stop } of this.#watches.values()) stop.abort()
    await Promise.all(this.#visits)
  }

  status(id: string): SourceStatus {
    return { heardAt: this.#sources.memoryOf(id).heardAt, problem: this.#watches.get(id)?.problem ?? null }
  }

  /** Without waiting for its turn. A visit that is under way counts as this one. */
  async visitNow(id: string): Promise<SourceStatus> {
    this.#tick()
    const watch = this.#watches.get(id)
    if (!watch) throw new Refusal('source.off')
    await (watch.running ?? this.#begin(watch))
    return this.status(id)
  }

  #tick(): void {
    if (this.#isStopped) return
    const wanted = this.#sources.all().filter(({ enabled, address }) => enabled && address !== '')
    for (const [id, { source, stop }] of this.#watches) {
      if (wanted.some((each) => isDeepStrictEqual(each, source))) continue
      stop.abort()
      this.#watches.delete(id)
    }
    for (const source of wanted) {
      const watch = this.#watches.get(source.id) ?? {
        ...{ source, stop: new AbortController(), running: undefined, endedAt: undefined },
        ...{ failures: 0, troubles: 0, problem: null },
      }
      this.#watches.set(source.id, watch)
      // A clock that was put back makes it due too.
      const waited = Math.abs(this.#platform.clock.now() - (watch.endedAt ?? -Infinity))
      if (!watch.running && waited >= pauseAfter(watch)) void this.#begin(watch)
    }
    this.#raiseAlarms()
  }

  #begin(watch: Watch): Promise<void> {
    const running = this.#visit(watch).finally(() => {
      this.#visits.delete(running)
      watch.running = undefined
      watch.endedAt = this.#platform.clock.now()
    })
    this.#visits.add(running)
    return (watch.running = running)
  }

  async #visit(watch: Watch): Promise<void> {
    const { clock, log, changes } = this.#platform
    const { source, problem: before } = watch
    const { signal } = watch.stop
    let isNews = false
    try {
      const memory = this.#sources.memoryOf(source.id)
      let { validators } = memory
      const fetchIfChanged = async (megabytes: number): Promise<Reply | undefined> => {
        const { address } = source
        const reply = await exchange(address, {
          configured: address,
          seconds: FETCH_SECONDS,
          megabytes,
          signal,
          headers: validators,
        })
        if (reply.status === 304) return undefined
        const { etag, 'last-modified': modified } = reply.headers
        validators = { ...(etag && { 'if-none-match': etag }), ...(modified && { 'if-modified-since': modified }) }
        // An event service says so when nothing has happened.
        return reply.status === 204 ? reply : { ...reply, body: bodyOf(reply) }
      }
      const missing = await this.#readers.get(source.kind)?.(source, { signal, fetchIfChanged })
      if (signal.aborted) return
      // A folder is visited too often to write each visit down.
      isNews = source.kind !== 'cap-folder' || Math.abs(clock.now() - (memory.heardAt ?? 0)) > MINUTE
      // "Not modified" would hide what is still missing.
      if (isNews) this.#sources.remember(source.id, { heardAt: clock.now(), validators: missing ? {} : validators })
      Object.assign(watch, { failures: 0, troubles: missing ? watch.troubles + 1 : 0, problem: missing ?? null })
    } catch (error) {
      if (signal.aborted) return
      if (!(error instanceof Refusal)) log.error(error, `Source ${source.id} could not be read`)
      watch.problem = error instanceof Refusal ? error.reason : { code: 'station.unexpected' }
      watch.failures++
      watch.troubles++
    }
    if (isNews || !isDeepStrictEqual(before, watch.problem)) changes.announce('sources')
  }

  #raiseAlarms(): void {
    const conditions = [...this.#watches.values()].flatMap(
      ({ source, troubles, problem, endedAt }): AlarmCondition[] => {
        const key = `source ${source.id}`
        // One that stands is kept through a restart, until the source is known to be well.
        const stands = (troubles > 0 || endedAt === undefined) && this.#alarms.isStanding(key)
        if (troubles < TROUBLES_FOR_ALARM && !stands) return []
        return [
          {
            key,
            priority: isOneOf([...ALERT_SOURCES, 'ndbc'], source.kind) ? 'medium' : 'low',
            message: { code: 'alarm.sourceDown', params: { name: source.name } },
            ...(problem && { cause: problem }),
            page: '/sources',
          },
        ]
      },
    )
    this.#alarms.reconcile('sources', conditions)
  }
}

function pauseAfter({ source, failures, troubles }: Watch): number {
  if (source.kind === 'cap-folder') return FOLDER_MS
  // What is still missing is asked for again soon, but not for ever.
  const isPartRead = troubles > 0 && troubles <= TROUBLES_FOR_ALARM
  return failures === 0
    ? (isPartRead ? 1 : source.minutes) * MINUTE
    : Math.min(MINUTE * 2 ** (failures - 1), LONGEST_BACK_OFF_MS)
}
