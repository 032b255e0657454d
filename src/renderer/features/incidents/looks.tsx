import { Text } from '@mantine/core'
import { IconChevronDown, IconChevronsUp, IconEqual } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { IncidentState } from '../../../shared/incidents/lifecycle.ts'
import type { IncidentFields } from '../../../shared/incidents/records.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { LIFECYCLE_COLOURS } from '../../app/theme.ts'
import { Mark } from '../../ui/Notice.tsx'

/** On a 16 by 16 grid. No two states share a shape, so none depends on its colour. */
const SHAPES: Record<IncidentState, string> = {
  entered: 'M2 8a6 6 0 1 0 12 0a6 6 0 1 0-12 0z',
  unanswered: 'M8 1.5 15 14H1z',
  false: 'M4 1.5 8 5.5l4-4L14.5 4l-4 4 4 4-2.5 2.5-4-4-4 4L1.5 12l4-4-4-4z',
  mobilising: 'M2 2l13 6-13 6 3-6z',
  working: 'M8 1l7 7-7 7-7-7z',
  concluded: 'M1 8.5l2.5-2.5L6 8.5 12.5 2 15 4.5l-9 9z',
  closed: 'M2.5 2.5h11v11h-11z',
  observed: 'M1 2.5h14L8 15z',
}

export function lookOf(state: IncidentState, swapColours: boolean): { path: string; colour: string } {
  const swapped = state === 'mobilising' ? 'working' : state === 'working' ? 'mobilising' : state
  return { path: SHAPES[state], colour: LIFECYCLE_COLOURS[swapColours ? swapped : state] }
}

/** Outlined in the text's colour, so that black and brown show on a dark screen and yellow on a light one. */
export function StateMark({ state, total }: { state: IncidentState; total?: number }): ReactNode {
  const t = useT()
  const { path, colour } = lookOf(state, useSession().station.desk.swapColours)
  return (
    <Text span lh={1.2} style={{ display: 'inline-flex', alignItems: 'center', gap: 6 }}>
      <svg width={16} height={16} aria-hidden style={{ flex: 'none' }}>
        <path d={path} fill={colour} stroke="var(--mantine-color-text)" strokeWidth={0.9} strokeLinejoin="round" />
      </svg>
      {t(`incidentState.${state}`)} {total !== undefined && <b>{total}</b>}
    </Text>
  )
}

const PRIORITY_LOOKS = {
  high: { tone: 'bad', icon: IconChevronsUp },
  medium: { tone: 'quiet', icon: IconEqual },
  low: { tone: 'quiet', icon: IconChevronDown },
} as const

export function PriorityMark({ priority }: Pick<IncidentFields, 'priority'>): ReactNode {
  return <Mark {...PRIORITY_LOOKS[priority]}>{useT()(`incidentPriority.${priority}`)}</Mark>
}
