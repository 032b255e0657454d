import { stringify } from 'csv-stringify/browser/esm/sync'

export function download(name: string, type: string, content: BlobPart): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([content], { type }))
  link.download = name
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}

/** With the mark that makes Excel read accents, and with text that looks like a formula kept as text. */
export function downloadCsv(name: string, rows: (string | number)[][]): void {
  download(
    `${name}.csv`,
    'text/csv',
    stringify(rows, { bom: true, escape_formulas: true, record_delimiter: 'windows', quoted_string: true }),
  )
}
