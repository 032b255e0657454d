import { Badge } from '@mantine/core'
import { IconBan, IconBroadcast, IconClockOff, IconFileAlert, IconHistory, IconInfoCircle } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { Status } from '../../../protocols/cap/model.ts'
import type { Language } from '../../../shared/messages/catalogue.ts'
import type { Answers } from '../../app/api.ts'
import { useT, type Translate } from '../../app/i18n.ts'
import { Mark } from '../../ui/Notice.tsx'

export type InboxRow = Answers['inbox']['list'][number]
export type Inbound = Exclude<InboxRow, { standing: 'unreadable' }>

const ICONS = {
  live: IconBroadcast,
  notice: IconInfoCircle,
  expired: IconClockOff,
  replaced: IconHistory,
  cancelled: IconBan,
  unreadable: IconFileAlert,
}

/** Red only for what is real, in force and about this country. */
export function InboundStanding({ row }: { row: InboxRow }): ReactNode {
  const t = useT()
  const isPressing = row.standing === 'live' && row.isOurs && row.summary.status === 'Actual'
  return (
    <Mark tone={isPressing ? 'bad' : row.standing === 'unreadable' ? 'warn' : 'quiet'} icon={ICONS[row.standing]}>
      {t(`inbox.standing.${row.standing}`)}
    </Mark>
  )
}

export function StatusBadge({ status }: { status: Status }): ReactNode {
  const t = useT()
  return (
    <Badge radius="xs" flex="none" variant={status === 'Actual' ? 'default' : 'filled'} color="var(--exercise)">
      {t(`inbox.status.${status}`)}
    </Badge>
  )
}

/** What is not real says so in its very title, wherever that is shown or exported. */
export function titleOf(row: InboxRow, t: Translate, language: Language): string {
  if (row.standing === 'unreadable') return row.fileName
  const { status, msgType, wording } = row.summary
  return (
    [
      status !== 'Actual' && t(`inbox.status.${status}`).toUpperCase(),
      msgType !== 'Alert' && t(`inbox.type.${msgType}`),
      wording[language].headline,
    ]
      .filter(Boolean)
      .join(': ') || t('alerts.untitled')
  )
}
