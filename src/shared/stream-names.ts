const TABLES: Record<number, string> = {
  ...{ 0x00: 'PAT', 0x01: 'CAT', 0x02: 'PMT', 0x3b: 'DSI/DII', 0x3c: 'DDB', 0x40: 'NIT', 0x42: 'SDT' },
  ...{ 0x73: 'TOT', 0x74: 'AIT', 0xc4: 'BIT', 0xc8: 'CDT' },
}

export function hexId(id: number, digits = 4): string {
  return `0x${id.toString(16).toUpperCase().padStart(digits, '0')}`
}

export function tableName(tableId: number): string {
  return TABLES[tableId] ?? (tableId >= 0x4e && tableId <= 0x6f ? 'EIT' : hexId(tableId, 2))
}
