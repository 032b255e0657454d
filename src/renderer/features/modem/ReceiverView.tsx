import { Group, Select, Switch, Text, Title } from '@mantine/core'
import { useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { RECEIVER_CHANNEL } from '../../../shared/channels/modem.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Panel } from '../../ui/Page.tsx'
import { fieldsOf, useOutputs } from '../equipment/queries.ts'
import { Screen } from '../television/Analysis.tsx'
import { StreamTree } from '../television/StreamTree.tsx'
import { AirArrivals } from './AirArrivals.tsx'
import { RecordingList } from './RecordingList.tsx'
import { ReceivedSignal } from './Signal.tsx'

const REFRESH_MS = 500

/** What a receiver, or a replay, is hearing, and the alerts that have come that way. */
export function ReceiverView(): ReactNode {
  const t = useT()
  const { can } = useSession()
  const receivers = useOutputs().data?.filter(({ channel }) => channel === RECEIVER_CHANNEL)
  const [chosen, choose] = useState<string | null>(null)
  const receiver =
    receivers?.find(({ id }) => id === chosen) ?? receivers?.find(({ enabled }) => enabled) ?? receivers?.[0]
  const { data } = useQuery({
    queryKey: ['heard', receiver?.id],
    queryFn: async () => {
      const replaying = await api.modem.replaying.query()
      return {
        replaying,
        heard: replaying ? replaying.heard : receiver && (await api.modem.heard.query({ id: receiver.id })),
      }
    },
    refetchInterval: REFRESH_MS,
  })
  const { replaying, heard } = data ?? {}
  const switching = useAction(
    async (enabled: boolean) => receiver && api.equipment.save.mutate({ ...fieldsOf(receiver), enabled }),
  )
  const stopping = useAction(() => api.modem.stopReplay.mutate())
  return (
    <div className="columns" style={{ gridTemplateColumns: 'minmax(0, 3fr) minmax(0, 2fr)' }}>
      <Panel label={t('channel.receiver')}>
        {receiver && (
          <Group>
            <Select
              w={280}
              aria-label={t('channel.receiver')}
              data={receivers?.map(({ id, name }) => ({ value: id, label: name }))}
              value={receiver.id}
              onChange={choose}
            />
            <Switch
              label={t('modem.listen')}
              checked={receiver.enabled}
              disabled={!can('station.configure') || switching.pending}
              onChange={() => switching.run(!receiver.enabled)}
            />
          </Group>
        )}
        {receivers?.length === 0 && !replaying && <Text c="dimmed">{t('modem.noReceiver')}</Text>}
        <Problems problems={[...switching.problems, ...stopping.problems]} />
        {replaying && (
          <Notice tone="warn">
            {t(heard?.hasEnded ? 'modem.replayEnded' : 'modem.replaying', { name: replaying.name })}{' '}
            {can('outputs.test') && <RowButton label={t('replay.stop')} onClick={() => stopping.run()} />}
          </Notice>
        )}
        {heard && (
          <>
            <ReceivedSignal sight={heard} />
            <div
              className="columns"
              style={{ gridTemplateColumns: 'minmax(0, 1fr) minmax(0, 1fr)', alignItems: 'start', flex: 'none' }}
            >
              <Screen rows={heard.report.screen} report={heard.report} isLive />
              {heard.report.packets > 0 && <StreamTree report={heard.report} />}
            </div>
          </>
        )}
        <Title order={2}>{t('modem.recordings')}</Title>
        <RecordingList
          receiverId={receiver?.enabled && !replaying ? receiver.id : undefined}
          isRecording={heard?.isRecording ?? false}
        />
        {heard?.recordingFailure && (
          <Notice tone="bad">{t('modem.recordingFailed', { detail: heard.recordingFailure })}</Notice>
        )}
      </Panel>
      <AirArrivals />
    </div>
  )
}
