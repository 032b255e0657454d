import type { StationProfile } from '../../../shared/profile.ts'
import type { Report } from '../../../shared/reports/document.ts'
import type { ReportRequest } from '../../../shared/reports/request.ts'

/** On the station's stationery. The PDF library is loaded only when it is needed, and blocks its thread. */
export async function pdfOf(
  report: Report,
  folder: string,
  profile: StationProfile,
  paper?: ReportRequest['paper'],
): Promise<Buffer> {
  const [{ toPdf }, { stationeryOf }] = await Promise.all([
    import('./formats/pdf.ts'),
    import('./formats/stationery.ts'),
  ])
  return toPdf(report, stationeryOf(folder, profile, paper))
}
