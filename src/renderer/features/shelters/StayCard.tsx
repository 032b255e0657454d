import { Group, Stack, Table, Text } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { Area, AreaChart, ReferenceLine, ResponsiveContainer, XAxis, YAxis } from 'recharts'
import { sum } from '../../../shared/damage/tally.ts'
import { peopleIn } from '../../../shared/shelters/records.ts'
import { UNDATED } from '../../../shared/time.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { INK, TICK } from '../../ui/Bars.tsx'
import { RowButton } from '../../ui/DataList.tsx'
import { useFigures } from '../../ui/numbers.tsx'
import { useTime } from '../../ui/time.ts'
import { RealityBadge } from '../alerts/marks.tsx'
import { useEvents } from '../incidents/queries.ts'
import type { Census, ShelterView, Stay } from './queries.ts'
import { CensusCorrection, CensusDialog, StayCorrection } from './StayDialogs.tsx'

/** One opening of a shelter, with its censuses. */
export function StayCard({ shelter, stay }: { shelter: ShelterView; stay: Stay }): ReactNode {
  const t = useT()
  const time = useTime()
  const write = useFigures()
  const { can } = useSession()
  // The open dialog: the stay's own correction, a late census, or the id of the census being corrected.
  const [task, setTask] = useState<string>()
  const { enabled, exercise, censuses, fields } = stay
  const corrected = censuses.find(({ id }) => id === task)
  const dialog = { shelter, stay, onClose: () => setTask(undefined) }
  const bySex = ({ fields: { groups } }: Census, sex: 'female' | 'male'): string =>
    write(groups.length > 0 ? sum(groups.map((group) => group[sex])) : null)
  const standing = !enabled
    ? t('assessment.disabled')
    : fields.closedAt === null
      ? t('shelterState.open')
      : time.short(fields.closedAt)
  return (
    <Stack gap={6} className="panel" p={8}>
      <Group gap={8} wrap="nowrap">
        <Text flex={1}>
          <b>{useEvents().find(({ id }) => id === fields.eventId)?.name}</b> · {time.short(fields.openedAt)} →{' '}
          {standing}
        </Text>
        {exercise && <RealityBadge exercise />}
        {enabled && fields.closedAt !== null && can('shelters.count') && (
          <RowButton label={t('shelters.count')} onClick={() => setTask('count')} />
        )}
        {can('records.manage') && <RowButton label={t('incidents.correct')} onClick={() => setTask('stay')} />}
      </Group>
      <CensusChart censuses={censuses} capacity={shelter.fields.capacity} />
      {censuses.length === 0 ? (
        <Text c="dimmed">{t('shelters.noCensus')}</Text>
      ) : (
        <Table
          fz="xs"
          verticalSpacing={2}
          horizontalSpacing={4}
          data={{
            head: (
              [
                'field.censusAt',
                'report.people',
                'census.women',
                'census.men',
                'shelters.families',
                'common.actions',
              ] as const
            ).map((key) => t(key)),
            body: censuses.toReversed().map((census) => [
              <span key="at" title={census.by}>
                {time.short(census.fields.at)}
              </span>,
              census.enabled ? <b key="people">{write(peopleIn(census.fields))}</b> : t('shelterState.disabled'),
              bySex(census, 'female'),
              bySex(census, 'male'),
              write(census.fields.families),
              can('shelters.count') && (
                <RowButton key="correct" label={t('incidents.correct')} onClick={() => setTask(census.id)} />
              ),
            ]),
          }}
        />
      )}
      {task === 'stay' && <StayCorrection {...dialog} />}
      {task === 'count' && <CensusDialog {...dialog} />}
      {corrected && <CensusCorrection {...dialog} census={corrected} />}
    </Stack>
  )
}

function CensusChart({ censuses, capacity }: { censuses: Census[]; capacity: number | null }): ReactNode {
  const t = useT()
  const time = useTime()
  const points = censuses
    .filter(({ enabled, fields }) => enabled && fields.at !== UNDATED)
    .map(({ fields }) => ({ at: fields.at, people: peopleIn(fields) }))
  return (
    points.length > 1 && (
      <ResponsiveContainer height={130}>
        <AreaChart data={points} margin={{ top: 16, right: 24 }} accessibilityLayer={false}>
          <XAxis
            dataKey="at"
            type="number"
            domain={['dataMin', 'dataMax']}
            tick={TICK}
            tickFormatter={time.short}
            stroke="var(--line)"
          />
          <YAxis width={36} tick={TICK} allowDecimals={false} stroke="var(--line)" />
          <Area dataKey="people" stroke={INK} fill={INK} fillOpacity={0.15} dot isAnimationActive={false} />
          {capacity !== null && (
            <ReferenceLine
              y={capacity}
              ifOverflow="extendDomain"
              stroke={TICK.fill}
              strokeDasharray="4 3"
              label={{ ...TICK, value: t('field.capacity'), position: 'insideBottomLeft' }}
            />
          )}
        </AreaChart>
      </ResponsiveContainer>
    )
  )
}
