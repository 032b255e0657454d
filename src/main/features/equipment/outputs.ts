import { Refusal } from '../../../shared/messages/index.ts'
import type { Output } from '../../../shared/outputs.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'

/** For the audit only: an entry must never create or change an output, least of all another station's. */
const outputChanged: EntryType<Omit<Output, 'id' | 'settings'>> = {
  type: 'output.changed',
  version: 1,
  apply: () => undefined,
}

type Row = Omit<Output, 'enabled' | 'settings' | 'responsible'> & {
  enabled: number
  settings: string
  responsible: string
}

/** The table of configured outputs. */
export class Outputs {
  readonly #platform: Platform

  constructor(platform: Platform) {
    this.#platform = platform
  }

  all(): Output[] {
    return this.#platform.store
      .all<Row>(
        'SELECT id, channel, name, mode, enabled, public_drill_until AS publicDrillUntil, settings, responsible FROM outputs ORDER BY id',
      )
      .map((row) => ({
        ...row,
        enabled: Boolean(row.enabled),
        responsible: JSON.parse(row.responsible) as string[],
        settings: JSON.parse(row.settings) as unknown,
      }))
  }

  get(id: string): Output {
    const output = this.all().find((candidate) => candidate.id === id)
    if (!output) throw new Refusal('record.missing')
    return output
  }

  write(output: Output, author: Author): void {
    const { store, journal, changes } = this.#platform
    const { id, settings, ...audited } = output
    store.transaction(() => {
      journal.record(outputChanged, id, audited, author)
      store.run(
        'INSERT OR REPLACE INTO outputs VALUES (@id, @channel, @name, @mode, @enabled, @publicDrillUntil, @settings, @responsible)',
        {
          ...output,
          enabled: Number(output.enabled),
          settings: JSON.stringify(settings),
          responsible: JSON.stringify(output.responsible),
        },
      )
    })
    changes.announce('outputs')
  }
}
