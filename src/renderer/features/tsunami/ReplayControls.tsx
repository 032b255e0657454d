import { Group, Progress, Select, Text, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { useTime } from '../../ui/time.ts'
import { RealityBadge } from '../alerts/marks.tsx'
import type { SeaRecord } from '../buoys/queries.ts'
import type { ReplayState } from './queries.ts'

const SPEEDS = [1, 10, 60, 300, 1800]

export function ReplayControls({ record, playing }: { record: SeaRecord; playing: ReplayState }): ReactNode {
  const t = useT()
  const time = useTime()
  const { can, station } = useSession()
  const [speed, setSpeed] = useState(60)
  const act = useAction((work: () => Promise<unknown>) => work())
  const run = (next: number): void => act.run(() => api.tsunami.setReplaySpeed.mutate({ speed: next }))
  const isRunning = playing !== null && playing.speed > 0
  return (
    <>
      <Title order={2}>{t('replay.title')}</Title>
      {playing && (
        <div>
          <Text component="div" fw={600}>
            <RealityBadge exercise /> {time.sortable(playing.now)}
          </Text>
          <Progress
            mt={4}
            size="sm"
            aria-label={t('replay.title')}
            value={(100 * (playing.now - record.from)) / (record.to - record.from)}
          />
        </div>
      )}
      {station.mode === 'live' && <Text c="dimmed">{t('replay.needsExercise')}</Text>}
      {station.mode === 'exercise' && can('tsunami.operate') && (
        <Group gap={6}>
          <Select
            size="xs"
            w={88}
            aria-label={t('replay.speed')}
            data={SPEEDS.map((each) => ({ value: String(each), label: `× ${each}` }))}
            value={String(isRunning ? playing.speed : speed)}
            onChange={(value) => {
              setSpeed(Number(value))
              if (isRunning) run(Number(value))
            }}
          />
          {playing ? (
            <>
              <RowButton
                label={t(isRunning ? 'replay.pause' : 'replay.resume')}
                onClick={() => run(isRunning ? 0 : speed)}
              />
              <RowButton label={t('replay.stop')} onClick={() => act.run(() => api.tsunami.stopReplay.mutate())} />
            </>
          ) : (
            <RowButton
              label={t('replay.start')}
              onClick={() => act.run(() => api.tsunami.startReplay.mutate({ id: record.id, speed }))}
            />
          )}
        </Group>
      )}
      <Problems problems={act.problems} />
    </>
  )
}
