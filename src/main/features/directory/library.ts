import type { z } from 'zod'
import type { Account } from '../../../shared/accounts.ts'
import type { documentFieldsSchema } from '../../../shared/directory.ts'
import type { Seen } from '../../../shared/fields.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { matches } from '../../../shared/text.ts'
import type { Download, Files, Upload } from '../../platform/files.ts'
import type { Family } from '../../platform/journal/sharing.ts'
import type { Platform } from '../../platform/platform.ts'
import { Register, type Registered } from '../../platform/register.ts'
import { searchTerms } from '../../platform/search-terms.ts'
import { runWorker } from '../../platform/worker.ts'
import { placeOfArea, type Areas } from '../areas/index.ts'

type Described = z.infer<typeof documentFieldsSchema>
type DocumentFields = Described & { fileName: string; sha256: string; bytes: number; addedAt: number }

/** Plans and documents, found by their title or by the words inside them. */
export class Library {
  readonly #platform: Platform
  readonly #files: Files
  readonly #areas: Areas
  readonly #documents: Register<DocumentFields>

  constructor(platform: Platform, files: Files, areas: Areas) {
    this.#platform = platform
    this.#files = files
    this.#areas = areas
    this.#documents = new Register(platform.store, {
      table: 'documents',
      entryType: 'document.saved',
      topic: 'directory',
    })
  }

  /** `excerpt` is the passage that matched, where the match was inside the file. */
  search({ jurisdiction }: Account, typed: string): (Registered<DocumentFields> & { excerpt: string })[] {
    const terms = searchTerms(typed)
    const hits = terms
      ? this.#platform.store.all<{ sha256: string; excerpt: string }>(
          "SELECT sha256, snippet(document_words, 1, '', '', '…', 16) AS excerpt FROM document_words WHERE document_words MATCH ? LIMIT 200",
          terms,
        )
      : []
    const excerpts = new Map(hits.map(({ sha256, excerpt }) => [sha256, excerpt]))
    return this.#documents
      .all()
      .filter(({ areaId }) => this.#areas.related(areaId, jurisdiction))
      .filter(
        ({ title, description, fileName, sha256 }) =>
          excerpts.has(sha256) || matches(`${title} ${description} ${fileName}`, typed),
      )
      .map((document) => ({ ...document, excerpt: excerpts.get(document.sha256) ?? '' }))
  }

  /** A new document needs an upload. For a known one, an upload is its new version. */
  async save(user: Account, seen: Seen, described: Described, upload: Upload | undefined): Promise<string> {
    const previous = seen && this.#documents.get(seen.id)
    if (previous) this.#areas.assertWithin(previous.areaId, user.jurisdiction)
    this.#areas.assertWithin(described.areaId, user.jurisdiction, 'areaId')
    if (previous && previous.revision !== seen.revision) throw new Refusal('record.changed')
    const file = upload ? await this.#keep(upload) : previous
    if (!file) throw new Refusal('input.required', undefined, 'file')
    const { fileName, sha256, bytes, addedAt } = file
    return this.#documents.save(
      this.#platform,
      seen,
      { ...described, fileName, sha256, bytes, addedAt },
      { actor: user.id },
    )
  }

  download({ jurisdiction }: Account, id: string): Download {
    const { areaId, sha256, fileName } = this.#documents.get(id)
    if (!this.#areas.related(areaId, jurisdiction)) throw new Refusal('record.missing')
    return { path: this.#files.pathToSend(sha256), name: fileName }
  }

  sharing(): Family {
    return this.#documents.family({ ...placeOfArea(this.#areas), file: ({ sha256 }) => sha256 })
  }

  /** For documents that have come from other stations. */
  async readArrived(signal: AbortSignal): Promise<void> {
    const read = this.#hashesRead()
    for (const { sha256 } of this.#documents.all())
      if (!read.has(sha256) && this.#files.has(sha256)) await this.#readWords(sha256, signal)
  }

  async #keep(upload: Upload): Promise<Omit<DocumentFields, keyof Described>> {
    const { name, sha256, bytes } = upload
    await this.#files.keep(upload)
    await this.#readWords(sha256)
    return { fileName: name, sha256, bytes, addedAt: this.#platform.clock.now() }
  }

  async #readWords(sha256: string, signal?: AbortSignal): Promise<void> {
    const { store, log } = this.#platform
    const path = this.#files.pathOf(sha256)
    // A scan, or a file we cannot read, is still kept and found by its title.
    const words = await runWorker<string>(import.meta.url, 'document-words', path, signal).catch((error: unknown) => {
      log.warn(error, "A document's words could not be read")
      return ''
    })
    if (!signal?.aborted && !this.#hashesRead().has(sha256))
      store.run('INSERT INTO document_words VALUES (?, ?)', sha256, words)
  }

  #hashesRead(): Set<string> {
    return new Set(
      this.#platform.store.all<{ sha256: string }>('SELECT sha256 FROM document_words').map(({ sha256 }) => sha256),
    )
  }
}
