import { Group, Stack, Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { useT } from '../../app/i18n.ts'
import { useTime } from '../../ui/time.ts'
import { ProgressMarks, RealityBadge, SeverityBadge } from './marks.tsx'
import type { MessageRow, Progress } from './queries.ts'

export function MessageCard({ message, progress }: { message: MessageRow; progress?: Progress }): ReactNode {
  const t = useT()
  const time = useTime()
  const { id, kind, summary, exercise, expiresAt, author, changedAt } = message
  return (
    <Link href={`/alerts/${id}`} className="card-link">
      <Stack gap={3}>
        <Group gap={6} wrap="nowrap">
          {!isClosing(kind) && <SeverityBadge severity={summary.severity} />}
          {exercise && <RealityBadge exercise />}
          <Text size="xs" c="dimmed" ml="auto" ta="right">
            {expiresAt === null
              ? t('alerts.submittedAt', { author, time: time.short(changedAt) })
              : t('alerts.expiresAt', { time: time.short(expiresAt) })}
          </Text>
        </Group>
        <Text fw={600} lineClamp={2} lh={1.3}>
          {summary.headline}
        </Text>
        <Text size="xs" c="dimmed" truncate>
          {summary.place}
        </Text>
        {message.elsewhere && <Text c="dimmed">{t('requests.from')}</Text>}
        {progress && <ProgressMarks progress={progress} />}
      </Stack>
    </Link>
  )
}
