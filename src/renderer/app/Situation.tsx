import { Anchor, Group, Stack, Text, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import { NewAlertButton } from '../features/alerts/AlertsPage.tsx'
import { MessageCard } from '../features/alerts/MessageCard.tsx'
import { useMessageList, useOnAir, useZones } from '../features/alerts/queries.ts'
import { HealthMark } from '../features/equipment/Health.tsx'
import { useOutputsInUse, useSites } from '../features/equipment/queries.ts'
import { MapView } from '../map/MapView.tsx'
import { Notice } from '../ui/Notice.tsx'
import { Page, Panel } from '../ui/Page.tsx'
import { useT } from './i18n.ts'

export function Situation({ isWall = false }: { isWall?: boolean }): ReactNode {
  const t = useT()
  const [, navigate] = useLocation()
  const { data: onAir } = useOnAir()
  const { data: messages = [] } = useMessageList()
  const outputs = useOutputsInUse()
  const zones = useZones(onAir?.filter(({ standing }) => standing === 'active') ?? [])
  const sites = useSites()
  const pending = messages.filter(({ state }) => state === 'submitted')

  return (
    <Page title={t('nav.situation')} help={isWall ? undefined : 'situation'} actions={!isWall && <NewAlertButton />}>
      <div
        className="columns"
        style={{ gridTemplateColumns: `minmax(0, 1fr) ${isWall ? '32%' : 'minmax(370px, 26%)'}` }}
      >
        <MapView zones={zones} sites={sites} onZoneClick={isWall ? undefined : (id) => navigate(`/alerts/${id}`)} />
        <Panel label={t('situation.onAir')} style={isWall ? { zoom: 1.35 } : undefined}>
          {pending.length > 0 && <Title order={2}>{t('situation.pending')}</Title>}
          {pending.map((message) => (
            <MessageCard key={message.id} message={message} />
          ))}
          <Title order={2}>{t('situation.onAir')}</Title>
          {onAir?.length === 0 && <Text c="dimmed">{t('situation.calm')}</Text>}
          {onAir?.map((message) => (
            <MessageCard key={message.id} message={message} progress={message.progress} />
          ))}
          <Title order={2}>{t('situation.outputs')}</Title>
          {outputs?.length === 0 && (
            <Notice tone="warn">
              <Anchor component={Link} href="/equipment" c="inherit" size="sm" underline="always">
                {t('situation.noOutputs')}
              </Anchor>
            </Notice>
          )}
          <Stack gap={4}>
            {outputs?.map(({ id, name, health }) => (
              <Group key={id} justify="space-between" wrap="nowrap">
                <Text truncate>{name}</Text>
                <HealthMark health={health} />
              </Group>
            ))}
          </Stack>
        </Panel>
      </div>
    </Page>
  )
}
