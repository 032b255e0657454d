import type { DrillState } from '../../shared/drills.ts'
import { formatLocalTime } from '../../shared/local-time.ts'
import type { Language } from '../../shared/messages/catalogue.ts'
import { inLanguage } from '../../shared/messages/index.ts'
import type { Section } from '../../shared/reports/document.ts'
import { MINUTE, SECOND } from '../../shared/time.ts'
import { isWord, wordsIn } from '../../shared/words/index.ts'
import { pdfOf, runReport } from '../features/reports/index.ts'
import type { Stage } from './stage.ts'

/** The timeline, each channel's delay for every message that was issued, and the exercise's own figures. */
export async function afterActionPdf(
  { centre, clock, buoy }: Stage,
  { title, startedAt, steps }: DrillState,
  language: Language,
): Promise<Buffer> {
  const { platform, profile, messages, outbox } = centre.services
  const [say, station] = [wordsIn(language), profile.get()]
  const timeOf = (at: number): string => formatLocalTime(at, station.timeZone).slice(11)
  const situation = await runReport({
    ...{ folder: platform.folder, jurisdiction: null, now: clock.now() },
    request: { name: 'situation', filter: {}, exercise: true, language },
  })
  const timeline: Section = {
    kind: 'table',
    title: say('report.timeline'),
    columns: [
      { title: say('drill.time'), grow: 0.7 },
      { title: say('drill.planned'), isNumber: true },
      { title: say('drill.actual'), isNumber: true },
      { title: say('drill.step'), grow: 2.4 },
      { title: say('report.detail'), grow: 2 },
      { title: say('drill.result'), grow: 1.2 },
    ],
    rows: steps.map(({ name, detail, minute, ok, at, cause, isByTrainees }) => ({
      cells: [
        at === null ? '' : timeOf(at),
        minute,
        at === null ? null : Math.round((10 * (at - startedAt)) / MINUTE) / 10,
        say(`drillStep.${name}`),
        detail,
        ok === null
          ? say('drill.notPlayed')
          : cause
            ? `${say('drill.failed')}: ${inLanguage(cause, language)}`
            : say(isByTrainees ? 'drill.byTrainees' : 'drill.done'),
      ],
    })),
  }
  const issued = messages
    .latestOfEach()
    .flatMap(({ alertId }) => messages.ofAlert(alertId).filter(({ state }) => state === 'issued'))
  const delays: Section = {
    kind: 'table',
    title: say('drill.delays'),
    columns: [
      { title: say('drill.message'), grow: 2 },
      { title: say('drill.channel') },
      ...(['drill.targets', 'drill.confirmed', 'drill.first', 'drill.last'] as const).map((word) => ({
        title: say(word),
        isNumber: true,
      })),
    ],
    rows: issued.flatMap(({ id, changedAt, summary }) =>
      [...Map.groupBy(outbox.deliveries.ofMessage(id), ({ channel }) => channel)].map(([channel, own]) => {
        const seconds = own
          .flatMap(({ queuedAt, confirmedAt }) => (confirmedAt === null ? [] : (confirmedAt - queuedAt) / SECOND))
          .sort((a, b) => a - b)
        const word = `drillChannel.${channel}`
        return {
          cells: [
            `${timeOf(changedAt)} ${summary.headline}`,
            isWord(word) ? say(word) : channel,
            own.length,
            seconds.length,
            seconds[0] ?? null,
            seconds.at(-1) ?? null,
          ],
        }
      }),
    ),
  }
  const report = {
    ...situation,
    title: `${say('drill.afterAction')}: ${title}`,
    scope: [`${say('report.from')}: ${formatLocalTime(startedAt, station.timeZone)}`],
    notes: [say('drill.minutes'), say('drill.simulated'), ...(buoy ? [say('drill.synthetic')] : [])],
    sections: [
      timeline,
      ...(issued.length > 0 ? [delays] : []),
      ...situation.sections.filter(({ kind }) => kind === 'figures'),
    ],
  }
  return pdfOf(report, platform.folder, station)
}
