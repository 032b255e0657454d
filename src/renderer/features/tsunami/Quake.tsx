import { Group, Table, Text } from '@mantine/core'
import { IconAlertTriangle, IconAlertTriangleFilled, IconCircleMinus, IconInfoCircle } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import { formatPosition } from '../../../shared/coordinates.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { ReasonDialog } from '../../ui/Dialog.tsx'
import { Mark, Notice, Problems } from '../../ui/Notice.tsx'
import { formatCountdown, useNow, useTime } from '../../ui/time.ts'
import { RealityBadge } from '../alerts/marks.tsx'
import { QuakeDialog } from './QuakeDialog.tsx'
import type { QuakeRow, RatedQuake } from './queries.ts'

const LOOKS = {
  near: { tone: 'bad', icon: IconAlertTriangleFilled },
  distant: { tone: 'warn', icon: IconAlertTriangle },
  information: { tone: 'quiet', icon: IconInfoCircle },
  none: { tone: 'quiet', icon: IconCircleMinus },
} as const

export function QuakeFacts({
  quake,
}: {
  quake: RatedQuake & Partial<Pick<QuakeRow, 'exercise' | 'source'>>
}): ReactNode {
  const t = useT()
  const time = useTime()
  const { magnitude, place, position, at, depthKm, km, rating, exercise, source } = quake
  const facts = [
    time.short(at),
    depthKm === null ? t('quake.noDepth') : t('quake.depth', { km: Math.round(depthKm) }),
    t('quake.distance', { km }),
    source,
  ]
  return (
    <div>
      <Text component="div" fw={600}>
        {exercise && <RealityBadge exercise />} M {magnitude.toFixed(1)} · {place || formatPosition(position)}
      </Text>
      <Text size="xs" c="dimmed">
        {facts.filter(Boolean).join(' · ')}
      </Text>
      <Mark {...LOOKS[rating]}>{t(`rating.${rating}`)}</Mark>
    </div>
  )
}

export function QuakeActions({ quake }: { quake: QuakeRow }): ReactNode {
  const t = useT()
  const { can } = useSession()
  const [, navigate] = useLocation()
  const [dialog, show] = useState<ReactNode>()
  const close = (): void => show(undefined)
  const { id } = quake
  const draft = useAction(async () => navigate(`/alerts/${(await api.tsunami.draftForQuake.mutate({ id })).id}`))
  const dismissal = (
    <ReasonDialog
      title={t('quake.dismiss')}
      act={t('quake.dismiss')}
      submit={(reason) => api.tsunami.dismissQuake.mutate({ id, reason })}
      onClose={close}
    />
  )
  return (
    <>
      <Group gap={6}>
        {can('alerts.write') && <RowButton label={t('quake.draft')} onClick={() => draft.run()} />}
        {can('tsunami.operate') && (
          <>
            <RowButton label={t('common.edit')} onClick={() => show(<QuakeDialog quake={quake} onClose={close} />)} />
            <RowButton label={t('quake.dismiss')} onClick={() => show(dismissal)} />
          </>
        )}
      </Group>
      <Problems problems={draft.problems} />
      {dialog}
    </>
  )
}

/** `clock` is the station's, a replay's, or none for a record at rest, which counts from its earthquake. */
export function Arrivals({ quake, clock }: { quake: RatedQuake; clock: 'station' | number | null }): ReactNode {
  const t = useT()
  const time = useTime()
  const stationTime = useNow()
  const now = clock === 'station' ? stationTime : (clock ?? quake.at)
  if (quake.forecast !== 'ready')
    return <Notice tone={quake.forecast === 'failed' ? 'bad' : 'quiet'}>{t(`forecast.${quake.forecast}`)}</Notice>
  return (
    <>
      <Table verticalSpacing={2} horizontalSpacing={0} aria-label={t('quake.arrivals')}>
        <Table.Thead>
          <Table.Tr fz="xs" c="dimmed">
            <Table.Th>{t('quake.arrivals')}</Table.Th>
            <Table.Th ta="right">{t('common.time')}</Table.Th>
            <Table.Th ta="right">{t(clock === null ? 'quake.travel' : 'quake.left')}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {quake.arrivals.map(({ name, areaId, at }, index) => (
            <Table.Tr key={index} c={areaId === null ? 'dimmed' : undefined}>
              <Table.Td>{areaId === null ? t('buoy.named', { name }) : name}</Table.Td>
              <Table.Td ta="right" pl={6}>
                {time.precise(at).slice(0, 5)}
              </Table.Td>
              <Table.Td ta="right" pl={6} fw={600} style={{ whiteSpace: 'nowrap' }}>
                {at > now || clock === null ? formatCountdown(at - now, clock !== null) : t('quake.arrived')}
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Text size="xs" c="dimmed">
        {t('quake.arrivalsHint')}
      </Text>
    </>
  )
}
