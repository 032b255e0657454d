import { Group, Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { useT } from '../../app/i18n.ts'
import { useFigures } from '../../ui/numbers.tsx'
import { AlertMark, ShelterMark } from './looks.tsx'
import type { NearShelter } from './queries.ts'

export function NearShelters({ shelters }: { shelters: NearShelter[] | undefined }): ReactNode {
  const t = useT()
  const write = useFigures()
  if (shelters?.length === 0) return <Text c="dimmed">{t('shelters.noneNear')}</Text>
  return shelters?.map((shelter) => {
    const { id, name, km, isExact, open, people, capacity, alerts } = shelter
    const room = write((capacity ?? 0) - (people ?? 0))
    return (
      <Link key={id} href={`/shelters/${id}`} className="card-link" style={{ paddingBlock: 6 }}>
        <Group gap={8} wrap="nowrap" justify="space-between">
          <Text fw={600} truncate>
            {name}
          </Text>
          <ShelterMark shelter={shelter} />
        </Group>
        <Text size="xs" c="dimmed">
          {t(open && people === null ? 'shelters.roomUpTo' : 'shelters.room', { room })} ·{' '}
          {t(isExact ? 'shelters.km' : 'shelters.roughKm', { km: write(Number(km.toFixed(isExact ? 1 : 0))) })}
        </Text>
        <AlertMark alerts={alerts} />
      </Link>
    )
  })
}
