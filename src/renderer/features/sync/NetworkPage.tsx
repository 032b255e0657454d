import { Button, Group, SegmentedControl, Text, Title } from '@mantine/core'
import { IconPlus } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { Refusal } from '../../../shared/messages/index.ts'
import { MOST_INVITATION_BYTES } from '../../../shared/sync.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { base64Of, upload } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Page, Panel, Waiting } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { useTerritoryName } from '../areas/queries.ts'
import { ConflictCard } from './ConflictCard.tsx'
import { InviteDialog } from './InviteDialog.tsx'
import { NetworkSettings } from './NetworkSettings.tsx'
import { HubMark, ImportResult, Troubles } from './NetworkState.tsx'
import { useConflicts, useNetwork, type NetworkStatus } from './queries.ts'
import { saveBundle, StationList } from './StationList.tsx'

export function NetworkPage(): ReactNode {
  const { data: status, error } = useNetwork()
  const [inviting, setInviting] = useState(false)
  const invite = (): void => setInviting(true)
  if (status === undefined) return <Waiting error={error} />
  return (
    <>
      {status ? <Member status={status} onInvite={invite} /> : <Alone onInvite={invite} />}
      {inviting && <InviteDialog mayMakeCentre={status?.own.isFounder ?? true} onClose={() => setInviting(false)} />}
    </>
  )
}

function Alone({ onInvite }: { onInvite: () => void }): ReactNode {
  const t = useT()
  const { can, station } = useSession()
  const join = useAction(async (file: File) => {
    if (file.size > MOST_INVITATION_BYTES) throw new Refusal('invitation.notOne')
    return api.sync.join.mutate({ file: await base64Of(file) })
  })
  return (
    <Page title={t('nav.network')} help="network">
      <Panel label={t('nav.network')} style={{ flex: 'none' }}>
        <Title order={2}>{t('network.alone')}</Title>
        <Text maw={760}>{t(station.demo ? 'sync.notDemo' : 'network.aloneHint')}</Text>
        {can('station.configure') && !station.demo && (
          <Group gap={8}>
            <PickFile label={t('network.join')} loading={join.pending} onPick={join.run} />
            <Button variant="default" onClick={onInvite}>
              {t('network.found')}
            </Button>
          </Group>
        )}
        <Problems problems={join.problems} />
      </Panel>
    </Page>
  )
}

function Member({ status, onInvite }: { status: NetworkStatus; onInvite: () => void }): ReactNode {
  const t = useT()
  const { can, user } = useSession()
  const conflicts = useConflicts()
  const territory = useTerritoryName()(status.own.jurisdiction)
  const [tab, setTab] = useState('stations')
  const isAdministrator = can('station.configure') && user.jurisdiction === null
  const importing = useAction(async (file: File) =>
    api.sync.importBundle.mutate({ uploadId: await upload('bundle', file) }),
  )
  const exporting = useAction((to?: { id: string; name: string }) => saveBundle(status.own.name, to))

  const actions = (
    <>
      {can('bundles.carry') && (
        <>
          <PickFile label={t('network.import')} loading={importing.pending} onPick={importing.run} />
          <Button variant="default" loading={exporting.pending} onClick={() => exporting.run(undefined)}>
            {t('network.export')}
          </Button>
        </>
      )}
      {isAdministrator && status.own.isCentre && (
        <Button leftSection={<IconPlus size={16} />} onClick={onInvite}>
          {t('network.invite')}
        </Button>
      )}
    </>
  )
  return (
    <Page title={t('nav.network')} help="network" badges={<HubMark hub={status.hub} />} actions={actions}>
      <Problems problems={[...importing.problems, ...exporting.problems]} />
      {importing.result && <ImportResult result={importing.result} />}
      {status.own.isRevoked && <Notice tone="bad">{t('sync.weAreRevoked')}</Notice>}
      <Troubles status={status} mayDismiss={isAdministrator} />
      <Group gap="sm">
        <SegmentedControl
          size="xs"
          value={tab}
          onChange={setTab}
          data={[
            { value: 'stations', label: t('network.stations') },
            { value: 'conflicts', label: t('network.conflicts', { total: conflicts.length }) },
            ...(isAdministrator ? [{ value: 'settings', label: t('common.settings') }] : []),
          ]}
        />
        <Text c="dimmed">
          {t('network.own', { name: status.own.name, founder: status.founder, territory, total: status.entries })}
        </Text>
      </Group>
      {tab === 'stations' && (
        <StationList
          stations={status.stations}
          mayRevoke={isAdministrator}
          onExport={can('bundles.carry') ? exporting.run : undefined}
        />
      )}
      {tab === 'conflicts' && (
        <Panel label={t('network.conflicts', { total: conflicts.length })}>
          {conflicts.length === 0 && <Text c="dimmed">{t('conflicts.none')}</Text>}
          {conflicts.map((conflict) => (
            <ConflictCard key={conflict.incident.id + conflict.key} conflict={conflict} namesIncident />
          ))}
        </Panel>
      )}
      {tab === 'settings' && <NetworkSettings status={status} />}
    </Page>
  )
}
