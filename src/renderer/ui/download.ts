import { stringify } from 'csv-stringify/browser/esm/sync'
import { CSV_OPTIONS } from '../../shared/csv.ts'
import { Refusal, type Message } from '../../shared/messages/index.ts'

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

/** Fetched first, so that a refusal is shown in words and not saved as the file. */
export async function downloadFrom(path: string, name: string, signal: AbortSignal | null = null): Promise<void> {
  try {
    const response = await fetch(path, { signal })
    if (!response.ok) throw Refusal.of(((await response.json()) as { problems: [Message] }).problems[0])
    download(name, 'application/octet-stream', await response.blob())
  } catch (failure) {
    if (!signal?.aborted) throw failure instanceof Refusal ? failure : new Refusal('station.unreachable')
  }
}
