/** Eight tables, so that eight bytes are taken at a time: a carousel is nothing but checked sections. */
const CRC32_TABLES = new Int32Array(8 * 256)
for (let index = 0; index < CRC32_TABLES.length; index++) {
  let crc = index < 256 ? index << 24 : (CRC32_TABLES[index - 256] ?? 0)
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1
  CRC32_TABLES[index] = crc
}

/** The MPEG section CRC, which is not zlib's: no reflection and no final xor. Zero over a whole valid section. */
export function crc32(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const spread = (word: number, table: number): number =>
    (CRC32_TABLES[table + 768 + (word >>> 24)] ?? 0) ^
    (CRC32_TABLES[table + 512 + ((word >>> 16) & 0xff)] ?? 0) ^
    (CRC32_TABLES[table + 256 + ((word >>> 8) & 0xff)] ?? 0) ^
    (CRC32_TABLES[table + (word & 0xff)] ?? 0)
  let crc = -1
  let at = 0
  for (; at + 8 <= bytes.length; at += 8) crc = spread(crc ^ view.getInt32(at), 1024) ^ spread(view.getInt32(at + 4), 0)
  for (; at < bytes.length; at++) crc = (crc << 8) ^ (CRC32_TABLES[(crc >>> 24) ^ view.getUint8(at)] ?? 0)
  return crc >>> 0
}

/** The data group CRC of ARIB STD-B24. Zero over a whole valid group. */
export function crc16(bytes: Uint8Array): number {
  let crc = 0
  for (const byte of bytes) {
    crc ^= byte << 8
    for (let bit = 0; bit < 8; bit++) crc = (crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1) & 0xffff
  }
  return crc
}
