import { inflateSync } from 'node:zlib'
import { ByteReader, unlessTruncated } from './bytes.ts'
import { COMPRESSED_MODULE_TAG, DOWNLOAD_PROTOCOL, MESSAGE, type CarouselFile } from './carousel-format.ts'
import { readObjects, readReference, type CarouselObject, type ObjectAddress } from './carousel-objects.ts'
import { readDescriptors, type Section } from './section.ts'

/** Of all modules together, both as received and as inflated. */
export const MAX_CAROUSEL_BYTES = 128 * 1024 * 1024
/** Each takes memory of its own, however little it holds. At a kilobyte each, these are all the bytes allowed. */
const MAX_BLOCKS = 131_072
const MAX_DEPTH = 32
const MAX_ENTRIES = 20_000

interface Module {
  id: number
  version: number
  size: number
  /** Which module list names it. */
  list: number
  blockSize: number
  /** Set when the module is a zlib stream. */
  originalSize: number | undefined
}

type Objects = Map<string, CarouselObject>

export interface CarouselContents {
  files: CarouselFile[]
  /** False when an object that the newest version names has not arrived whole. */
  complete: boolean
}

/** Rebuilds the newest files of one PID's object carousel from sections in any order. Versions never mix. */
export class CarouselReader {
  downloadId: number | null = null
  /** Rises whenever something new arrives. */
  revision = 0
  #contents: { revision: number; contents: CarouselContents } | undefined
  #gateway: ObjectAddress | undefined
  readonly #modules = new Map<number, Module>()
  /** Module id, then version, then block number. Blocks may arrive before the list that names them. */
  readonly #blocks = new Map<number, Map<number, Map<number, Buffer>>>()
  /** By module id, as the last walk read them. Without these, each new block would have every file inflated again. */
  #opened = new Map<number, Objects | undefined>()
  #storedBytes = 0
  #storedBlocks = 0

  get modules(): Pick<Module, 'id' | 'size' | 'version'>[] {
    return [...this.#modules.values()].map(({ id, size, version }) => ({ id, size, version }))
  }

  push({ body }: Section): void {
    unlessTruncated(() => {
      const header = new ByteReader(body)
      if (header.number(2) !== DOWNLOAD_PROTOCOL) return
      const messageId = header.number(2)
      const list = (header.number(4) >> 1) & 0x7fff
      header.take(1)
      const adaptationLength = header.number(1)
      const message = new ByteReader(header.sized(2).subarray(adaptationLength))
      if (messageId === MESSAGE.gateway) this.#readGateway(message)
      if (messageId === MESSAGE.moduleList) this.#readModuleList(message, list)
      if (messageId === MESSAGE.block) this.#readBlock(message)
    })
  }

  contents(): CarouselContents {
    if (this.#contents?.revision !== this.revision) this.#contents = { revision: this.revision, contents: this.#walk() }
    return this.#contents.contents
  }

  #walk(): CarouselContents {
    const contents: CarouselContents = { files: [], complete: true }
    const opened = new Map<number, Objects | undefined>()
    const budget = { bytes: MAX_CAROUSEL_BYTES }
    let entries = 0
    let fileBytes = 0
    const visit = (address: ObjectAddress | undefined, path: string[]): void => {
      if (address && !opened.has(address.moduleId)) opened.set(address.moduleId, this.#open(address.moduleId, budget))
      const object = address && opened.get(address.moduleId)?.get(address.key)
      if (object?.kind === 'file') fileBytes += object.content.length
      // Folders that contain themselves, or one file under endless names, end at these limits.
      if (!object || path.length > MAX_DEPTH || ++entries > MAX_ENTRIES || fileBytes > MAX_CAROUSEL_BYTES) {
        contents.complete = false
      } else if (object.kind === 'file') {
        contents.files.push({ path, content: object.content })
      } else if (object.kind === 'folder') {
        for (const entry of object.entries) visit(entry.address, [...path, entry.name])
      }
    }
    visit(this.#gateway, [])
    this.#opened = opened
    return contents
  }

  #readGateway(message: ByteReader): void {
    message.take(20)
    message.sized(2)
    const gateway = readReference(new ByteReader(message.sized(2)))
    if (JSON.stringify(gateway) !== JSON.stringify(this.#gateway)) this.revision++
    this.#gateway = gateway
  }

  #readModuleList(message: ByteReader, list: number): void {
    this.downloadId = message.number(4)
    const blockSize = message.number(2)
    message.take(10)
    message.sized(2)
    const dropped = new Set([...this.#modules.values()].filter((module) => module.list === list).map(({ id }) => id))
    for (let count = message.number(2); count > 0; count--) {
      const id = message.number(2)
      const size = message.number(4)
      const version = message.number(1)
      const module = { id, size, version, list, blockSize, originalSize: readOriginalSize(message.sized(1)) }
      if (JSON.stringify(module) !== JSON.stringify(this.#modules.get(id))) this.#changed(id)
      this.#modules.set(id, module)
      this.#forgetOtherVersions(id, version)
      dropped.delete(id)
    }
    for (const id of dropped) {
      this.#modules.delete(id)
      this.#forgetOtherVersions(id, NaN)
      this.#changed(id)
    }
  }

  #changed(moduleId: number): void {
    this.#opened.delete(moduleId)
    this.revision++
  }

  /** Version numbers wrap, so old blocks must not wait for their number to come round again. */
  #forgetOtherVersions(moduleId: number, current: number): void {
    const versions = this.#blocks.get(moduleId)
    for (const [version, blocks] of versions ?? []) {
      if (version === current) continue
      for (const block of blocks.values()) this.#storedBytes -= block.length
      this.#storedBlocks -= blocks.size
      versions?.delete(version)
    }
  }

  #readBlock(message: ByteReader): void {
    const moduleId = message.number(2)
    const version = message.number(2) >> 8
    const number = message.number(2)
    const data = message.rest()
    const versions = this.#blocks.get(moduleId) ?? new Map<number, Map<number, Buffer>>()
    const blocks = versions.get(version) ?? new Map<number, Buffer>()
    if (blocks.get(number)?.equals(data)) return
    this.#changed(moduleId)
    const growth = data.length - (blocks.get(number)?.length ?? 0)
    const added = Number(!blocks.has(number))
    if (this.#storedBytes + growth > MAX_CAROUSEL_BYTES || this.#storedBlocks + added > MAX_BLOCKS) return
    this.#storedBlocks += added
    this.#storedBytes += growth
    this.#blocks.set(moduleId, versions.set(version, blocks.set(number, Buffer.from(data))))
  }

  #open(moduleId: number, budget: { bytes: number }): Objects | undefined {
    const module = this.#modules.get(moduleId)
    const held = module && (this.#opened.get(moduleId) ?? this.#assemble(module))
    if (!held) return undefined
    budget.bytes -= module.originalSize ?? module.size
    if (budget.bytes < 0) return undefined
    if (held instanceof Map) return held
    const plain = module.originalSize === undefined ? held : inflate(held, module.originalSize)
    return plain && unlessTruncated(() => readObjects(plain))
  }

  #assemble({ id, version, size, blockSize }: Module): Buffer | undefined {
    const blocks = this.#blocks.get(id)?.get(version)
    const parts = []
    if (blockSize === 0 || (blocks?.size ?? 0) * blockSize < size) return undefined
    for (let number = 0; number * blockSize < size; number++) {
      const block = blocks?.get(number)
      if (block?.length !== Math.min(blockSize, size - number * blockSize)) return undefined
      parts.push(block)
    }
    return Buffer.concat(parts)
  }
}

function readOriginalSize(moduleInfo: Buffer): number | undefined {
  const info = new ByteReader(moduleInfo)
  info.take(12)
  for (let taps = info.number(1); taps > 0; taps--) {
    info.take(6)
    info.sized(1)
  }
  return readDescriptors(info.sized(1))
    .find(({ tag }) => tag === COMPRESSED_MODULE_TAG)
    ?.body.readUInt32BE(1)
}

function inflate(bytes: Buffer, originalSize: number): Buffer | undefined {
  try {
    return inflateSync(bytes, { maxOutputLength: originalSize })
  } catch {
    return undefined
  }
}
