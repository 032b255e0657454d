import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Scenario, StepOutcome } from '../../shared/drills.ts'
import type { Language } from '../../shared/messages/catalogue.ts'
import { Recording } from '../simulators/recording.ts'
import { deliveriesOf, saveReceived, type DrillResult } from './results.ts'
import { Player } from './player.ts'
import { setStage } from './stage.ts'

/** Plays a scenario as fast as the devices answer, and leaves in `out` what the far ends received and the report. */
export async function drillScenario(
  scenario: Scenario,
  out: string,
  language: Language,
): Promise<DrillResult & { steps: StepOutcome[] }> {
  await using stage = await setStage(scenario)
  await mkdir(out, { recursive: true })
  const { centre, ends, mail } = stage
  const player = new Player(stage, Infinity, new AbortController().signal)
  // Apart, since a carousel holds only an alert's latest message.
  const streams = { 'tv.ts': new Recording(), 'tv-all-clear.ts': new Recording() }
  let recording = streams['tv.ts']
  ends.television.onDatagram = (datagram) => recording.add(datagram)
  player.onStep = (step) => (recording = step.do === 'all-clear' ? streams['tv-all-clear.ts'] : recording)
  await player.play()

  const [first, ...later] = player.acts.issued
  await saveReceived(centre, ends, first, out)
  for (const [name, stream] of Object.entries(streams)) await writeFile(join(out, name), stream.bytes())
  for (const [index, id] of later.entries())
    await writeFile(join(out, `alert-${index + 2}.xml`), centre.services.messages.issued(id).xml)
  for (const [index, { raw }] of mail.letters.entries()) await writeFile(join(out, `mail-${index + 1}.eml`), raw)
  await writeFile(join(out, 'after-action.pdf'), await player.afterAction(language))
  const { steps } = player.state()
  return { ok: steps.every(({ ok }) => ok), deliveries: deliveriesOf(centre.services, first ?? ''), steps }
}
