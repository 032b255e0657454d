import { v7 as uuid } from 'uuid'
import type { Ring } from '../../../shared/geometry.ts'
import type { Store } from '../../platform/store/store.ts'
import { proofOf } from './chains.ts'
import type { Arrival, Detail, ReadFile } from './read-arrivals.worker.ts'
import type { Summary, Unreadable } from './summary.ts'

export interface Stored {
  id: string
  sender: string
  identifier: string
  receivedAt: number
  expiresAt: number
  sourceIds: string[]
  fileName: string
  hasFile: boolean
  position: number
  summary: Summary | Unreadable
}

type Row = Omit<Stored, 'sourceIds' | 'summary' | 'hasFile'> & { sourceIds: string; summary: string; hasFile: number }

/** The inbox's tables. What came from outside is this station's own, and stays out of the journal. */
export class Received {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  find(id: string): Stored | undefined {
    return this.#select('id = ?', id)[0]
  }

  /** The latest, and any older one that has not expired. */
  recent(now: number, most: number): Stored[] {
    return this.#select('expires_at > ? OR rowid > (SELECT max(rowid) FROM inbox_messages) - ?', now, most)
  }

  unexpired(now: number): Stored[] {
    return this.#select('rowid IN (SELECT rowid FROM inbox_messages WHERE expires_at > ?)', now)
  }

  named(sender: string, identifier: string): Stored[] {
    return this.#select('sender = ? AND identifier = ?', sender, identifier)
  }

  inSameFile(id: string): Stored[] {
    return this.#select('file = (SELECT file FROM inbox_messages WHERE id = ?)', id)
  }

  /** Times are compared as instants, and not at all where one cannot be read. */
  referringTo({ id, sender, identifier }: Stored, sentAt: number | null): Stored[] {
    return this.#select(
      `id != @id AND id IN (SELECT message_id FROM inbox_references
         WHERE sender = @sender AND identifier = @identifier AND coalesce(sent_at = @sentAt, 1))`,
      { id, sender, identifier, sentAt },
    )
  }

  referredToBy(id: string): Stored[] {
    return this.#select(
      'id != @id AND (sender, identifier) IN (SELECT sender, identifier FROM inbox_references WHERE message_id = @id)',
      { id },
    )
  }

  detail(id: string): Detail | null {
    const row = this.#store.get<{ detail: string }>('SELECT detail FROM inbox_details WHERE message_id = ?', id)
    return JSON.parse(row?.detail ?? 'null') as Detail | null
  }

  rings(id: string): Ring[] {
    const row = this.#store.get<{ rings: string }>('SELECT rings FROM inbox_details WHERE message_id = ?', id)
    return JSON.parse(row?.rings ?? '[]') as Ring[]
  }

  gzippedFile(id: string): Buffer | undefined {
    return this.#store.get<{ bytes: Buffer }>(
      'SELECT bytes FROM inbox_files JOIN inbox_messages ON file = sha256 WHERE id = ?',
      id,
    )?.bytes
  }

  /** The same content is one message, however often and by whatever way it comes. Its best-signed copy is kept. */
  add(
    arrival: Arrival,
    file: { name: string; kept: ReadFile['kept'] },
    sourceId: string,
    now: number,
  ): { id: string; isNew: boolean; isChange: boolean } {
    const { digest, position, sender, identifier, expiresAt, summary } = arrival
    const [known] = this.#select('digest = ?', digest)
    const proof = (of: Stored['summary']): number => ('problem' in of ? 0 : proofOf(of.signature))
    const isBetter = !known || proof(summary) > proof(known.summary)
    const id = known?.id ?? uuid()
    const sourceIds = JSON.stringify([...new Set([...(known?.sourceIds ?? []), sourceId])])
    if (!isBetter) {
      const isChange = !known.sourceIds.includes(sourceId)
      if (isChange) this.#store.run('UPDATE inbox_messages SET source_ids = ? WHERE id = ?', sourceIds, id)
      return { id, isNew: false, isChange }
    }

    const sha256 = file.kept?.sha256 ?? null
    if (file.kept && !this.#store.get('SELECT 1 FROM inbox_files WHERE sha256 = ?', sha256))
      this.#store.run('INSERT INTO inbox_files VALUES (?, ?)', sha256, file.kept.gzipped)
    this.#store.run(
      `INSERT INTO inbox_messages
       VALUES (@id, @digest, @sender, @identifier, @now, @expiresAt, @sourceIds, @name, @sha256, @position, @summary)
       ON CONFLICT DO UPDATE SET source_ids = @sourceIds, file_name = @name, file = @sha256, position = @position, summary = @summary`,
      {
        id,
        digest,
        sender,
        identifier,
        now,
        expiresAt,
        sourceIds,
        name: file.name,
        sha256,
        position,
        summary: JSON.stringify(summary),
      },
    )
    if (!known) {
      this.#store.run(
        'INSERT INTO inbox_details VALUES (?, ?, ?)',
        id,
        JSON.stringify(arrival.rings),
        JSON.stringify(arrival.detail),
      )
      for (const reference of arrival.references)
        this.#store.run(
          'INSERT INTO inbox_references VALUES (?, ?, ?, ?)',
          id,
          reference.sender,
          reference.identifier,
          reference.sentAt,
        )
    }
    return { id, isNew: !known, isChange: true }
  }

  /** Of the keys that a source lists now, those not read yet. The keys that it no longer lists are forgotten. */
  unseen(sourceId: string, keys: string[]): Set<string> {
    const fresh = new Set(keys)
    const gone = this.#store
      .all<{ key: string }>('SELECT key FROM inbox_seen WHERE source_id = ?', sourceId)
      .flatMap(({ key }) => (fresh.delete(key) ? [] : key))
    if (gone.length > 0)
      this.#store.run(
        'DELETE FROM inbox_seen WHERE source_id = ? AND key IN (SELECT value FROM json_each(?))',
        sourceId,
        JSON.stringify(gone),
      )
    return fresh
  }

  markSeen(sourceId: string, keys: string[]): void {
    this.#store.run(
      'INSERT OR IGNORE INTO inbox_seen SELECT ?, value FROM json_each(?)',
      sourceId,
      JSON.stringify(keys),
    )
  }

  /** A few at a time, so that it never holds up an alert. */
  forgetBefore(instant: number, isWanted: (message: Stored) => boolean): void {
    const old = this.#select(
      'rowid IN (SELECT rowid FROM inbox_messages WHERE expires_at < @instant) AND received_at < @instant',
      { instant },
    )
    this.#store.transaction(() => {
      for (const { id } of old.filter((message) => !isWanted(message)).slice(-200))
        this.#store.run('DELETE FROM inbox_messages WHERE id = ?', id)
      this.#store.run(
        'DELETE FROM inbox_files WHERE sha256 IN (SELECT sha256 FROM inbox_files EXCEPT SELECT file FROM inbox_messages)',
      )
    })
  }

  /** Newest first. */
  #select(condition: string, ...values: unknown[]): Stored[] {
    return this.#store
      .all<Row>(
        `SELECT id, sender, identifier, received_at AS receivedAt, expires_at AS expiresAt, source_ids AS sourceIds,
           file_name AS fileName, file IS NOT NULL AS hasFile, position, summary
         FROM inbox_messages WHERE ${condition} ORDER BY rowid DESC`,
        ...values,
      )
      .map((row) => ({
        ...row,
        hasFile: Boolean(row.hasFile),
        sourceIds: JSON.parse(row.sourceIds) as string[],
        summary: JSON.parse(row.summary) as Stored['summary'],
      }))
  }
}
