import type { NamedFile } from '../../../protocols/isdb/carousel-writer.ts'
import { reportOf, type StreamReport } from '../../../protocols/isdb/report.ts'
import { looksLikeCap } from '../../../shared/alerts/content.ts'
import { answer } from '../../platform/worker.ts'
import { tuneTo } from './tune.ts'

export interface Inspection {
  report: StreamReport
  /** The carousels' files that look like CAP, each once. */
  alerts: NamedFile[]
}

const MOST_ALERTS = 500

await answer(async (path: string): Promise<Inspection> => {
  const receiver = await tuneTo(path)
  const alerts = [...receiver.carousels.values()]
    .flatMap((carousel) => carousel.contents().files)
    .filter(({ content }) => looksLikeCap(content))
    .slice(0, MOST_ALERTS)
    .filter(({ content }, index, all) => all.findIndex((other) => other.content.equals(content)) === index)
  return {
    report: reportOf(receiver),
    alerts: alerts.map(({ path: parts, content }) => ({ name: parts.join('/'), content })),
  }
})
