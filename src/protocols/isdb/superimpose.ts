import { ByteReader, join, sized, u16, u8, unlessTruncated } from './bytes.ts'
import { decodeText, encodeText } from './charset.ts'
import { crc16 } from './crc.ts'

export const COLUMNS = 32
export const ROWS = 7

const GROUP = { management: 0, firstLanguage: 1 }
const UNIT_SEPARATOR = 0x1f
const STATEMENT_BODY = 0x20
const FREE_TIMING = 0x3f
const CONTROL = {
  clear: 0x0c,
  newLine: 0x0d,
  position: 0x1c,
  white: 0x87,
  halfWidth: 0x89,
  colour: 0x90,
  sequence: 0x9b,
}
const BLACK_BACKGROUND = 0x50

// A 608x390 box of 36-pixel cells, centred on the 960x540 plane: 32 half-width columns by 7 rows.
const LAYOUT = join(
  ...['7 S', '176;75 _', '608;390 V', '36;36 W', '2 X', '16 Y'].map((setting) =>
    join(u8(CONTROL.sequence), Buffer.from(setting)),
  ),
  u8(CONTROL.halfWidth, CONTROL.white, CONTROL.colour, BLACK_BACKGROUND),
)

/** Announces one Spanish text that receivers show without asking. They ignore statements until they have seen it. */
export function writeManagement(): Buffer {
  const firstLanguageShownAlways = 0x10
  const horizontal960EightBit = 0x80
  return writePes(
    GROUP.management,
    join(u8(FREE_TIMING, 1, firstLanguageShownAlways), Buffer.from('spa'), u8(horizontal960EightBit), sized(3)),
  )
}

/** Replaces what is on screen. No rows clears it. */
export function writeStatement(rows: string[]): Buffer {
  const lines = rows.map((row, index) => join(u8(CONTROL.position, 0x40 + index, 0x40), encodeText(row)))
  const body = join(u8(CONTROL.clear), ...(rows.length > 0 ? [LAYOUT] : []), ...lines)
  return writePes(
    GROUP.firstLanguage,
    join(u8(FREE_TIMING), sized(3, u8(UNIT_SEPARATOR, STATEMENT_BODY), sized(3, body))),
  )
}

function writePes(groupId: number, data: Buffer): Buffer {
  const group = join(u8(groupId << 2, 0, 0), sized(2, data))
  return join(u8(0, 0, 1, 0xbf), sized(2, u8(0x81, 0xff, 0xf0), group, u16(crc16(group))))
}

/** The rows of a first-language statement. Undefined for any other PES packet, or a wrong CRC. */
export function readStatement(pes: Buffer): string[] | undefined {
  return unlessTruncated(() => {
    const packet = new ByteReader(pes.subarray(6))
    if (packet.number(2) !== 0x81ff) return undefined
    packet.take(packet.number(1) & 15)
    const groupBytes = packet.rest()
    const group = new ByteReader(groupBytes)
    const groupId = (group.number(3) >> 18) & 0x1f
    const data = group.sized(2)
    if (groupId !== GROUP.firstLanguage || crc16(groupBytes.subarray(0, data.length + 7)) !== 0) return undefined

    const statement = new ByteReader(data)
    const hasStartTime = [1, 2].includes(statement.number(1) >> 6)
    if (hasStartTime) statement.take(5)
    const units = new ByteReader(statement.sized(3))
    const rows: string[] = []
    while (units.remaining > 0) {
      const kind = units.number(2) & 0xff
      const unit = units.sized(3)
      if (kind === STATEMENT_BODY) rows.push(...readRows(unit))
    }
    return rows
  })
}

function readRows(body: Buffer): string[] {
  const reader = new ByteReader(body)
  const rows: number[][] = [[]]
  while (reader.remaining > 0) {
    const byte = reader.number(1)
    if (byte === CONTROL.position) reader.take(2)
    if (byte === CONTROL.position || byte === CONTROL.newLine) rows.push([])
    else if (byte === CONTROL.colour) reader.take(reader.number(1) === 0x20 ? 1 : 0)
    else if (byte === CONTROL.sequence) while (reader.number(1) < 0x40) continue
    else if ((byte & 0x7f) >= 0x20) rows.at(-1)?.push(byte)
  }
  return rows.map((row) => decodeText(row).trim()).filter(Boolean)
}

/** Breaks one line into screen rows at spaces, and inside a word only when it is longer than a row. */
export function wrap(text: string): string[] {
  return (text.match(new RegExp(`\\S.{0,${COLUMNS - 1}}(?= |$)|\\S{${COLUMNS}}`, 'g')) ?? []).map((row) =>
    row.trimEnd(),
  )
}
