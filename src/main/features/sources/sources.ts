import { v7 as uuid } from 'uuid'
import { z } from 'zod'
import { Refusal } from '../../../shared/messages/index.ts'
import {
  blankSource,
  SOURCE_KINDS,
  sourceFieldsSchema,
  type Source,
  type SourceFields,
} from '../../../shared/sources.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import { readResource } from '../../platform/paths.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Profile } from '../profile/index.ts'

/** For the audit only. */
const sourceChanged: EntryType<Omit<SourceFields, 'address'>> = {
  type: 'source.changed',
  version: 1,
  apply: () => undefined,
}

const PRESETS = z
  .array(
    z.object({
      id: z.string(),
      kind: z.enum(SOURCE_KINDS),
      name: z.string(),
      address: z.string(),
      minutes: z.int(),
      country: z.string().optional(),
    }),
  )
  .parse(readResource('sources.json'))

export interface Memory {
  heardAt: number | null
  /** The headers that make the next request conditional. */
  validators: Record<string, string>
}

/** Where alerts and hazard layers come from. The presets are off, and stored only once someone changes them. */
export class Sources {
  readonly #platform: Platform
  readonly #profile: Profile

  constructor(platform: Platform, profile: Profile) {
    this.#platform = platform
    this.#profile = profile
  }

  all(): Source[] {
    const stored = this.#platform.store
      .all<{ id: string; fields: string }>('SELECT id, fields FROM sources ORDER BY rowid')
      .map(({ id, fields }) => ({ ...(JSON.parse(fields) as SourceFields), id }))
    const home = this.#profile.find()?.country
    const presets = PRESETS.filter(({ id }) => !stored.some((source) => source.id === id)).map(
      ({ country, ...preset }) => ({
        ...blankSource(preset.kind),
        ...preset,
        enabled: false,
        isNational: country !== undefined && country === home,
      }),
    )
    return [...stored, ...presets]
  }

  get(id: string): Source {
    const source = this.all().find((each) => each.id === id)
    if (!source) throw new Refusal('record.missing')
    return source
  }

  save(id: string | undefined, given: SourceFields, author: Author): string {
    const { store, journal, changes } = this.#platform
    const fields = sourceFieldsSchema.parse(given)
    const previous = id === undefined ? undefined : this.get(id)
    if (previous && previous.kind !== fields.kind) throw new Refusal('input.invalid')
    const { address, ...audited } = fields
    const saved = id ?? uuid()
    store.transaction(() => {
      journal.record(sourceChanged, saved, audited, author)
      store.run(
        `INSERT INTO sources VALUES (@saved, @fields, NULL, NULL)
         ON CONFLICT DO UPDATE SET fields = @fields, validators = NULL, heard_at = iif(@isSame, heard_at, NULL)`,
        {
          saved,
          fields: JSON.stringify(fields),
          isSame: Number(previous?.address === address && previous.wmsLayers === fields.wmsLayers),
        },
      )
    })
    changes.announce('sources')
    return saved
  }

  memoryOf(id: string): Memory {
    const row = this.#platform.store.get<{ heardAt: number | null; validators: string | null }>(
      'SELECT heard_at AS heardAt, validators FROM sources WHERE id = ?',
      id,
    )
    return { heardAt: row?.heardAt ?? null, validators: JSON.parse(row?.validators ?? '{}') as Memory['validators'] }
  }

  remember(id: string, { heardAt, validators }: Memory): void {
    this.#platform.store.run(
      'UPDATE sources SET heard_at = ?, validators = ? WHERE id = ?',
      heardAt,
      JSON.stringify(validators),
      id,
    )
  }
}
