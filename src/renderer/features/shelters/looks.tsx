import { Progress, Stack, Text } from '@mantine/core'
import { IconAlertTriangle, IconHome, IconHomeCheck, IconHomeExclamation, IconHomeOff } from '@tabler/icons-react'
import { useMemo, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import { SHELTER_STATES, shelterState, type Occupancy, type ShelterState } from '../../../shared/shelters/records.ts'
import { useT } from '../../app/i18n.ts'
import { spread, type Markers } from '../../map/marker-layers.ts'
import { Mark } from '../../ui/Notice.tsx'
import { useFigures } from '../../ui/numbers.tsx'
import type { ShelterRow } from './queries.ts'

const MARKS = {
  over: { tone: 'bad', icon: IconHomeExclamation },
  open: { tone: 'good', icon: IconHomeCheck },
  closed: { tone: 'quiet', icon: IconHome },
  disabled: { tone: 'quiet', icon: IconHomeOff },
} as const

const HOUSE = 'M8 1 15 7.5h-2V15H3V7.5H1z'
const SMALL_HOUSE = 'M8 4l4.5 4v5h-9V8z'
/** An open one has a door, and one over capacity an exclamation mark. */
const LOOKS: Record<ShelterState, { path: string; colour: string }> = {
  over: { path: `${HOUSE}M7.2 5.5v5h1.6v-5zM7.2 12v1.6h1.6V12z`, colour: '#e03131' },
  open: { path: `${HOUSE}M6.5 10v5h3v-5z`, colour: '#2fa84f' },
  closed: { path: SMALL_HOUSE, colour: '#8d949c' },
  disabled: { path: SMALL_HOUSE, colour: '#00000000' },
}

export function ShelterMark({ shelter }: { shelter: Occupancy }): ReactNode {
  const state = shelterState(shelter)
  return <Mark {...MARKS[state]}>{useT()(`shelterState.${state}`)}</Mark>
}

export function AlertMark({ alerts }: { alerts: string[] }): ReactNode {
  const t = useT()
  const text = t('shelters.inAlert', { hazards: alerts.join(', ') })
  return (
    alerts.length > 0 && (
      <Text size="xs" c="var(--warn)" truncate title={text}>
        <IconAlertTriangle size={12} style={{ verticalAlign: -1 }} /> {text}
      </Text>
    )
  )
}

export function OccupancyBar({ shelter }: { shelter: Occupancy }): ReactNode {
  const t = useT()
  const write = useFigures()
  const { open, people, capacity } = shelter
  const text = `${open && people === null ? t('shelters.noCensus') : write(people)} / ${write(capacity)}`
  return (
    <Stack gap={2}>
      <Text c={open ? undefined : 'dimmed'}>{text}</Text>
      {people !== null && capacity !== null && (
        <Progress
          size="xs"
          aria-label={t('shelters.occupancy')}
          value={Math.min(100, (100 * people) / (capacity || 1))}
          color={people > capacity ? 'var(--bad)' : 'var(--mantine-color-anchor)'}
        />
      )}
    </Stack>
  )
}

/** An open shelter is labelled with its people and its capacity. */
export function useShelterMarkers(
  shelters: (Occupancy & Pick<ShelterRow, 'id' | 'point'>)[] | undefined,
  opens = true,
): Markers {
  const t = useT()
  const [, navigate] = useLocation()
  const looks = useMemo(
    () =>
      SHELTER_STATES.map((state) => ({
        ...LOOKS[state],
        label: `${t('field.shelter')}: ${t(`shelterState.${state}`).toLowerCase()}`,
      })),
    [t],
  )
  const points = useMemo(
    () =>
      spread(
        (shelters ?? []).flatMap((shelter, index): Markers['points'] => {
          const { point, people, capacity } = shelter
          const label = people === null ? undefined : `${people}/${capacity ?? '?'}`
          return point ? [[index, SHELTER_STATES.indexOf(shelterState(shelter)), point, label]] : []
        }),
      ),
    [shelters],
  )
  return { looks, points, onOpen: opens ? (index) => navigate(`/shelters/${shelters?.[index]?.id ?? ''}`) : undefined }
}
