import {
  IconAlertTriangleFilled,
  IconCheck,
  IconChecks,
  IconClock,
  IconEyeCheck,
  IconHelpCircle,
} from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { SendingState } from '../../../shared/radio.ts'
import { DAY, HOUR, MINUTE } from '../../../shared/time.ts'
import { useT, type Translate } from '../../app/i18n.ts'
import { Mark } from '../../ui/Notice.tsx'

const TICKS = {
  queued: { tone: 'quiet', icon: IconClock },
  transmitted: { tone: 'quiet', icon: IconCheck },
  received: { tone: 'good', icon: IconChecks },
  read: { tone: 'good', icon: IconEyeCheck },
  unconfirmed: { tone: 'warn', icon: IconHelpCircle },
  failed: { tone: 'bad', icon: IconAlertTriangleFilled },
} as const

export function Tick({ state, total }: { state: SendingState; total?: number | undefined }): ReactNode {
  const t = useT()
  return (
    <Mark {...TICKS[state]}>
      {t(`sending.${state}`)}
      {total !== undefined && `: ${total}`}
    </Mark>
  )
}

/** Rounded down, in the largest unit that fits. */
export function ageOf(t: Translate, milliseconds: number): string {
  if (milliseconds < MINUTE) return t('age.now')
  if (milliseconds < 2 * HOUR) return t('age.minutes', { total: Math.floor(milliseconds / MINUTE) })
  if (milliseconds < 2 * DAY) return t('age.hours', { total: Math.floor(milliseconds / HOUR) })
  return t('age.days', { total: Math.floor(milliseconds / DAY) })
}
