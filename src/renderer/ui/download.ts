import { stringify } from 'csv-stringify/browser/esm/sync'
import { CSV_OPTIONS } from '../../shared/csv.ts'

export function download(name: string, type: string, content: BlobPart): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([content], { type }))
  link.download = name
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}

export function downloadCsv(name: string, rows: (string | number)[][]): void {
  download(`${name}.csv`, 'text/csv', stringify(rows, CSV_OPTIONS))
}
