import { Text } from '@mantine/core'
import {
  IconAlertTriangleFilled,
  IconCheck,
  IconClock,
  IconHelpCircle,
  IconPlayerStop,
  IconSatellite,
  IconVolume,
  IconVolume3,
} from '@tabler/icons-react'
import { useQuery } from '@tanstack/react-query'
import { useMemo, type ReactNode } from 'react'
import { mayCarry } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import { api, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useIsRehearsing } from '../buoys/queries.ts'
import type { Markers } from '../../map/marker-layers.ts'
import { Mark } from '../../ui/Notice.tsx'

export type SirenRow = Answers['sirens']['board'][number]

/** The most pressing first. */
const LOOKS = {
  sounding: { tone: 'bad', icon: IconVolume },
  failed: { tone: 'bad', icon: IconAlertTriangleFilled },
  dead: { tone: 'bad', icon: IconAlertTriangleFilled },
  cutOff: { tone: 'bad', icon: IconAlertTriangleFilled },
  queued: { tone: 'warn', icon: IconClock },
  satellite: { tone: 'warn', icon: IconSatellite },
  unconfirmed: { tone: 'warn', icon: IconHelpCircle },
  sounded: { tone: 'good', icon: IconCheck },
  'all-clear': { tone: 'good', icon: IconCheck },
  stopped: { tone: 'quiet', icon: IconPlayerStop },
  quiet: { tone: 'quiet', icon: IconVolume3 },
} as const
type Look = keyof typeof LOOKS
const ORDER = Object.keys(LOOKS) as Look[]

const HORN = 'M2 6h3l5-4v12l-5-4H2z'
const CROSS = 'M3 1l5 5 5-5 2 2-5 5 5 5-2 2-5-5-5 5-2-2 5-5-5-5z'
const COLOURS = { bad: '#e03131', warn: '#f08c00', good: '#2f9e44', quiet: '#868e96' }

export function lookOf({ state, check, output }: SirenRow): Look {
  const isAtRest = state === 'quiet' || state === 'stopped' || state === 'all-clear'
  if (isAtRest && output.health.state === 'down') return 'cutOff'
  return isAtRest && check?.ok === false ? 'dead' : state
}

/** Those of the station's mode, and any other that has an order in force. */
export function useSirens(): SirenRow[] | undefined {
  const exercise = useIsRehearsing()
  const { data } = useQuery({
    queryKey: ['sirens'],
    queryFn: () => api.sirens.board.query(),
    meta: { topics: ['sirens', 'alerts', 'outputs'] },
    // A siren falls silent by itself, and nothing announces it.
    refetchInterval: ({ state }) => (state.data?.some((siren) => siren.state === 'sounding') ? 2 * SECOND : false),
  })
  return useMemo(
    () =>
      data?.filter(
        ({ output: { mode }, order }) =>
          order !== null || mayCarry({ mode, enabled: true, publicDrillUntil: null }, exercise, 0),
      ),
    [data, exercise],
  )
}

export function SirenMark({ look, total }: { look: Look; total?: number }): ReactNode {
  const t = useT()
  return (
    <Mark {...LOOKS[look]}>
      {t(`sirenState.${look}`)}
      {total !== undefined && `: ${total}`}
    </Mark>
  )
}

export function SirenSummary(): ReactNode {
  const t = useT()
  const counts = Map.groupBy(useSirens() ?? [], lookOf)
  if (counts.size === 0) return <Text c="dimmed">{t('sirens.none')}</Text>
  return ORDER.filter((look) => counts.has(look)).map((look) => (
    <SirenMark key={look} look={look} total={counts.get(look)?.length ?? 0} />
  ))
}

export function useSirenMarkers(isNamed = false): Markers {
  const t = useT()
  const sirens = useSirens()
  const looks = useMemo(
    () =>
      ORDER.map((look) => ({
        path: LOOKS[look].icon === IconAlertTriangleFilled ? CROSS : HORN,
        colour: COLOURS[LOOKS[look].tone],
        label: t(`sirenState.${look}`),
      })),
    [t],
  )
  const points = useMemo(
    (): Markers['points'] =>
      sirens?.map((siren, index) => [
        index,
        ORDER.indexOf(lookOf(siren)),
        siren.position,
        isNamed ? siren.name : undefined,
      ]) ?? [],
    [sirens, isNamed],
  )
  return { looks, points }
}
