import { writeFile } from 'node:fs/promises'
import type { Report } from '../../../shared/reports/document.ts'
import type { Format } from '../../../shared/reports/request.ts'
import { readOpenStore } from '../../platform/store/store.ts'
import { answer } from '../../platform/worker.ts'
import { readProfile } from '../profile/index.ts'
import { composeReport } from './compose.ts'
import type { Reading } from './context.ts'
import { pdfOf } from './pdf-of.ts'

export interface ReportJob extends Omit<Reading, 'rows'> {
  folder: string
  /** With none, the report itself is the answer. */
  file?: { format: Format; path: string }
}

/** What can be laid out in well under the worker's time and memory. */
const MOST_ROWS = { screen: 1000, pdf: 10_000, xlsx: 100_000, csv: 1_000_000 }

await answer(async ({ folder, file, ...reading }: ReportJob): Promise<Report> => {
  const rows = { limit: MOST_ROWS[file?.format ?? 'screen'], beyond: file ? 'refuse' : 'cut' } as const
  const { report, profile } = readOpenStore(folder, (store) => ({
    report: composeReport(store, { ...reading, rows }),
    profile: readProfile(store),
  }))
  if (!file || !profile) return report

  if (file.format === 'pdf') {
    await writeFile(file.path, await pdfOf(report, folder, profile, reading.request.paper))
  } else {
    const { toCsv, toXlsx } = await import('./formats/sheets.ts')
    await writeFile(file.path, file.format === 'csv' ? toCsv(report) : await toXlsx(report))
  }
  return { ...report, sections: [] }
})
