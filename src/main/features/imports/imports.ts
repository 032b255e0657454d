import { mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { v7 as uuid } from 'uuid'
import type { ImportKind, ImportReport } from '../../../shared/imports.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Author } from '../../platform/journal/entry.ts'
import { Turns } from '../../platform/links/turns.ts'
import type { Platform } from '../../platform/platform.ts'
import { runWorker } from '../../platform/worker.ts'
import { applyAreaChange, type AreaChange, type Areas } from '../areas/index.ts'
import type { Assessments, DamageChange } from '../damage/index.ts'
import type { ContactChange, Directory } from '../directory/index.ts'
import type { Desk, NewIncident } from '../incidents/index.ts'
import type { FleetChange, Gateway } from '../radio/index.ts'
import type { ShelterChange, ShelterDesk } from '../shelters/index.ts'
import { linesOf } from './lines.ts'
import type { PlanRequest } from './plan-import.worker.ts'

interface Needs {
  platform: Platform
  areas: Areas
  directory: Directory
  desk: Desk
  assessments: Assessments
  shelterDesk: ShelterDesk
  gateway: Gateway
}

export type ImportRequest = Pick<PlanRequest, 'kind' | 'path' | 'options' | 'jurisdiction' | 'mostWarnings'>

interface Pending {
  id: string
  kind: ImportKind
  actor: string
  applied: number
}

/** An approval never waits longer than this for an import. */
const SLICE_MS = 25
const CALM_TURN_MS = 0.5
const AFTER_ALERT_MS = 40
/** So that an import ends even on a station that is never quiet. */
const LONGEST_PAUSE_MS = 500

/** Reads a file in a worker and says what importing it would do. It changes no record. */
export function planImport(request: PlanRequest, signal?: AbortSignal): Promise<ImportReport> {
  return runWorker(import.meta.url, 'plan-import', request, signal)
}

/**
 * All or nothing, without one long transaction that would hold up an alert. The whole change is first written to a
 * file. From the moment that is recorded the import is certain: a crash only delays the rest until the next start.
 */
export class Imports {
  readonly #needs: Needs
  readonly #turns = new Turns()
  readonly #running = new Map<string, { cancel: AbortController; applied: number; total: number | null }>()
  #stopped = false
  #lastAlertAt = -Infinity

  constructor(needs: Needs) {
    this.#needs = needs
    needs.platform.changes.listen((topics) => {
      if (topics.includes('alerts')) this.#lastAlertAt = performance.now()
    })
  }

  preview(request: ImportRequest, signal?: AbortSignal): Promise<ImportReport> {
    const { folder, clock } = this.#needs.platform
    return planImport({ ...request, folder, now: clock.now() }, signal)
  }

  /** `atOnce` uses a single transaction, for when no station is running. */
  run(request: ImportRequest, actor: string, atOnce = false): Promise<ImportReport> {
    const { folder, clock, store, log } = this.#needs.platform
    const running = { cancel: new AbortController(), applied: 0, total: null as number | null }
    this.#running.set(actor, running)
    // One at a time, so that each is planned against all that the last one added.
    return this.#turns
      .take('routine', async () => {
        await this.#finishPending(atOnce)
        const id = uuid()
        await mkdir(join(folder, 'imports'), { recursive: true })
        const report = await planImport(
          { ...request, folder, now: clock.now(), stagePath: this.#pathOf(id) },
          running.cancel.signal,
        )
        if (report.obstacle) throw Refusal.of(report.obstacle)
        running.total = report.imported
        const pending = { id, kind: request.kind, actor, applied: 0 }
        if (!atOnce) store.run('INSERT INTO pending_imports VALUES (@id, @kind, @actor, @applied)', pending)
        try {
          await this.#apply(pending, atOnce, (applied) => (running.applied = applied))
        } catch (error) {
          if (atOnce) throw error
          log.error(error, 'An import was interrupted')
          throw new Refusal('import.interrupted')
        }
        return report
      })
      .finally(() => this.#running.delete(actor))
  }

  /** `total` is null while the file is still being read, which is when it can be cancelled. */
  progress(actor: string): { applied: number; total: number | null } | null {
    const running = this.#running.get(actor)
    return running ? { applied: running.applied, total: running.total } : null
  }

  cancel(actor: string): void {
    this.#running.get(actor)?.cancel.abort()
  }

  /** Finishes what a crash interrupted. */
  resume(): Promise<void> {
    return this.#turns.take('routine', () => this.#finishPending(false))
  }

  async stop(): Promise<void> {
    this.#stopped = true
    for (const { cancel } of this.#running.values()) cancel.abort()
    await this.#turns.take('routine', () => Promise.resolve())
  }

  async #finishPending(atOnce: boolean): Promise<void> {
    const { store, folder } = this.#needs.platform
    for (const pending of store.all<Pending>('SELECT * FROM pending_imports ORDER BY id'))
      await this.#apply(pending, atOnce)
    await rm(join(folder, 'imports'), { recursive: true, force: true })
  }

  async #apply(
    { id, kind, actor, applied: before }: Pending,
    atOnce: boolean,
    onProgress?: (applied: number) => void,
  ): Promise<void> {
    const { store, journal } = this.#needs.platform
    const lines = linesOf(this.#pathOf(id))
    let stopCheckpoints: (() => Promise<void>) | undefined
    store.writeAs('bulk')
    try {
      let applied = before
      let line = lines.next()
      for (let skipped = 0; skipped < before; skipped++) line = lines.next()
      const slice = (): void => {
        const deadline = atOnce ? Infinity : performance.now() + SLICE_MS
        journal.batch(() => {
          for (; !line.done && performance.now() < deadline; line = lines.next(), applied++)
            this.#applyChange(kind, JSON.parse(line.value), { actor })
        })
        store.run('UPDATE pending_imports SET applied = ? WHERE id = ?', applied, id)
      }
      const isDone = (): boolean => line.done === true
      while (!isDone()) {
        if (this.#stopped) throw new Error('The station is stopping')
        if (atOnce) store.transaction(slice)
        else store.repeatableTransaction(slice)
        onProgress?.(applied)
        if (!isDone()) stopCheckpoints ??= this.#checkpointElsewhere()
        await this.#giveWay()
      }
    } finally {
      lines.return()
      await stopCheckpoints?.()
      store.writeAs('usual')
    }
    store.run('DELETE FROM pending_imports WHERE id = ?', id)
    await rm(this.#pathOf(id), { force: true })
  }

  /** Until the returned function is called. If the worker fails, commits still do it, only less often. */
  #checkpointElsewhere(): () => Promise<void> {
    const { folder, log } = this.#needs.platform
    const isDone = new Int32Array(new SharedArrayBuffer(4))
    const working = runWorker(import.meta.url, 'checkpoint', { folder, isDone }).catch((error: unknown) =>
      log.warn(error, 'Checkpoints in the background ended early'),
    )
    return async () => {
      Atomics.store(isDone, 0, 1)
      await working
    }
  }

  /** A request takes several turns of the event loop, and a device's dialogue several more: no slice comes between them. */
  async #giveWay(): Promise<void> {
    const limit = performance.now() + LONGEST_PAUSE_MS
    for (let calmTurns = 0; calmTurns < 2 && performance.now() < limit;) {
      const start = performance.now()
      await (start - this.#lastAlertAt < AFTER_ALERT_MS ? sleep(10) : nextTurn())
      calmTurns = performance.now() - start < CALM_TURN_MS ? calmTurns + 1 : 0
    }
  }

  #applyChange(kind: ImportKind, change: unknown, author: Author): void {
    const { platform, areas, directory, desk, assessments, shelterDesk, gateway } = this.#needs
    if (kind === 'areas') applyAreaChange(platform, areas, change as AreaChange, author)
    else if (kind === 'contacts') directory.apply(change as ContactChange, author)
    else if (kind === 'radios') gateway.fleet.apply(change as FleetChange, author)
    else if (kind === 'incidents') desk.write(change as NewIncident, author)
    else if (kind === 'shelters') shelterDesk.apply(change as ShelterChange, author)
    else {
      const { incidentId, incident, damage } = change as DamageChange
      if (incident) desk.write({ ...incident, id: incidentId }, author)
      if (damage.length > 0) assessments.write(incidentId, damage, author)
    }
  }

  #pathOf(id: string): string {
    return join(this.#needs.platform.folder, 'imports', `${id}.jsonl`)
  }
}
