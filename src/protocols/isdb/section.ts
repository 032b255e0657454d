import { ByteReader, join, sized, u16, u32, u8 } from './bytes.ts'
import { crc32 } from './crc.ts'

export const TABLE = {
  pat: 0x00,
  pmt: 0x02,
  carouselControl: 0x3b,
  carouselData: 0x3c,
  nit: 0x40,
  sdt: 0x42,
  tot: 0x73,
  ait: 0x74,
} as const

export const TAG = {
  carouselId: 0x13,
  networkName: 0x40,
  serviceList: 0x41,
  service: 0x48,
  component: 0x52,
  streamInformation: 0xcd,
  terrestrial: 0xfa,
  partialReception: 0xfb,
  dataComponent: 0xfd,
} as const

export interface Section {
  tableId: number
  extension: number
  version: number
  body: Buffer
}

export function writeSection({ tableId, extension, version, body }: Section, number = 0, lastNumber = 0): Buffer {
  const isCarousel = tableId === TABLE.carouselControl || tableId === TABLE.carouselData
  const size = body.length + 12
  if (size > (isCarousel ? 4096 : 1024)) throw new RangeError(`Table ${tableId} does not fit one section`)
  // The second bit is 0 in MPEG's own tables and reserved, so 1, in service information.
  const flags = tableId < TABLE.nit ? 0xb000 : 0xf000
  const head = join(
    u8(tableId),
    u16(flags | (size - 3)),
    u16(extension),
    u8(0xc1 | ((version & 31) << 1), number, lastNumber),
  )
  const section = join(head, body)
  return join(section, u32(crc32(section)))
}

/** Undefined for a short-form section or a wrong CRC. */
export function readSection(bytes: Buffer): Section | undefined {
  if (bytes.length < 12 || !(bytes.readUInt8(1) & 0x80) || crc32(bytes) !== 0) return undefined
  return {
    tableId: bytes.readUInt8(0),
    extension: bytes.readUInt16BE(3),
    version: (bytes.readUInt8(5) >> 1) & 31,
    body: bytes.subarray(8, -4),
  }
}

export function descriptor(tag: number, ...body: Buffer[]): Buffer {
  return join(u8(tag), sized(1, ...body))
}

export function readDescriptors(bytes: Buffer): { tag: number; body: Buffer }[] {
  const reader = new ByteReader(bytes)
  const descriptors = []
  while (reader.remaining > 0) descriptors.push({ tag: reader.number(1), body: reader.sized(1) })
  return descriptors
}
