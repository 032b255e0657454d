import { Button, Group, MultiSelect, Select, Stack, Text, Textarea, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import type { HubSettings, RequestPolicy } from '../../../shared/sync.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction, useSubmission } from '../../ui/action.ts'
import { download } from '../../ui/download.ts'
import { Problems } from '../../ui/Notice.tsx'
import { optionsOf } from '../../ui/options.ts'
import { Panel, Waiting } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { SaveRow } from '../profile/SaveRow.tsx'
import type { NetworkStatus } from './queries.ts'

export function NetworkSettings({ status }: { status: NetworkStatus }): ReactNode {
  const t = useT()
  const { data, error } = useLive(['hub', 'requests'], ['network settings'], () => api.sync.settings.query())
  const saveStations = useAction(async () =>
    download('stations.conf', 'text/plain', await api.sync.stationsFile.query()),
  )
  if (!data) return <Waiting error={error} />
  return (
    <div className="columns" style={{ gridTemplateColumns: '1fr 1fr' }}>
      <Panel label={t('network.hub')}>
        <Title order={2}>{t('network.hub')}</Title>
        <HubForm hub={data.hub} />
        {status.own.isCentre && (
          <>
            <Text c="dimmed">{t('network.stationsFileHint')}</Text>
            <Group>
              <Button variant="default" onClick={() => saveStations.run()}>
                {t('network.stationsFile')}
              </Button>
            </Group>
            <Problems problems={saveStations.problems} />
          </>
        )}
      </Panel>
      <Panel label={t('requests.policy')}>
        <Title order={2}>{t('requests.policy')}</Title>
        <PolicyForm policy={data.policy} status={status} />
      </Panel>
    </div>
  )
}

function HubForm({ hub }: { hub: HubSettings }): ReactNode {
  const t = useT()
  const { form, onSubmit, ...submission } = useSubmission(
    { ...hub, servers: hub.servers.join('\n') },
    async (values) => {
      await api.sync.saveHub.mutate({ ...values, servers: values.servers.split(/[\s,;]+/).filter(Boolean) })
      form.resetDirty(values)
    },
  )
  return (
    <form onSubmit={onSubmit}>
      <Stack gap="xs">
        <Textarea
          label={t('network.servers')}
          description={t('network.serversHint')}
          rows={3}
          {...form.getInputProps('servers')}
        />
        <Textarea label={t('network.certificate')} rows={3} {...form.getInputProps('certificate')} />
        <Group>
          <PickFile
            size="xs"
            label={t('network.pickCertificate')}
            onPick={(file) =>
              void file
                .slice(0, 32_000)
                .text()
                .then((text) => form.setFieldValue('certificate', text))
            }
          />
        </Group>
        <SaveRow submission={submission} isStored={!form.isDirty()} />
      </Stack>
    </form>
  )
}

function PolicyForm({ policy, status }: { policy: RequestPolicy; status: NetworkStatus }): ReactNode {
  const t = useT()
  const { form, onSubmit, ...submission } = useSubmission(policy, (values) => api.sync.savePolicy.mutate(values))
  const offered = status.stations.filter(({ id, state }) => state !== 'revoked' || policy.trusted.includes(id))
  return (
    <form onSubmit={onSubmit}>
      <Stack gap="xs">
        <MultiSelect
          label={t('requests.trusted')}
          description={t('requests.trustedHint')}
          searchable
          data={offered.map(({ id, name }) => ({ value: id, label: name }))}
          {...form.getInputProps('trusted')}
        />
        <Select
          label={t('requests.others')}
          data={optionsOf(['ask', 'refuse'] as const, (choice) => t(`requests.others.${choice}`))}
          {...form.getInputProps('others')}
        />
        <SaveRow submission={submission} isStored={JSON.stringify(form.values) === JSON.stringify(policy)} />
      </Stack>
    </form>
  )
}
