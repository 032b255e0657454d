import { Button, Group, Stack, Text, Title } from '@mantine/core'
import { IconAlertTriangleFilled, IconCheck, IconClockX, IconHourglass, IconSend } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { idleChannels } from '../../../shared/sync.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { ReasonDialog } from '../../ui/Dialog.tsx'
import { Mark, Notice } from '../../ui/Notice.tsx'
import { Panel } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { DeliveryMark } from '../alerts/DeliveryBoard.tsx'
import type { MessageView } from '../alerts/queries.ts'
import { channelView } from '../equipment/channels.ts'
import { useElsewhere, type Elsewhere } from './queries.ts'
import { AskDialog, CarryDialog } from './RequestDialogs.tsx'

const LOOKS = {
  sent: { tone: 'quiet', icon: IconSend },
  asking: { tone: 'warn', icon: IconHourglass },
  accepted: { tone: 'quiet', icon: IconCheck },
  refused: { tone: 'bad', icon: IconAlertTriangleFilled },
  expired: { tone: 'bad', icon: IconClockX },
} as const

type Request = Elsewhere['requests'][number]

/** Where else an issued message leaves, with those stations' own evidence. */
export function OtherStations({ message }: { message: MessageView }): ReactNode {
  const t = useT()
  const { can } = useSession()
  const elsewhere = useElsewhere(message.id)
  const [dialog, setDialog] = useState<'ask' | 'carry' | Request>()
  if (!elsewhere) return null
  const { issuedAt, isCarriedHere, staysHere, stations, requests } = elsewhere
  const close = (): void => setDialog(undefined)
  const mayAct = can('alerts.approve') && message.standing !== null && message.standing !== 'expired'
  const asking = requests.filter(({ isForUs, state }) => isForUs && state === 'asking')
  const leftBehind = stations.filter(({ carriesEarlier }) => carriesEarlier)
  return (
    <Panel label={t('requests.title')} style={{ flex: 'none', maxHeight: '50%' }}>
      <Group gap={8}>
        <Title order={2} mr="auto">
          {t('requests.title')}
        </Title>
        {mayAct && (!isCarriedHere || issuedAt !== null) && (
          <Button size="xs" variant={asking.length > 0 ? 'filled' : 'default'} onClick={() => setDialog('carry')}>
            {t('requests.carry')}
          </Button>
        )}
        {mayAct && !staysHere && (
          <Button size="xs" variant="default" onClick={() => setDialog('ask')}>
            {t('requests.ask')}
          </Button>
        )}
      </Group>
      {issuedAt !== null && (
        <Text>{t(isCarriedHere ? 'requests.carriedHere' : 'requests.notHere', { name: issuedAt })}</Text>
      )}
      {staysHere && <Notice tone="warn">{t('sync.staysHere')}</Notice>}
      {message.standing !== null && leftBehind.length > 0 && (
        <Notice tone="warn">
          {t('requests.leftBehind', { names: leftBehind.map(({ name }) => name).join(', ') })}
        </Notice>
      )}
      {requests.toReversed().map((request) => (
        <RequestRow
          key={request.id}
          request={request}
          onDecline={mayAct && asking.includes(request) ? () => setDialog(request) : undefined}
        />
      ))}
      {dialog === 'ask' && <AskDialog message={message} stations={stations} onClose={close} />}
      {dialog === 'carry' && (
        <CarryDialog message={message} asked={asking.flatMap(({ channels }) => channels)} onClose={close} />
      )}
      {typeof dialog === 'object' && (
        <ReasonDialog
          title={dialog.from}
          act={t('requests.decline')}
          submit={(reason) => api.requests.refuse.mutate({ id: dialog.id, reason })}
          onClose={close}
        />
      )}
    </Panel>
  )
}

function RequestRow({ request, onDecline }: { request: Request; onDecline: (() => void) | undefined }): ReactNode {
  const t = useT()
  const time = useTime()
  const { at, from, to, by, channels, state, cause, deliveries } = request
  const channelName = (name: string): string => t(channelView(name).shortTitle)
  const idle = state === 'accepted' ? idleChannels(channels, deliveries) : []
  return (
    <Stack component="article" aria-label={to} gap={2} pl={10} style={{ borderLeft: '2px solid var(--line)' }}>
      <Group gap={8}>
        <Text fw={600}>{to}</Text>
        <Mark {...LOOKS[state]}>{t(`requestState.${state}`)}</Mark>
        <Text size="xs" c="dimmed">
          {[time.short(at), from, by, channels.map(channelName).join(', ')].filter(Boolean).join(' · ')}
        </Text>
        {onDecline && <RowButton label={t('requests.decline')} onClick={onDecline} />}
      </Group>
      {cause && <Text>{t(cause)}</Text>}
      {idle.length > 0 && (
        <Notice tone="warn">{t('requests.idle', { channels: idle.map(channelName).join(', ') })}</Notice>
      )}
      {!request.isForUs &&
        deliveries.map(({ channel, label, state: reached, evidence }, index) => (
          <Group key={index} gap={8} wrap="nowrap">
            <DeliveryMark state={reached} />
            <Text truncate>
              {[channelName(channel), label, evidence && t(evidence), evidence?.raw].filter(Boolean).join(' · ')}
            </Text>
          </Group>
        ))}
    </Stack>
  )
}
