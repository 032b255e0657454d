import { Anchor, Button, Stack, Tabs, Text, Title } from '@mantine/core'
import { IconDownload, IconPrinter } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import { FOLLOW_UPS_FROM, type FollowUp } from '../../../shared/alerts/lifecycle.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { download, downloadFrom } from '../../ui/download.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Page, Panel } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { OtherStations } from '../sync/OtherStations.tsx'
import { ChannelPreviews } from './ChannelPreviews.tsx'
import { ConfirmationChart } from './ConfirmationChart.tsx'
import { DeliveryBoard } from './DeliveryBoard.tsx'
import { RealityBadge, StandingMark } from './marks.tsx'
import { MessageMap } from './MessageMap.tsx'
import { History, MessageText } from './MessageText.tsx'
import { useContent, type MessageView } from './queries.ts'

/** A message that has left: its deliveries, and the one step to update or end its alert. */
export function Issued({ message }: { message: MessageView }): ReactNode {
  const t = useT()
  const [, navigate] = useLocation()
  const { can } = useSession()
  const { alertId, summary, standing, thread } = message
  const followUp = useAction(async (kind: FollowUp) =>
    navigate(`/alerts/${(await api.alerts.followUp.mutate({ alertId, kind })).id}`),
  )
  const latest = thread.find((each) => each.standing !== null && each.id !== message.id)
  const pending = thread.filter(({ state }) => state === 'submitted')

  const actions = (standing && can('alerts.write') ? FOLLOW_UPS_FROM[standing] : []).map((kind) => (
    <Button
      key={kind}
      variant="default"
      title={t(`followUpHint.${kind}`)}
      disabled={followUp.pending}
      onClick={() => followUp.run(kind)}
    >
      {t(`followUp.${kind}`)}
    </Button>
  ))
  const badges = (
    <>
      <RealityBadge exercise={message.exercise} />
      <StandingMark message={message} />
    </>
  )
  return (
    <Page title={`${t(`kind.${message.kind}`)}: ${summary.event}`} badges={badges} actions={actions} help="alerts">
      <Problems problems={followUp.problems} />
      {[...(latest ? [latest] : []), ...pending].map(({ id, kind, state }) => (
        <Notice key={id} tone="warn">
          <Anchor component={Link} href={`/alerts/${id}`} c="inherit" size="sm" underline="always">
            {t(state === 'submitted' ? 'alerts.newerPending' : 'alerts.newerIssued', { kind: t(`kind.${kind}`) })}
          </Anchor>
        </Notice>
      ))}
      <div className="columns" style={{ gridTemplateColumns: 'minmax(0, 1fr) minmax(360px, 30%)' }}>
        <Stack gap={10} mih={0}>
          <OtherStations message={message} />
          <DeliveryBoard message={message} />
          {message.deliveries.length > 0 && <ConfirmationChart deliveries={message.deliveries} />}
        </Stack>
        <div className="columns" style={{ gridTemplateRows: '34% minmax(0, 1fr)' }}>
          <MessageMap message={message} />
          <Details message={message} />
        </div>
      </div>
    </Page>
  )
}

function Details({ message }: { message: MessageView }): ReactNode {
  const t = useT()
  const time = useTime()
  const { data: stored } = useContent(message)
  const issued = message.thread.filter(({ state }) => state === 'issued')
  const name = `${message.number ?? ''}-${issued.findIndex(({ id }) => id === message.id) + 1}`
  const save = useAction(async () =>
    download(`${name}.xml`, 'application/cap+xml', await api.alerts.xml.query({ id: message.id })),
  )
  const print = useAction(() => downloadFrom(`/bulletins/${message.id}`, `${name}.pdf`))
  return (
    <Panel label={t('alerts.message')}>
      <Tabs defaultValue="message">
        <Tabs.List mb={10} mt={-6}>
          <Tabs.Tab value="message" px={10}>
            {t('alerts.message')}
          </Tabs.Tab>
          <Tabs.Tab value="carried" px={10}>
            {t('preview.carried')}
          </Tabs.Tab>
          <Tabs.Tab value="history" px={10}>
            {t('alerts.history')}
          </Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="message">
          <Stack gap={8} align="stretch">
            {stored && <MessageText message={message} content={stored.content} />}
            <Button variant="default" size="xs" leftSection={<IconDownload size={14} />} onClick={() => save.run()}>
              {t('alerts.downloadXml')} {message.number}
            </Button>
            <Button
              variant="default"
              size="xs"
              leftSection={<IconPrinter size={14} />}
              loading={print.pending}
              onClick={() => print.run()}
            >
              {t('alerts.bulletin')}
            </Button>
            <Problems problems={[...save.problems, ...print.problems]} />
          </Stack>
        </Tabs.Panel>
        <Tabs.Panel value="carried">
          <Stack gap={10}>
            {stored && <ChannelPreviews outputs={message.carried} chosen={stored.content.channels} isPast />}
          </Stack>
        </Tabs.Panel>
        <Tabs.Panel value="history">
          <History message={message} />
          <Title order={2} mt="sm">
            {t('alerts.thread')}
          </Title>
          {issued.map(({ id, kind, changedAt }) => (
            <Text key={id}>
              <Anchor component={Link} href={`/alerts/${id}`} size="sm" fw={id === message.id ? 700 : undefined}>
                {time.short(changedAt)} {t(`kind.${kind}`)}
              </Anchor>
            </Text>
          ))}
        </Tabs.Panel>
      </Tabs>
    </Panel>
  )
}
