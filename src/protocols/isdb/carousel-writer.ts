import { join, sized, u16, u32, u8 } from './bytes.ts'
import {
  BIOP_PROFILE,
  CAROUSEL_ID,
  CAROUSEL_TAG,
  CONNECTION_BINDER,
  DOWNLOAD_PROTOCOL,
  MESSAGE,
  OBJECT_LOCATION,
} from './carousel-format.ts'
import { TABLE, writeSection } from './section.ts'

const BLOCK_SIZE = 4066
/** 60 s in microseconds, as broadcasters send. Wireshark calls the "no limit" value malformed. */
const TIMEOUT = 60_000_000
const GATEWAY_MODULE = 1
/** As many as one module list holds, beside the gateway. */
export const MAX_FILES = 130

type Kind = 'srg' | 'fil'

/** Written when its turn comes, so that a new alert does not wait for every other file to be copied. */
interface Module {
  length: number
  write: () => Buffer
}

export interface Carousel {
  /** The gateway's reference and the module list, which a receiver needs before it can use any block. */
  control: Buffer[]
  /** Each is built on demand, so that a large file never holds up the first bytes of an alert. */
  blocks: (() => Buffer)[]
}

/** One turn of a DSM-CC object carousel: each file is a module under the gateway. Raise `version` on any change. */
export function writeCarousel(files: { name: string; content: Buffer }[], version: number): Carousel {
  const transaction = (identification: number): number =>
    (0x80000000 | ((version & 0x3fff) << 16) | (identification << 1) | (version & 1)) >>> 0
  const reference = (kind: Kind, moduleId: number): Buffer => writeReference(kind, moduleId, transaction(1))

  const bindings = files.map(({ name, content }, index) =>
    join(
      u8(1),
      sized(1, Buffer.from(`${name}\0`)),
      sized(1, kindBytes('fil')),
      u8(1),
      reference('fil', GATEWAY_MODULE + 1 + index),
      sized(2, u64(content.length)),
    ),
  )
  const gatewayObject = writeObject('srg', GATEWAY_MODULE, join(), join(u16(files.length), ...bindings))
  const fileObject = (index: number, content: Buffer): Buffer =>
    writeObject('fil', GATEWAY_MODULE + 1 + index, u64(content.length), sized(4, content))
  const overhead = fileObject(0, join()).length
  const modules: Module[] = [
    { length: gatewayObject.length, write: () => gatewayObject },
    ...files.map(({ content }, index) => ({
      length: overhead + content.length,
      write: () => fileObject(index, content),
    })),
  ]

  const gateway = join(Buffer.alloc(20, 0xff), u16(0), sized(2, reference('srg', GATEWAY_MODULE), u32(0)))
  return {
    control: [
      writeControl(MESSAGE.gateway, transaction(0), gateway),
      writeControl(MESSAGE.moduleList, transaction(1), writeModuleList(modules, version)),
    ],
    blocks: modules.flatMap((module, index) => writeBlocks(GATEWAY_MODULE + index, module, version)),
  }
}

function writeModuleList(modules: Module[], version: number): Buffer {
  const info = sized(
    1,
    u32(TIMEOUT),
    u32(TIMEOUT),
    u32(0),
    u8(1),
    u16(0),
    u16(0x17),
    u16(CAROUSEL_TAG),
    u8(0),
    sized(1),
  )
  const entries = modules.map((module, index) =>
    join(u16(GATEWAY_MODULE + index), u32(module.length), u8(version & 0xff), info),
  )
  return join(u32(CAROUSEL_ID), u16(BLOCK_SIZE), Buffer.alloc(10), u16(0), u16(modules.length), ...entries, u16(0))
}

function writeBlocks(moduleId: number, module: Module, version: number): (() => Buffer)[] {
  let bytes: Buffer | undefined
  const count = Math.ceil(module.length / BLOCK_SIZE)
  return Array.from({ length: count }, (_, number) => () => {
    const data = (bytes ??= module.write()).subarray(number * BLOCK_SIZE, (number + 1) * BLOCK_SIZE)
    const body = writeMessage(
      MESSAGE.block,
      CAROUSEL_ID,
      join(u16(moduleId), u8(version & 0xff, 0xff), u16(number), data),
    )
    return writeSection(
      { tableId: TABLE.carouselData, extension: moduleId, version, body },
      number & 0xff,
      Math.min(count - 1, 0xff),
    )
  })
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

function writeReference(kind: Kind, moduleId: number, transactionId: number): Buffer {
  const location = sized(1, u32(CAROUSEL_ID), u16(moduleId), u8(1, 0), sized(1, u32(moduleId)))
  const binder = sized(
    1,
    u8(1),
    u16(0),
    u16(0x16),
    u16(CAROUSEL_TAG),
    sized(1, u16(1), u32(transactionId), u32(TIMEOUT)),
  )
  const profile = sized(4, u8(0, 2), u32(OBJECT_LOCATION), location, u32(CONNECTION_BINDER), binder)
  return join(sized(4, kindBytes(kind)), u32(1), u32(BIOP_PROFILE), profile)
}

function kindBytes(kind: Kind): Buffer {
  return Buffer.from(`${kind}\0`)
}

function u64(value: number): Buffer {
  return join(u32(0), u32(value))
}
