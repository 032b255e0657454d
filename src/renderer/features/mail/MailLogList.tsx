import { Group, Text } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { api, useLive, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { DataList, type Column } from '../../ui/DataList.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import { Waiting } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'

type Letter = Answers['mail']['log'][number]

const WENT_WELL = ['verdict.queued', 'verdict.posting', 'verdict.posted', 'verdict.automatic']

export function MailLogList(): ReactNode {
  const t = useT()
  const time = useTime()
  const { data: letters, error } = useLive(['mail'], ['mail-log'], () => api.mail.log.query())
  const [opened, setOpened] = useState<Letter>()
  const columns: Column<Letter>[] = [
    { title: t('common.time'), width: '150px', value: ({ at }) => time.sortable(at) },
    {
      title: t('mail.logFrom'),
      width: '1fr',
      value: ({ direction, address, radio }) => (direction === 'in' ? address : radio),
    },
    {
      title: t('mail.logTo'),
      width: '1fr',
      value: ({ direction, address, radio }) => (direction === 'in' ? radio : address),
    },
    {
      title: t('field.text'),
      width: '1.6fr',
      value: ({ text, exercise }) => `${exercise ? `${t('frame.exercise')}: ` : ''}${text}`,
    },
    {
      title: t('mail.verdict'),
      width: '1.6fr',
      value: ({ verdict }) => t(verdict),
      show: ({ verdict }) => (
        <Text truncate title={t(verdict)} c={WENT_WELL.includes(verdict) ? undefined : 'var(--warn)'}>
          {t(verdict)}
        </Text>
      ),
    },
  ]
  if (!letters) return <Waiting error={error} />
  return (
    <Group flex={1} mih={0} align="stretch" wrap="nowrap">
      <DataList
        name={t('radioTab.mail')}
        rows={letters}
        keyOf={({ id }) => String(id)}
        columns={columns}
        empty={t('mail.logEmpty')}
        rowHeight={36}
        onOpen={setOpened}
      />
      {opened && (
        <Dialog title={opened.address} onClose={() => setOpened(undefined)} size="lg">
          <Text className="prose">{opened.text}</Text>
          <Text c="dimmed">{t(opened.verdict)}</Text>
        </Dialog>
      )}
    </Group>
  )
}
