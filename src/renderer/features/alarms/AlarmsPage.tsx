import { Group, SegmentedControl, Select, Text } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { MAX_SHELF_MINUTES, type Alarm } from '../../../shared/alarms.ts'
import { api, useLive, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { DataList, RowButton, TwoLines, type Column } from '../../ui/DataList.tsx'
import { ReasonDialog } from '../../ui/Dialog.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { Page, Waiting } from '../../ui/Page.tsx'
import { formatMinutes, useTime } from '../../ui/time.ts'
import { AlarmMark } from './AlarmMark.tsx'
import { useAlarms, useHoldText } from './queries.ts'

export function AlarmsPage(): ReactNode {
  const t = useT()
  const { data: alarms, error } = useAlarms()
  const [tab, setTab] = useState('current')
  if (!alarms) return <Waiting error={error} />
  const current = alarms.filter(({ hold }) => !hold)
  const held = alarms.filter(({ hold }) => hold)
  const tabs = [
    { value: 'current', label: t('alarms.current', { total: current.length }) },
    { value: 'held', label: t('alarms.held', { total: held.length }) },
    { value: 'log', label: t('alarms.log') },
  ]
  const toolbar = <SegmentedControl size="xs" data={tabs} value={tab} onChange={setTab} />
  return (
    <Page title={t('nav.alarms')} help="alarms">
      {tab === 'log' ? (
        <AlarmLog toolbar={toolbar} />
      ) : (
        <AlarmList alarms={tab === 'held' ? held : current} toolbar={toolbar} />
      )}
    </Page>
  )
}

function AlarmList({ alarms, toolbar }: { alarms: Alarm[]; toolbar: ReactNode }): ReactNode {
  const t = useT()
  const time = useTime()
  const holdText = useHoldText()
  const { can } = useSession()
  const [holding, setHolding] = useState<{ alarm: Alarm; shelve: boolean }>()
  const act = useAction(({ name, key }: { name: 'acknowledge' | 'release'; key: string }) =>
    api.alarms[name].mutate({ key }),
  )

  const detail = ({ hold, cause, message }: Alarm): string => {
    if (hold) return holdText(hold)
    return [cause && t(cause), t(`${message.code}.action`)].filter(Boolean).join(' ')
  }
  const button = (label: string, onClick: () => void): ReactNode => <RowButton label={label} onClick={onClick} />
  const actions = (alarm: Alarm): ReactNode => (
    <Group gap={4} wrap="nowrap">
      {['unacknowledged', 'returned'].includes(alarm.state) &&
        button(t('alarms.acknowledge'), () => act.run({ name: 'acknowledge', key: alarm.key }))}
      {!alarm.hold && can('alarms.shelve') && button(t('alarms.shelve'), () => setHolding({ alarm, shelve: true }))}
      {!alarm.hold && can('alarms.maintain') && button(t('alarms.takeOut'), () => setHolding({ alarm, shelve: false }))}
      {alarm.hold &&
        can('alarms.shelve') &&
        button(t('alarms.release'), () => act.run({ name: 'release', key: alarm.key }))}
    </Group>
  )
  const columns: Column<Alarm>[] = [
    {
      title: t('alarms.priority'),
      width: '80px',
      value: ({ priority }) => t(`priority.${priority}`),
      show: (alarm) => <AlarmMark alarm={alarm} />,
    },
    {
      title: t('alarms.alarm'),
      width: '1fr',
      value: ({ message }) => t(message),
      show: (alarm) => <TwoLines first={t(alarm.message)} second={detail(alarm)} />,
    },
    { title: t('common.state'), width: '175px', value: ({ state }) => t(`alarmState.${state}`) },
    {
      title: t('alarms.since'),
      width: '95px',
      value: ({ since }) => time.sortable(since),
      show: ({ since }) => time.short(since),
    },
    { title: t('common.actions'), width: '270px', show: actions },
  ]
  return (
    <>
      <Problems problems={act.problems} />
      <DataList
        name={t('nav.alarms')}
        rows={alarms}
        keyOf={({ key }) => key}
        columns={columns}
        empty={t('alarms.empty')}
        rowHeight={50}
        toolbar={toolbar}
      />
      {holding && <HoldDialog {...holding} onClose={() => setHolding(undefined)} />}
    </>
  )
}

function HoldDialog({
  alarm: { key, message },
  shelve,
  onClose,
}: {
  alarm: Alarm
  shelve: boolean
  onClose: () => void
}): ReactNode {
  const t = useT()
  const [minutes, setMinutes] = useState(30)
  const durations = [15, 30, 60, 240, MAX_SHELF_MINUTES].map((value) => ({
    value: String(value),
    label: formatMinutes(t, value),
  }))
  const submit = (reason: string): Promise<void> =>
    shelve ? api.alarms.shelve.mutate({ key, reason, minutes }) : api.alarms.takeOutOfService.mutate({ key, reason })
  return (
    <ReasonDialog
      title={t(message)}
      act={t(shelve ? 'alarms.shelve' : 'alarms.takeOut')}
      submit={submit}
      onClose={onClose}
    >
      {shelve ? (
        <Select
          label={t('alarms.shelveFor')}
          data={durations}
          value={String(minutes)}
          onChange={(value) => setMinutes(Number(value))}
        />
      ) : (
        <Text>{t('alarms.takeOutHint')}</Text>
      )}
    </ReasonDialog>
  )
}

function AlarmLog({ toolbar }: { toolbar: ReactNode }): ReactNode {
  const t = useT()
  const time = useTime()
  const { data: lines = [] } = useLive(['alarms'], ['alarm-log'], () => api.alarms.log.query())
  const columns: Column<Answers['alarms']['log'][number]>[] = [
    { title: t('common.time'), width: '150px', value: ({ at }) => time.sortable(at) },
    { title: t('alarms.event'), width: '130px', value: ({ event }) => t(`alarmEvent.${event}`) },
    { title: t('alarms.alarm'), width: '3fr', value: ({ condition }) => t(condition.message) },
    { title: t('alarms.person'), width: '1fr', value: ({ by }) => by },
    { title: t('common.reason'), width: '1.5fr', value: ({ reason }) => reason ?? '' },
  ]
  return (
    <DataList
      name={t('alarms.log')}
      rows={lines}
      keyOf={({ id }) => String(id)}
      columns={columns}
      empty={t('alarms.emptyLog')}
      rowHeight={34}
      toolbar={toolbar}
    />
  )
}
