import { Group, Stack, Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { useTime } from '../../ui/time.ts'
import { useAreas } from '../areas/queries.ts'
import { PriorityMark, StateMark } from './looks.tsx'
import { useTypeName, type IncidentRow } from './queries.ts'

export function IncidentCard({ incident }: { incident: IncidentRow & { description?: string } }): ReactNode {
  const time = useTime()
  const { id, state, priority, typeId, areaId, address, occurredAt, description } = incident
  return (
    <Link href={`/incidents/${id}`} className="card-link" style={{ paddingBlock: 6 }}>
      <Stack gap={1}>
        <Group gap={8} wrap="nowrap" justify="space-between">
          <Text fw={600} truncate>
            {useTypeName()(typeId)} · {useAreas().byId.get(areaId)?.name}
          </Text>
          <Text size="xs" c="dimmed" flex="none">
            {time.short(occurredAt)}
          </Text>
        </Group>
        <Group gap={8} wrap="nowrap" justify="space-between">
          <StateMark state={state} />
          <PriorityMark priority={priority} />
        </Group>
        {description !== undefined && (
          <Text size="xs" c="dimmed" lineClamp={2}>
            {[address, description].filter(Boolean).join(' · ')}
          </Text>
        )}
      </Stack>
    </Link>
  )
}
