import { createHash } from 'node:crypto'
import { createWriteStream, existsSync, rmSync } from 'node:fs'
import { mkdir, open, rename, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { v7 as uuid } from 'uuid'
import { Refusal } from '../../shared/messages/index.ts'
import { HOUR, MINUTE } from '../../shared/time.ts'
import { MEGABYTE, UPLOADS, type UploadPurpose } from '../../shared/uploads.ts'
import type { Platform } from './platform.ts'

export interface Upload {
  id: string
  ownerId: string
  purpose: UploadPurpose
  name: string
  path: string
  bytes: number
  sha256: string
  at: number
}

export interface Download {
  path: string
  name: string
  /** Set only for what is safe to show in the page. */
  mediaType?: string
}

const UNCLAIMED_LIMIT_MS = 6 * HOUR
/** Of one person. A form holds two at most, and the rest were abandoned. */
const MOST_UNCLAIMED = 50

/** Files that people send: held for a while as uploads, then kept under their hash once a record names them. */
export class Files {
  readonly #platform: Platform
  readonly #uploads = new Map<string, Upload>()

  constructor(platform: Platform) {
    this.#platform = platform
    rmSync(join(platform.folder, 'uploads'), { recursive: true, force: true })
    platform.repeat(10 * MINUTE, () => {
      for (const { id, path, at } of this.#uploads.values()) {
        if (platform.clock.now() - at > UNCLAIMED_LIMIT_MS && this.#uploads.delete(id)) rmSync(path, { force: true })
      }
    })
  }

  async receive(
    ownerId: string,
    purpose: UploadPurpose,
    name: string,
    content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  ): Promise<Upload> {
    const { megabytes } = UPLOADS[purpose]
    const id = uuid()
    const path = join(this.#platform.folder, 'uploads', id)
    const hash = createHash('sha256')
    let bytes = 0
    async function* counted(): AsyncGenerator<Uint8Array> {
      for await (const chunk of content) {
        bytes += chunk.length
        if (bytes > megabytes * MEGABYTE) throw new Refusal('file.tooLarge', { megabytes })
        hash.update(chunk)
        yield chunk
      }
      if (bytes === 0) throw new Refusal('file.empty')
    }
    await mkdir(join(path, '..'), { recursive: true })
    try {
      await pipeline(counted(), createWriteStream(path, { flush: true }))
    } catch (error) {
      await rm(path, { force: true })
      throw error
    }
    const upload = {
      id,
      ownerId,
      purpose,
      name,
      path,
      bytes,
      sha256: hash.digest('hex'),
      at: this.#platform.clock.now(),
    }
    this.#uploads.set(id, upload)
    const own = [...this.#uploads.values()].filter((each) => each.ownerId === ownerId)
    for (const oldest of own.slice(0, -MOST_UNCLAIMED)) await this.drop(oldest)
    return upload
  }

  upload(id: string, ownerId: string, purpose: UploadPurpose): Upload {
    const upload = this.#uploads.get(id)
    if (upload?.ownerId !== ownerId || upload.purpose !== purpose) throw new Refusal('file.gone')
    return upload
  }

  /** Call before writing the record that names it: a crash then leaves a spare file, never a record without one. */
  async keep({ id, path, sha256 }: Upload): Promise<void> {
    this.#uploads.delete(id)
    await mkdir(join(this.#platform.folder, 'files'), { recursive: true })
    await rename(path, this.pathOf(sha256)).catch((error: unknown) => {
      // Windows will not replace a file that someone is reading, and that one holds these same bytes.
      if ((error as NodeJS.ErrnoException).code !== 'EPERM' || !this.has(sha256)) throw error
      return rm(path, { force: true })
    })
  }

  async drop({ id, path }: Upload): Promise<void> {
    this.#uploads.delete(id)
    await rm(path, { force: true })
  }

  has(sha256: string): boolean {
    return existsSync(this.pathOf(sha256))
  }

  /** Another station's record may be here before its file is. */
  pathToSend(sha256: string): string {
    if (!this.has(sha256)) throw new Refusal('file.notArrived')
    return this.pathOf(sha256)
  }

  pathOf(sha256: string): string {
    return keptPath(this.#platform.folder, sha256)
  }
}

export function keptPath(folder: string, sha256: string): string {
  return join(folder, 'files', sha256)
}

export async function firstBytes(path: string, count: number): Promise<Buffer> {
  await using file = await open(path)
  const { buffer, bytesRead } = await file.read(Buffer.alloc(count), 0, count, 0)
  return buffer.subarray(0, bytesRead)
}

/** By content, since a name proves nothing. */
export function imageType(start: Uint8Array): string | undefined {
  const hex = Buffer.from(start.subarray(0, 12)).toString('hex')
  if (hex.startsWith('ffd8ff')) return 'image/jpeg'
  if (hex.startsWith('89504e47')) return 'image/png'
  return /^52494646.{8}57454250/.test(hex) ? 'image/webp' : undefined
}
