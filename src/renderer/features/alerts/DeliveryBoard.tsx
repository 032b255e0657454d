import { Code, Group, Text } from '@mantine/core'
import {
  IconAlertTriangleFilled,
  IconArrowBackUp,
  IconCircleCheck,
  IconClock,
  IconClockX,
  IconSend,
} from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { progressOf } from '../../../shared/alerts/progress.ts'
import { SECOND } from '../../../shared/time.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { DataList, TwoLines, type Column } from '../../ui/DataList.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import { Mark } from '../../ui/Notice.tsx'
import { useTime } from '../../ui/time.ts'
import { channelView } from '../equipment/channels.ts'
import { ProgressMarks } from './marks.tsx'
import type { MessageView } from './queries.ts'

type Delivery = MessageView['deliveries'][number]

const LOOKS = {
  queued: { tone: 'quiet', icon: IconClock },
  sent: { tone: 'quiet', icon: IconSend },
  confirmed: { tone: 'good', icon: IconCircleCheck },
  failed: { tone: 'bad', icon: IconAlertTriangleFilled },
  expired: { tone: 'warn', icon: IconClockX },
  withdrawn: { tone: 'quiet', icon: IconArrowBackUp },
} as const

export function DeliveryMark({ state }: Pick<Delivery, 'state'>): ReactNode {
  return <Mark {...LOOKS[state]}>{useT()(`delivery.state.${state}`)}</Mark>
}

/** One row per target, with the device's own reply. Sent is not confirmed. */
export function DeliveryBoard({ message: { deliveries } }: { message: MessageView }): ReactNode {
  const t = useT()
  const time = useTime()
  const seconds = new Intl.NumberFormat(useLanguage(), { minimumFractionDigits: 2, maximumFractionDigits: 2 })
  const [openedId, setOpenedId] = useState<string>()
  const opened = deliveries.find(({ id }) => id === openedId)

  const said = ({ evidence }: Delivery): string =>
    evidence
      .slice(-1)
      .map((last) => t(last))
      .join()
  const raw = ({ evidence, state, dueAt }: Delivery): string =>
    state === 'failed' && dueAt ? t('board.retry', { time: time.precise(dueAt) }) : (evidence.at(-1)?.raw ?? '')
  const delay = ({ confirmedAt, queuedAt }: Delivery): number | '' =>
    confirmedAt === null ? '' : (confirmedAt - queuedAt) / SECOND
  const columns: Column<Delivery>[] = [
    { title: t('equipment.channel'), width: '62px', value: ({ channel }) => t(channelView(channel).shortTitle) },
    { title: t('board.target'), width: '1fr', value: ({ label }) => label },
    {
      title: t('common.state'),
      width: '108px',
      value: ({ state }) => t(`delivery.state.${state}`),
      show: ({ state }) => <DeliveryMark state={state} />,
    },
    {
      title: t('board.delay'),
      width: '76px',
      value: delay,
      show: (row) => [delay(row)].map((value) => (value === '' ? '' : seconds.format(value))),
    },
    {
      title: t('board.evidence'),
      width: '2fr',
      value: (row) => `${said(row)} ${raw(row)}`,
      show: (row) => <TwoLines first={said(row)} second={raw(row)} />,
    },
  ]
  return (
    <>
      <DataList
        name={t('board.title')}
        rows={deliveries}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('board.empty')}
        rowHeight={40}
        onOpen={({ id }) => setOpenedId(id)}
        toolbar={<ProgressMarks progress={progressOf(deliveries)} />}
      />
      {opened && (
        <Dialog title={`${t('board.evidence')}: ${opened.label}`} onClose={() => setOpenedId(undefined)} size="lg">
          {opened.evidence.length === 0 && <Text>{t('delivery.state.queued')}</Text>}
          {opened.evidence.map((evidence, index) => (
            <Group key={index} wrap="nowrap" align="flex-start">
              <Text c="dimmed">{time.precise(evidence.at)}</Text>
              <div style={{ minWidth: 0 }}>
                <Text>{t(evidence)}</Text>
                {evidence.raw && <Code className="prose">{evidence.raw}</Code>}
              </div>
            </Group>
          ))}
        </Dialog>
      )}
    </>
  )
}
