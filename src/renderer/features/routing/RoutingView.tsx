import { Button, Group, Switch, Text, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { PEER_CHANNEL } from '../../../shared/channels/peer.ts'
import type { OutputFields } from '../../../shared/outputs.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { RowButton, TwoLines } from '../../ui/DataList.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Panel, Waiting } from '../../ui/Page.tsx'
import { HealthMark } from '../equipment/Health.tsx'
import { OutputDialog } from '../equipment/OutputDialog.tsx'
import { fieldsOf } from '../equipment/queries.ts'
import { TestDialog } from '../equipment/TestDialog.tsx'
import { RoutesDialog, TypeDialog } from './dialogs.tsx'
import { usePeers } from './queries.ts'
import { Traffic } from './Traffic.tsx'

export function RoutingView(): ReactNode {
  const t = useT()
  const { can, station } = useSession()
  const peers = usePeers()
  const { data: settings, error } = useLive(['routes'], ['routing'], () => api.routing.settings.query())
  const { data: waiting = {} } = useLive(['alerts', 'frames'], ['routing-waiting'], () => api.routing.waiting.query())
  const [dialog, show] = useState<ReactNode>()
  const close = (): void => show(undefined)
  const turn = useAction((isOn: boolean) => api.routing[isOn ? 'switchOn' : 'switchOff'].mutate())
  if (!settings) return <Waiting error={error} />

  const nameOf = (id: string): string => peers.find((peer) => peer.id === id)?.name ?? ''
  const edit = (output: OutputFields): void =>
    show(
      <OutputDialog
        output={output}
        onClose={close}
        onSaved={(saved) => show(saved.enabled && <TestDialog {...saved} onClose={close} />)}
      />,
    )
  const add = (): void =>
    edit({
      channel: PEER_CHANNEL,
      name: '',
      mode: station.mode === 'live' ? 'live' : 'rehearsal',
      enabled: true,
      settings: {},
    })
  return (
    <div className="columns" style={{ gridTemplateColumns: 'minmax(380px, 30%) minmax(0, 1fr)' }}>
      <Panel label={t('route.routes')}>
        <Group justify="space-between">
          <Title order={2}>{t('route.routes')}</Title>
          {can('station.configure') && (
            <RowButton
              label={t('route.edit')}
              onClick={() => show(<RoutesDialog settings={settings} peers={peers} onClose={close} />)}
            />
          )}
        </Group>
        <Switch
          label={t(settings.routing ? 'route.on' : 'route.off')}
          checked={settings.routing}
          disabled={!can(settings.routing ? 'tsunami.operate' : 'station.configure')}
          onChange={({ target }) => turn.run(target.checked)}
        />
        <Problems problems={turn.problems} />
        {settings.routes.length === 0 && <Text c="dimmed">{t('route.empty')}</Text>}
        {settings.routes.length > 0 && !settings.routing && <Notice tone="warn">{t('route.nothingPasses')}</Notice>}
        {settings.routes.map(({ from, to, cargo }, index) => (
          <div key={index}>
            <Text lh={1.3}>
              {nameOf(from)} → {nameOf(to)}
            </Text>
            <Text size="xs" c="dimmed">
              {t(`cargo.${cargo}`)}
            </Text>
          </div>
        ))}
        <Group justify="space-between" mt={6}>
          <Title order={2}>{t('peer.peers')}</Title>
          {can('station.configure') && <RowButton label={t('peer.add')} onClick={add} />}
        </Group>
        {peers.length === 0 && <Text c="dimmed">{t('peer.empty')}</Text>}
        {peers.map((peer) => (
          <div key={peer.id}>
            <Group wrap="nowrap" gap={8}>
              <div style={{ flex: 1, minWidth: 0 }}>
                <TwoLines
                  first={peer.name}
                  second={[
                    peer.address,
                    t(`equipment.mode.${peer.mode}`),
                    waiting[peer.id] && t('peer.waiting', { total: waiting[peer.id] ?? 0 }),
                  ]
                    .filter(Boolean)
                    .join(' · ')}
                />
              </div>
              <HealthMark health={peer.health} />
              {peer.settings && <RowButton label={t('common.edit')} onClick={() => edit(fieldsOf(peer))} />}
            </Group>
            {peer.health.state === 'down' && <Text size="xs">{t(peer.health.cause)}</Text>}
          </div>
        ))}
      </Panel>
      <Traffic
        nameOf={nameOf}
        toolbar={
          can('tsunami.operate') &&
          peers.length > 0 && (
            <Button size="xs" variant="default" onClick={() => show(<TypeDialog peers={peers} onClose={close} />)}>
              {t('peer.type')}
            </Button>
          )
        }
      />
      {dialog}
    </div>
  )
}
