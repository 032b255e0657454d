import { createHash } from 'node:crypto'
import { constants, createReadStream } from 'node:fs'
import { mkdir, open, rename, rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { Files } from '../../platform/files.ts'
import type { HashedEntry } from '../../platform/journal/entry.ts'
import type { Replica } from '../../platform/journal/replica.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Refusals } from './refusals.ts'
import type { FilePart } from './wire.ts'

interface Needs {
  platform: Platform
  files: Files
  replica: Replica
  refusals: Refusals
}

/** Small enough not to hold a slow link's entries and pings up. */
const PART_BYTES = 64 * 1024
const HASH = /^[0-9a-f]{64}$/

/** The photos and documents that entries name. They travel apart, and are known by their hash. */
export class Attachments {
  readonly #needs: Needs
  #missing: Set<string> | undefined

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** Each with an entry that names it. */
  named(condition = '1'): { sha256: string; chain: string; sequence: number }[] {
    this.#scan()
    return this.#needs.platform.store.all(
      `SELECT sha256, chain, sequence FROM shared_files WHERE chain IS NOT NULL AND ${condition}`,
    )
  }

  missing(): ReadonlySet<string> {
    this.#scan()
    return (this.#missing ??= new Set(
      this.named().flatMap(({ sha256 }) => (this.#needs.files.has(sha256) ? [] : sha256)),
    ))
  }

  /** None, if the file is not here. */
  async *parts(sha256: string): AsyncGenerator<FilePart> {
    await using file = await open(this.#needs.files.pathOf(sha256)).catch(() => undefined)
    if (!file) {
      this.#missing?.add(sha256)
      return
    }
    const total = (await file.stat()).size
    for (let offset = 0; offset < total; offset += PART_BYTES) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(PART_BYTES), 0, PART_BYTES, offset)
      yield { kind: 'file', sha256, offset, total, bytes: buffer.subarray(0, bytesRead) }
    }
  }

  /** `added` and `held` are said of a file's last part. */
  async receive({ sha256, offset, total, bytes }: FilePart): Promise<'added' | 'held' | undefined> {
    const { platform, files, refusals } = this.#needs
    const isLast = offset + bytes.length === total
    if (files.has(sha256)) return isLast ? 'held' : undefined
    const path = join(platform.folder, 'arriving', sha256)
    await mkdir(dirname(path), { recursive: true })
    {
      await using file = await open(path, constants.O_CREAT | constants.O_WRONLY)
      await file.write(bytes, 0, bytes.length, offset)
      if (isLast) await file.truncate(total)
      // The hub will not send this part again.
      await file.datasync()
    }
    if (!isLast) return undefined
    const digest = createHash('sha256')
    for await (const chunk of createReadStream(path)) digest.update(chunk as Buffer)
    if (digest.digest('hex') !== sha256) {
      await rm(path, { force: true })
      refusals.add('file', '', 1, { sha256 })
      return undefined
    }
    await mkdir(dirname(files.pathOf(sha256)), { recursive: true })
    await rename(path, files.pathOf(sha256))
    this.#missing?.delete(sha256)
    platform.changes.announce('sync', 'incidents', 'directory')
    return 'added'
  }

  #scan(): void {
    const { platform, files, replica } = this.#needs
    const { store } = platform
    const [from, to] = [
      store.number('SELECT files_scanned FROM network'),
      store.number('SELECT max(rowid) FROM journal'),
    ]
    if (from === to) return
    store.repeatableTransaction(() => {
      for (const { type, body, station, sequence } of store.all<HashedEntry>(
        `SELECT type, body, station, sequence FROM journal INDEXED BY journal_by_type WHERE type IN (SELECT value FROM json_each(?)) AND rowid > ?
         AND instr(body, '"sha256"') AND coalesce(standing, 'waiting') = 'waiting' AND json_valid(body)`,
        JSON.stringify(replica.typesWithFiles()),
        from,
      )) {
        const sha256 = replica.ruleOf(type)?.file?.(JSON.parse(body)) ?? ''
        if (!HASH.test(sha256)) continue
        store.run(
          'INSERT INTO shared_files VALUES (@sha256, @station, @sequence, 0) ON CONFLICT DO UPDATE SET chain = @station, sequence = @sequence',
          { sha256, station, sequence },
        )
        if (!files.has(sha256)) this.#missing?.add(sha256)
      }
      store.run('UPDATE network SET files_scanned = ?', to)
    })
  }
}
