import { SimpleGrid, Text, Title } from '@mantine/core'
import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { IncidentCard } from './IncidentCard.tsx'
import { StateMark } from './looks.tsx'

/** The counts are also the map's legend. */
export function OpenIncidents({ exercise }: { exercise: boolean }): ReactNode {
  const t = useT()
  const { data } = useQuery({
    queryKey: ['incident-overview', exercise],
    queryFn: () => api.incidents.overview.query({ exercise }),
    meta: { topics: ['incidents', 'accounts'], restMs: 400 },
  })
  return (
    <>
      <Title order={2}>{t('incidents.open')}</Title>
      {data?.urgent.length === 0 ? (
        <Text c="dimmed">{t('incidents.noneOpen')}</Text>
      ) : (
        <SimpleGrid cols={2} spacing="lg" verticalSpacing={4}>
          {data?.counts
            .filter(({ total }) => total > 0)
            .map((count) => (
              <StateMark key={count.state} {...count} />
            ))}
        </SimpleGrid>
      )}
      {data?.urgent.map((incident) => (
        <IncidentCard key={incident.id} incident={incident} />
      ))}
    </>
  )
}
