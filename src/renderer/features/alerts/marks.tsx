import { Badge, Group } from '@mantine/core'
import {
  IconAlertTriangleFilled,
  IconArrowBackUp,
  IconBan,
  IconBroadcast,
  IconCheck,
  IconCircleCheck,
  IconClock,
  IconClockOff,
  IconHistory,
  IconHourglass,
  IconPencil,
} from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { Severity } from '../../../protocols/cap/model.ts'
import { useT } from '../../app/i18n.ts'
import { SEVERITY_COLOURS } from '../../app/theme.ts'
import { Mark } from '../../ui/Notice.tsx'
import { channelView } from '../equipment/channels.ts'
import type { MessageRow, Progress } from './queries.ts'

const STANDINGS = {
  draft: { tone: 'quiet', icon: IconPencil },
  submitted: { tone: 'warn', icon: IconHourglass },
  issued: { tone: 'quiet', icon: IconHistory },
  discarded: { tone: 'quiet', icon: IconBan },
  active: { tone: 'bad', icon: IconBroadcast },
  expired: { tone: 'quiet', icon: IconClockOff },
  cancel: { tone: 'quiet', icon: IconBan },
  'false-alarm': { tone: 'quiet', icon: IconArrowBackUp },
  'all-clear': { tone: 'quiet', icon: IconCircleCheck },
} as const

export function standingOf({ standing, state }: Pick<MessageRow, 'standing' | 'state'>): keyof typeof STANDINGS {
  return standing ?? state
}

export function StandingMark({ message }: { message: MessageRow }): ReactNode {
  const t = useT()
  const standing = standingOf(message)
  return <Mark {...STANDINGS[standing]}>{t(`standing.${standing}`)}</Mark>
}

export function SeverityBadge({ severity }: { severity: Severity }): ReactNode {
  const t = useT()
  const { fill, text } = SEVERITY_COLOURS[severity]
  return (
    <Badge bg={fill} c={text} flex="none">
      {t(`severity.${severity}`)}
    </Badge>
  )
}

export function RealityBadge({ exercise }: { exercise: boolean }): ReactNode {
  const t = useT()
  return (
    <Badge radius="xs" flex="none" variant={exercise ? 'filled' : 'default'} color="var(--exercise)">
      {t(exercise ? 'alerts.exercise' : 'alerts.real')}
    </Badge>
  )
}

export function ProgressMarks({ progress }: { progress: Progress }): ReactNode {
  const t = useT()
  return (
    <Group gap={10} style={{ rowGap: 0 }}>
      {progress.map(({ channel, total, confirmed, failed }) => (
        <Mark
          key={channel}
          tone={failed > 0 ? 'bad' : 'quiet'}
          icon={failed > 0 ? IconAlertTriangleFilled : confirmed === total ? IconCheck : IconClock}
        >
          {t(channelView(channel).shortTitle)} {confirmed}/{total}
        </Mark>
      ))}
    </Group>
  )
}
