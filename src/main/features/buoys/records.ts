import { v7 as uuid } from 'uuid'
import type { Position } from '../../../protocols/cap/model.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import type { QuakeFields } from '../../../shared/tsunami/quakes.ts'
import type { Platform } from '../../platform/platform.ts'
import { runWorker } from '../../platform/worker.ts'
import type { AnalysedRecord, ReadJob } from './read-record.worker.ts'
import type { Analysis } from './trace.ts'

export interface SeaRecord {
  id: string
  name: string
  position: Position
  quake: QuakeFields | null
  from: number
  to: number
}

const ANALYSES_KEPT = 3

/** Records that were imported, or kept from a buoy, to study and to replay. They never reach a buoy's detector. */
export class Records {
  readonly #platform: Platform
  readonly #analyses = new Map<string, Promise<Analysis>>()

  constructor(platform: Platform) {
    this.#platform = platform
  }

  all(): SeaRecord[] {
    return this.#platform.store
      .all<{ fields: string }>('SELECT fields FROM sea_records ORDER BY id DESC')
      .map(({ fields }) => JSON.parse(fields) as SeaRecord)
  }

  get(id: string): SeaRecord {
    const record = this.all().find((each) => each.id === id)
    if (!record) throw new Refusal('record.missing')
    return record
  }

  async add(name: string, job: Required<ReadJob>): Promise<{ id: string; notes: Message[] }> {
    const { store, changes } = this.#platform
    const { analysis, quake, gzip, unreadable } = await runWorker<AnalysedRecord>(import.meta.url, 'read-record', job)
    const [from = 0, to = 0] = [analysis.points[0]?.[0], analysis.points.at(-1)?.[0]]
    const record: SeaRecord = { id: uuid(), name, position: job.site.position, quake, from, to }
    store.run('INSERT INTO sea_records VALUES (?, ?, ?)', record.id, JSON.stringify(record), Buffer.from(gzip))
    void this.#keep(record.id, Promise.resolve(analysis))
    changes.announce('buoys')
    const [line] = unreadable
    return {
      id: record.id,
      notes: line === undefined ? [] : [{ code: 'record.skipped', params: { total: unreadable.length, line } }],
    }
  }

  remove(id: string): void {
    this.#platform.store.run('DELETE FROM sea_records WHERE id = ?', id)
    this.#analyses.delete(id)
    this.#platform.changes.announce('buoys')
  }

  analysis(id: string): Promise<Analysis> {
    const site = this.get(id)
    const read = async (): Promise<Analysis> => {
      const row = this.#platform.store.get<{ gzip: Buffer }>(
        'SELECT ndbc_gzip AS gzip FROM sea_records WHERE id = ?',
        id,
      )
      const job: ReadJob = { from: row?.gzip ?? Buffer.alloc(0), site }
      return (await runWorker<AnalysedRecord>(import.meta.url, 'read-record', job)).analysis
    }
    return this.#analyses.get(id) ?? this.#keep(id, read())
  }

  #keep(id: string, analysis: Promise<Analysis>): Promise<Analysis> {
    this.#analyses.set(id, analysis)
    analysis.catch(() => this.#analyses.delete(id))
    for (const old of [...this.#analyses.keys()].slice(0, -ANALYSES_KEPT)) this.#analyses.delete(old)
    return analysis
  }
}
