import type { SdsText } from '../../../protocols/tetra/split.ts'
import { DeviceFailure, type Attempt } from '../../platform/outbox/channel.ts'
import { explainStatus } from './failures.ts'
import type { Heard, Terminal } from './terminal.ts'

/** What each later part adds to the wait for an earlier part's report. */
const PART_MS = 4000

export interface ConfirmedText {
  to: number
  text: SdsText
  /** With null no report is asked for, as for a group. */
  reportMs: number | null
  nextReference: () => number
  progress: Pick<Attempt<unknown>, 'signal' | 'assertWanted' | 'sent' | 'confirmed'>
}

/** Sends every part ahead of routine traffic, then waits for the radio's own reports. */
export async function sendConfirmed(terminal: Terminal, sending: ConfirmedText): Promise<void> {
  const { to, text, reportMs, nextReference, progress } = sending
  const finished = new AbortController()
  const signal = AbortSignal.any([progress.signal, finished.signal])
  const reports: Promise<Heard | undefined>[] = []
  try {
    const evidence = await terminal.sendText(to, text, {
      urgency: 'alert',
      wantsReceived: reportMs !== null,
      nextPart(index) {
        progress.assertWanted()
        const reference = nextReference()
        const waitMs = (reportMs ?? 0) + PART_MS * (text.parts.length - 1 - index)
        if (reportMs !== null) reports.push(terminal.expectReport(to, reference, waitMs, signal))
        return reference
      },
    })
    progress.sent(evidence)
    if (reportMs === null) return
    const raws = await Promise.all(
      reports.map(async (pending) => {
        const report = await pending
        if (report?.sds.kind !== 'report') throw new DeviceFailure({ code: 'radio.noReport' }, 'later')
        if (report.sds.outcome === 'failed') throw new DeviceFailure(explainStatus(report.sds.status, report.line))
        return report.line
      }),
    )
    progress.confirmed({ code: 'radio.received', raw: raws.join('\n') })
  } finally {
    finished.abort()
  }
}
