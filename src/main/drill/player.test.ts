import { expect, it } from 'vitest'
import { emptyArea } from '../../shared/alerts/content.ts'
import { submitAndApprove, untilConfirmed } from '../demo/crew.ts'
import { bundledScenario, readScenario } from '../features/drills/index.ts'
import { Player } from './player.ts'
import { setStage } from './stage.ts'

it('credits the trainees with an alert of the right hazard and place only, at its own time, and takes no cancellation for an all-clear', async () => {
  const alert = (area: string) =>
    ({
      minute: 3,
      note: '',
      do: 'alert',
      template: 'flood',
      headline: `Crecida en ${area}`,
      areas: [area] as string[],
    }) as const
  await using stage = await setStage({
    ...readScenario(bundledScenario('flood')),
    steps: [
      ...[alert('SV-AH'), alert('SV-SO'), { minute: 4, note: '', do: 'all-clear' } as const],
      ...[{ ...alert('SV-AH'), minute: 5 }, { minute: 6, note: 'cancelada', do: 'all-clear' } as const],
    ],
  })
  const { services } = stage.centre
  const { drafts, messages } = services
  const issue = (template: string, area: string) => {
    const draft = drafts.fromTemplate(stage.crew.writer, template)
    const content = messages.content(draft.id)
    const own = { headline: `Suya: ${template}`, areas: [{ ...emptyArea(), areaIds: [area] }] }
    drafts.save(stage.crew.writer, draft.id, draft.revision, {
      ...content,
      infos: content.infos.map((info) => ({ ...info, ...own })),
    })
    submitAndApprove(services, stage.crew, draft)
    return messages.get(draft.id)
  }
  issue('landslide', 'SV-AH')
  issue('flood', 'SV-UN')
  const right = issue('flood', 'SV-SO')
  await untilConfirmed(services, right.id, 20_000)

  const player = new Player(stage, Infinity, new AbortController().signal)
  player.onStep = ({ note }) => {
    if (note !== 'cancelada') return
    const { alertId } = messages.get(player.acts.issued.at(-1) ?? '')
    submitAndApprove(services, stage.crew, drafts.followUp(stage.crew.writer, alertId, 'cancel'))
  }
  await player.play()
  const { steps, startedAt } = player.state()
  expect(steps.filter(({ ok }) => !ok)).toMatchObject([{ minute: 6, cause: { code: 'drill.cancelledInstead' } }])
  expect(steps.filter(({ name }) => name === 'alert')).toMatchObject([
    { detail: 'Crecida en SV-AH', isByTrainees: false },
    { detail: 'Suya: flood · Sonsonate', isByTrainees: true, at: right.changedAt },
    { minute: 5, isByTrainees: false },
  ])
  expect(steps.findLast(({ name, minute }) => name === 'sirens' && minute === 3)?.at).toBeLessThan(startedAt + 120_000)
  expect(
    messages
      .latestOfEach()
      .map(({ kind }) => kind)
      .sort(),
  ).toEqual([...Array<string>(4).fill('all-clear'), 'cancel'])
})
