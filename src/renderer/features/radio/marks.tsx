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
import { useT } from '../../app/i18n.ts'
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
