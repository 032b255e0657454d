import { Text, Title } from '@mantine/core'
import { useDebouncedValue } from '@mantine/hooks'
import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { IncidentCard } from './IncidentCard.tsx'

const SHORTEST_NUMBER = 7

/** What a telephone has reported before. Nothing shows for one with no past. */
export function EarlierCalls({ phone: typed, exceptId }: { phone: string; exceptId?: string }): ReactNode {
  const t = useT()
  const [phone] = useDebouncedValue(typed, 250)
  const { data } = useQuery({
    queryKey: ['earlier-calls', phone],
    queryFn: () => api.incidents.earlierCalls.query({ phone }),
    enabled: phone.replace(/\D/g, '').length >= SHORTEST_NUMBER,
    meta: { topics: ['incidents'] },
  })
  const others = data?.latest.filter(({ id }) => id !== exceptId) ?? []
  if (!data || others.length === 0) return null
  return (
    <>
      <Title order={2}>{t('incidents.earlierCalls')}</Title>
      <Text c={data.falseTotal > 0 ? 'var(--warn)' : 'dimmed'} fw={data.falseTotal > 0 ? 600 : undefined}>
        {t('incidents.callCounts', { total: data.total, falseTotal: data.falseTotal })}
      </Text>
      {others.map((incident) => (
        <IncidentCard key={incident.id} incident={incident} />
      ))}
    </>
  )
}
