import { Button, Group, SegmentedControl, Table, Text } from '@mantine/core'
import { IconCheck, IconClock, IconX } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { DRILL_SPEEDS, type StepOutcome } from '../../../shared/drills.ts'
import { api, useLive } from '../../app/api.ts'
import { useConnection } from '../../app/connection.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { downloadFrom } from '../../ui/download.ts'
import { Mark, Problems } from '../../ui/Notice.tsx'
import { useTime } from '../../ui/time.ts'

/** The trainer's controls, on the station that a drill plays on. */
export function DrillBar(): ReactNode {
  const t = useT()
  const language = useLanguage()
  const { data: drill } = useLive(['drill'], ['drill'], () => api.drills.state.query())
  const [showsSteps, setShowsSteps] = useState(false)
  const setSpeed = useAction((speed: (typeof DRILL_SPEEDS)[number]) => api.drills.setSpeed.mutate({ speed }))
  const report = useAction(() => downloadFrom(`/after-action/${language}`, `${t('drill.afterAction')}.pdf`))
  const isLost = useConnection(({ lostSince }) => lostSince !== null)
  if (!drill) return null
  if (isLost)
    return (
      <Text className="drill-bar" px={12} py={4}>
        {t('drills.gone')}
      </Text>
    )
  const { title, speed, steps } = drill
  const next = steps.find(({ ok }) => ok === null)
  const played = steps.filter(({ ok }) => ok !== null).length
  const failures = steps.filter(({ ok }) => ok === false).length
  const toCome = next
    ? t(next.hasBegun ? 'drills.underWay' : 'drills.next', { minute: next.minute, step: t(`drillStep.${next.name}`) })
    : t('drills.over')
  return (
    <Group
      component="section"
      aria-label={t('drills.title')}
      className="drill-bar"
      px={12}
      py={4}
      gap={12}
      wrap="nowrap"
    >
      <Text fw={600} truncate maw="25%">
        {title}
      </Text>
      <SegmentedControl
        size="xs"
        flex="none"
        aria-label={t('drills.speed')}
        disabled={!next}
        data={DRILL_SPEEDS.map((value) => ({ value, label: value === 0 ? t('drills.pause') : `${value}×` }))}
        value={DRILL_SPEEDS.find((value) => value === speed)}
        onChange={setSpeed.run}
      />
      <Text flex={1} truncate>
        {played === 0 && speed === 0 ? t('drills.pressPlay') : toCome}
      </Text>
      <Problems problems={[...setSpeed.problems, ...report.problems]} />
      {failures > 0 && (
        <Mark tone="bad" icon={IconX}>
          {t('drills.failures', { total: failures })}
        </Mark>
      )}
      <Button size="xs" variant="default" onClick={() => setShowsSteps(true)}>
        {t('drills.steps', { played, total: steps.length })}
      </Button>
      <Button size="xs" variant={next ? 'default' : 'filled'} loading={report.pending} onClick={() => report.run()}>
        {t('drill.afterAction')}
      </Button>
      {showsSteps && (
        <Dialog title={title} size={900} onClose={() => setShowsSteps(false)}>
          <Steps steps={steps} />
        </Dialog>
      )}
    </Group>
  )
}

function Steps({ steps }: { steps: StepOutcome[] }): ReactNode {
  const t = useT()
  const time = useTime()
  return (
    <Table className="report-table" tabIndex={0}>
      <thead>
        <tr>
          {(['drill.planned', 'drill.step', 'report.detail', 'common.time', 'drill.result'] as const).map((title) => (
            <th key={title}>{t(title)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {steps.map(({ minute, name, detail, at, ok, cause, isByTrainees }, index) => (
          <tr key={index}>
            <td>{minute}</td>
            <td>{t(`drillStep.${name}`)}</td>
            <td>{[detail, cause && t(cause)].filter(Boolean).join('\n')}</td>
            <td>{at !== null && time.precise(at)}</td>
            <td>
              {ok === null ? (
                <Mark tone="quiet" icon={IconClock}>
                  {t('drill.notPlayed')}
                </Mark>
              ) : (
                <Mark tone={ok ? 'good' : 'bad'} icon={ok ? IconCheck : IconX}>
                  {t(isByTrainees ? 'drill.byTrainees' : ok ? 'drill.done' : 'drill.failed')}
                </Mark>
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  )
}
