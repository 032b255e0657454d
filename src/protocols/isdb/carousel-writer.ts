import { deflateSync } from 'node:zlib'
import { join, sized, u16, u32, u8 } from './bytes.ts'
import {
  BIOP_PROFILE,
  CAROUSEL_ID,
  COMPRESSED_MODULE_TAG,
  CONNECTION_BINDER,
  DOWNLOAD_PROTOCOL,
  MESSAGE,
  OBJECT_LOCATION,
} from './carousel-format.ts'
import { descriptor, TABLE, writeSection } from './section.ts'

/** The most that a section holds. */
export const LARGEST_BLOCK = 4066
/** 60 s in microseconds, as broadcasters send. Wireshark calls the "no limit" value malformed. */
const TIMEOUT = 60_000_000
const GATEWAY_MODULE = 1
/** As many as one module list holds, beside the gateway. */
export const MAX_FILES = 110
/** Compressing more would hold the stream up. */
const MOST_COMPRESSED = 512 * 1024

type Kind = 'srg' | 'fil'

export interface NamedFile {
  name: string
  content: Buffer
}

export interface CarouselFormat {
  tag: number
  blockSize: number
  compresses: boolean
}

export interface Module {
  id: number
  version: number
  /** As it is sent. */
  bytes: Buffer
  originalSize: number | undefined
  blocks: number
}

/** A DSM-CC object carousel: each file is a module under the gateway. A file that stays keeps its module and version. */
export class CarouselWriter {
  /** The gateway's reference and the module list, which a receiver needs before it can use any block. */
  control: Buffer[] = []
  /** The gateway's, then one for each file in the order given. */
  modules: Module[] = []
  readonly #format: CarouselFormat
  #files = new Map<string, { content: Buffer; module: Module }>()

  constructor(format: CarouselFormat) {
    this.#format = format
  }

  /** `version` must rise with every call, and across restarts. */
  update(files: NamedFile[], version: number): void {
    const { tag, blockSize } = this.#format
    const kept = files.map(({ name, content }) =>
      this.#files.get(name)?.content.equals(content) ? this.#files.get(name)?.module : undefined,
    )
    const taken = new Set(kept.map((module) => module?.id))
    let free = GATEWAY_MODULE
    const entries = files.map(({ name, content }, index) => {
      if (!kept[index])
        do free++
        while (taken.has(free))
      const module =
        kept[index] ?? this.#module(free, version, writeObject('fil', free, u64(content.length), sized(4, content)))
      return [name, { content, module }] as const
    })
    this.#files = new Map(entries)

    const transaction = (identification: number): number =>
      (0x80000000 | ((version & 0x3fff) << 16) | (identification << 1) | (version & 1)) >>> 0
    const reference = (kind: Kind, moduleId: number): Buffer => writeReference(kind, moduleId, transaction(1), tag)
    const bindings = entries.map(([name, { content, module }]) =>
      join(
        u8(1),
        sized(1, Buffer.from(`${name}\0`)),
        sized(1, kindBytes('fil')),
        u8(1),
        reference('fil', module.id),
        sized(2, u64(content.length)),
      ),
    )
    const gateway = writeObject('srg', GATEWAY_MODULE, join(), join(u16(files.length), ...bindings))
    this.modules = [this.#module(GATEWAY_MODULE, version, gateway), ...entries.map(([, { module }]) => module)]
    const list = join(
      u32(CAROUSEL_ID),
      u16(blockSize),
      Buffer.alloc(10),
      u16(0),
      u16(this.modules.length),
      ...this.modules.map((module) => writeEntry(module, tag)),
      u16(0),
    )
    this.control = [
      writeControl(
        MESSAGE.gateway,
        transaction(0),
        join(Buffer.alloc(20, 0xff), u16(0), sized(2, reference('srg', GATEWAY_MODULE), u32(0))),
      ),
      writeControl(MESSAGE.moduleList, transaction(1), list),
    ]
  }

  /** Built on demand, so that a large file never holds up the first bytes of an alert. */
  block({ id, version, bytes, blocks }: Module, number: number): Buffer {
    const { blockSize } = this.#format
    const data = bytes.subarray(number * blockSize, (number + 1) * blockSize)
    const body = writeMessage(MESSAGE.block, CAROUSEL_ID, join(u16(id), u8(version, 0xff), u16(number), data))
    return writeSection(
      { tableId: TABLE.carouselData, extension: id, version, body },
      number & 0xff,
      Math.min(blocks - 1, 0xff),
    )
  }

  #module(id: number, version: number, object: Buffer): Module {
    const packed = this.#format.compresses && object.length <= MOST_COMPRESSED ? deflateSync(object) : object
    const bytes = packed.length < object.length ? packed : object
    const originalSize = bytes === object ? undefined : object.length
    return {
      id,
      version: version & 0xff,
      bytes,
      originalSize,
      blocks: Math.ceil(bytes.length / this.#format.blockSize),
    }
  }
}

function writeEntry({ id, version, bytes, originalSize }: Module, tag: number): Buffer {
  const zlib = 0x08
  const compression =
    originalSize === undefined ? join() : descriptor(COMPRESSED_MODULE_TAG, u8(zlib), u32(originalSize))
  const info = sized(
    1,
    u32(TIMEOUT),
    u32(TIMEOUT),
    u32(0),
    u8(1),
    u16(0),
    u16(0x17),
    u16(tag),
    u8(0),
    sized(1, compression),
  )
  return join(u16(id), u32(bytes.length), u8(version), info)
}

function writeControl(messageId: number, transactionId: number, payload: Buffer): Buffer {
  const body = writeMessage(messageId, transactionId, payload)
  return writeSection({ tableId: TABLE.carouselControl, extension: transactionId & 0xffff, version: 0, body })
}

function writeMessage(messageId: number, transactionId: number, payload: Buffer): Buffer {
  return join(u16(DOWNLOAD_PROTOCOL), u16(messageId), u32(transactionId), u8(0xff, 0), sized(2, payload))
}

/** Each module holds one object, whose key is the module's id. */
function writeObject(kind: Kind, key: number, info: Buffer, body: Buffer): Buffer {
  const object = sized(4, sized(1, u32(key)), sized(4, kindBytes(kind)), sized(2, info), u8(0), sized(4, body))
  return join(Buffer.from('BIOP'), u8(1, 0, 0, 0), object)
}

function writeReference(kind: Kind, moduleId: number, transactionId: number, tag: number): Buffer {
  const location = sized(1, u32(CAROUSEL_ID), u16(moduleId), u8(1, 0), sized(1, u32(moduleId)))
  const binder = sized(1, u8(1), u16(0), u16(0x16), u16(tag), sized(1, u16(1), u32(transactionId), u32(TIMEOUT)))
  const profile = sized(4, u8(0, 2), u32(OBJECT_LOCATION), location, u32(CONNECTION_BINDER), binder)
  return join(sized(4, kindBytes(kind)), u32(1), u32(BIOP_PROFILE), profile)
}

function kindBytes(kind: Kind): Buffer {
  return Buffer.from(`${kind}\0`)
}

function u64(value: number): Buffer {
  return join(u32(0), u32(value))
}
