import { Group, Stack, Text, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { useTime } from '../../ui/time.ts'
import { Tick } from '../radio/marks.tsx'

/** The radios that were sent to an incident, and how far each has got. */
export function Units({ incidentId }: { incidentId: string }): ReactNode {
  const t = useT()
  const time = useTime()
  const { can } = useSession()
  const { data: units = [] } = useLive(['radio'], ['units', incidentId], () => api.dispatch.units.query({ incidentId }))
  const standDown = useAction((ssi: number) => api.dispatch.standDown.mutate({ incidentId, ssi }))
  if (units.length === 0) return null
  return (
    <Stack component="section" aria-label={t('dispatch.units')} gap={4}>
      <Title order={2}>{t('dispatch.units')}</Title>
      {units.map(({ id, ssi, name, stage, changedAt, delivery }) => (
        <Group key={id} gap={8} wrap="nowrap" mih={26}>
          <Text fw={600} truncate>
            {name}
          </Text>
          {stage === 'sent' ? (
            delivery && <Tick state={delivery.state} />
          ) : (
            <Text flex="none">{t(stage === 'released' ? 'dispatch.released' : `meaning.${stage}`)}</Text>
          )}
          <Text size="xs" c="dimmed" flex="none" mr="auto">
            {time.short(changedAt)}
          </Text>
          {can('incidents.dispatch') && stage !== 'finished' && stage !== 'released' && (
            <RowButton label={t('dispatch.release')} onClick={() => standDown.run(ssi)} />
          )}
        </Group>
      ))}
      {units.map(
        ({ id, name, stage, delivery }) =>
          stage === 'sent' &&
          delivery?.evidence &&
          ['queued', 'failed', 'unconfirmed'].includes(delivery.state) && (
            <Text key={id} size="xs" c="var(--warn)">
              {name}: {t(delivery.evidence)}
            </Text>
          ),
      )}
      <Problems problems={standDown.problems} />
    </Stack>
  )
}
