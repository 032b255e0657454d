import { Group, Select, Switch, Text } from '@mantine/core'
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
import { onShow } from './on-show.ts'
import { RecordingList } from './RecordingList.tsx'
import { LockAndFlag, ReceivedSignal } from './Signal.tsx'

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
      const [replaying, live] = await Promise.all([
        api.modem.replaying.query(),
        receiver && api.modem.heard.query({ id: receiver.id }),
      ])
      return { replaying, live }
    },
    refetchInterval: REFRESH_MS,
  })
  const { replaying, live } = data ?? {}
  const shown = onShow(replaying, Boolean(live))
  const showsReplay = shown === 'replaying' || shown === 'replayEnded'
  const heard = showsReplay ? replaying?.heard : live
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
            {showsReplay && live && (
              <Group gap="2px 12px" role="status">
                <Text fw={600}>{t('modem.liveNow')}</Text>
                <LockAndFlag sight={live} />
              </Group>
            )}
          </Group>
        )}
        {receivers?.length === 0 && !replaying && <Text c="dimmed">{t('modem.noReceiver')}</Text>}
        <Problems problems={[...switching.problems, ...stopping.problems]} />
        {replaying && shown !== 'live' && (
          <Notice tone={showsReplay ? 'warn' : 'quiet'}>
            {t(`modem.${shown}`, { name: replaying.name })}{' '}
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
      </Panel>
      <div className="columns" style={{ gridTemplateRows: 'minmax(0, 1fr) fit-content(28%)' }}>
        <AirArrivals />
        <Panel label={t('modem.recordings')}>
          <RecordingList
            receiverId={receiver?.enabled ? receiver.id : undefined}
            isRecording={live?.isRecording ?? false}
            failure={live?.recordingFailure ?? null}
          />
        </Panel>
      </div>
    </div>
  )
}
