import {
  IconAlertOctagon,
  IconAlertOctagonFilled,
  IconAlertSquare,
  IconAlertSquareFilled,
  IconAlertTriangle,
  IconAlertTriangleFilled,
} from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { needsAttention, type Alarm } from '../../../shared/alarms.ts'
import { useT } from '../../app/i18n.ts'
import { Mark } from '../../ui/Notice.tsx'

const LOOKS = {
  high: { tone: 'bad', filled: IconAlertOctagonFilled, outlined: IconAlertOctagon },
  medium: { tone: 'warn', filled: IconAlertTriangleFilled, outlined: IconAlertTriangle },
  low: { tone: 'quiet', filled: IconAlertSquareFilled, outlined: IconAlertSquare },
} as const

/** One shape per priority: flashing until acknowledged, then steady, and outlined once its cause has gone. */
export function AlarmMark({ alarm }: { alarm: Alarm }): ReactNode {
  const t = useT()
  const { tone, filled, outlined } = LOOKS[alarm.priority]
  const stands = needsAttention(alarm) && alarm.state !== 'returned'
  return (
    <Mark tone={stands ? tone : 'quiet'} icon={stands ? filled : outlined} flashes={alarm.state === 'unacknowledged'}>
      {t(`priority.${alarm.priority}`)}
    </Mark>
  )
}
