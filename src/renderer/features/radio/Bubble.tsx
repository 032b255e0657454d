import { Group, Text } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { SENDING_STATES } from '../../../shared/radio.ts'
import { foldWords } from '../../../shared/text.ts'
import { api, useLive, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { DataList, RowButton, type Column } from '../../ui/DataList.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { useTime } from '../../ui/time.ts'
import { Tick } from './marks.tsx'
import type { Line } from './queries.ts'

/** `ssi` is that of the conversation, when it is with one radio. */
export function Bubble({ line, ssi }: { line: Line; ssi: number | undefined }): ReactNode {
  const t = useT()
  const time = useTime()
  const { at, kind, sender, senderName, author, text, listName, exercise } = line
  const isOurs = sender === null
  const who = isOurs ? author || t('radio.station') : senderName
  const heading = [time.short(at), who, listName && `→ ${listName}`, exercise && t('frame.exercise')]
    .filter(Boolean)
    .join(' · ')

  if (kind === 'status' || kind === 'emergency' || kind === 'closed')
    return (
      <Text
        size="xs"
        ta="center"
        c={kind === 'emergency' ? 'var(--bad)' : 'dimmed'}
        fw={kind === 'emergency' ? 700 : undefined}
      >
        {time.short(at)} · {t(`radioLine.${kind}`, { text, author })}
        {exercise && ` · ${t('frame.exercise')}`}
      </Text>
    )
  return (
    <article className="bubble" data-ours={isOurs || undefined} aria-label={heading}>
      <Text size="xs" c="dimmed">
        {heading}
      </Text>
      {(kind === 'locate' || kind === 'unreadable') && <Text fs="italic">{t(`radioLine.${kind}`)}</Text>}
      <Text className="prose">{text}</Text>
      {kind === 'parts' && (
        <Text size="xs" c="var(--warn)">
          {t('radioLine.parts')}
        </Text>
      )}
      {isOurs && <Progress line={line} ssi={ssi} />}
    </article>
  )
}

function Progress({ line, ssi }: { line: Line; ssi: number | undefined }): ReactNode {
  const t = useT()
  const [opened, setOpened] = useState(false)
  const { id, states, choices, answers, evidence, repeats, listName } = line
  const cancel = useAction(() => api.radio.cancel.mutate({ id }))
  const resend = useAction(() => api.radio.resend.mutate({ id, ssi }))
  const total = Object.values(states).reduce((a, b) => a + b, 0)
  const isTroubled = Boolean(states.failed ?? states.unconfirmed)
  const tally =
    choices?.length === 0
      ? t('radio.answered', { total: answers[0] ?? 0 })
      : choices?.map((choice, index) => `${index + 1}=${choice}: ${answers[index] ?? 0}`).join(' · ')
  return (
    <>
      {tally && <Text fw={600}>{tally}</Text>}
      <Group gap={8} mt={2}>
        {SENDING_STATES.map(
          (state) => states[state] && <Tick key={state} state={state} total={total > 1 ? states[state] : undefined} />,
        )}
        {repeats > 0 && (
          <Text size="xs" c="dimmed">
            {t('radio.repeats', { total: repeats })}
          </Text>
        )}
        {states.queued && (ssi === undefined || !listName) && (
          <RowButton label={t('radio.cancel')} onClick={() => cancel.run()} />
        )}
        {isTroubled && !line.isWithdrawn && <RowButton label={t('radio.resend')} onClick={() => resend.run()} />}
        {(listName || choices) && <RowButton label={t('radio.byRadio')} onClick={() => setOpened(true)} />}
      </Group>
      {evidence && (isTroubled || states.queued || evidence.code === 'radio.held') && (
        <Text size="xs" c="dimmed" title={evidence.raw}>
          {t(evidence)}
        </Text>
      )}
      <Problems problems={[...cancel.problems, ...resend.problems]} />
      {opened && <Recipients line={line} onClose={() => setOpened(false)} />}
    </>
  )
}

function Recipients({ line: { id, text, choices }, onClose }: { line: Line; onClose: () => void }): ReactNode {
  const t = useT()
  const time = useTime()
  const { data: rows = [] } = useLive(['radio'], ['recipients', id], () => api.radio.recipients.query({ id }))
  const columns: Column<Answers['radio']['recipients'][number]>[] = [
    { title: t('field.radio'), width: '1.1fr', value: ({ name }) => name },
    {
      title: t('common.state'),
      width: '130px',
      value: ({ state }) => (state ? t(`sending.${state}`) : ''),
      show: ({ state }) => state && <Tick state={state} />,
    },
    { title: t('common.time'), width: '150px', value: ({ changedAt }) => time.sortable(changedAt) },
    { title: t('radio.terminal'), width: '1fr', value: ({ terminal }) => terminal },
    ...(choices
      ? [
          {
            title: t('radio.answer'),
            width: '1.6fr',
            value: ({ answer }: Answers['radio']['recipients'][number]) => {
              const choice = choices[answer?.choice ?? -1]
              return !answer
                ? ''
                : choice && (answer.text.length === 1 || foldWords(answer.text) === foldWords(choice))
                  ? choice
                  : [choice, answer.text].filter(Boolean).join(': ')
            },
          },
        ]
      : []),
    { title: t('equipment.detail'), width: '1.6fr', value: ({ evidence }) => (evidence ? t(evidence) : '') },
  ]
  return (
    <Dialog title={t('radio.byRadio')} onClose={onClose} size={1100}>
      <Text>{text}</Text>
      <Group h={400} align="stretch" wrap="nowrap">
        <DataList
          name={t('radio.byRadio')}
          rows={rows}
          keyOf={({ ssi }) => String(ssi)}
          columns={columns}
          empty=""
          rowHeight={36}
        />
      </Group>
    </Dialog>
  )
}
