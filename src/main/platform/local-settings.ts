import type { z } from 'zod'
import type { Topic } from '../../shared/topics.ts'
import type { Author } from './journal/entry.ts'
import type { EntryType } from './journal/journal.ts'
import type { Platform } from './platform.ts'

/** For the audit only: an entry never changes another station's settings. */
const settingsChanged: EntryType<object> = { type: 'settings.changed', version: 1, apply: () => undefined }

/** One form's worth of this computer's own settings, none of them secret. The schema gives each its default. */
export class LocalSettings<Values extends object> {
  readonly #platform: Platform
  readonly #topic: Topic
  readonly #schema: z.ZodType<Values>
  #values: Values | undefined

  constructor(platform: Platform, topic: Topic, schema: z.ZodType<Values>) {
    this.#platform = platform
    this.#topic = topic
    this.#schema = schema
  }

  get(): Values {
    return (this.#values ??= this.#schema.parse(
      JSON.parse(
        this.#platform.store.get<{ body: string }>('SELECT body FROM local_settings WHERE topic = ?', this.#topic)
          ?.body ?? '{}',
      ),
    ))
  }

  set(values: Values, author: Author): void {
    const { store, journal, changes } = this.#platform
    store.transaction(() => {
      journal.record(settingsChanged, `settings ${this.#topic}`, values, author)
      store.run('INSERT OR REPLACE INTO local_settings VALUES (?, ?)', this.#topic, JSON.stringify(values))
    })
    this.#values = undefined
    changes.announce(this.#topic)
  }
}
