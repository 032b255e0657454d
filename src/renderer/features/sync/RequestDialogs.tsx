import { Checkbox, Group, Select, Text, type CheckboxGroupProps } from '@mantine/core'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { api, problemsIn, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { ChannelPreviews } from '../alerts/ChannelPreviews.tsx'
import { RealityBadge } from '../alerts/marks.tsx'
import { useContent, type MessageView } from '../alerts/queries.ts'
import { channelView } from '../equipment/channels.ts'
import type { Elsewhere } from './queries.ts'

interface DialogProps {
  message: MessageView
  onClose: () => void
}

const NONE: string[] = []

export function AskDialog({ message, stations, onClose }: DialogProps & Pick<Elsewhere, 'stations'>): ReactNode {
  const t = useT()
  const submission = useSubmission(
    { toId: stations.find(({ carriesEarlier, isLive }) => carriesEarlier && isLive)?.id ?? '', channels: NONE },
    (values) => api.requests.send.mutate({ ...values, messageId: message.id }).then(onClose),
    z.object({ toId: z.string('input.required').min(1) }),
  )
  const { form } = submission
  return (
    <FormDialog title={t('requests.ask')} act={t('requests.send')} submission={submission} onClose={onClose} size="lg">
      <Heading message={message} />
      <Select
        label={t('nav.station')}
        searchable
        data={stations.map(({ id, name, isLive }) => ({
          value: id,
          label: isLive ? name : t('requests.offline', { name }),
          disabled: !isLive,
        }))}
        {...form.getInputProps('toId')}
      />
      <Channels message={message} {...form.getInputProps('channels')} />
      <Text c="dimmed">{t('requests.askHint')}</Text>
    </FormDialog>
  )
}

export function CarryDialog({ message, asked, onClose }: DialogProps & { asked: string[] }): ReactNode {
  const t = useT()
  const messageId = message.id
  const submission = useSubmission({ channels: [...new Set(asked)] }, async (values): Promise<void> => {
    await api.requests.carry.mutate({ ...values, messageId, digest: plan.data?.digest ?? '' })
    onClose()
  })
  const { channels } = submission.form.values
  const plan = useLive(['outputs'], ['carrying', messageId, channels], async () =>
    channels.length === 0 ? null : api.requests.plan.query({ messageId, channels }),
  )
  return (
    <FormDialog
      title={t('requests.carry')}
      act={t(message.exercise ? 'requests.carryExercise' : 'requests.carryNow')}
      submission={submission}
      onClose={onClose}
      size="lg"
    >
      <Heading message={message} />
      <Channels message={message} {...submission.form.getInputProps('channels')} />
      {submission.problems.length === 0 && <Problems problems={problemsIn(plan.error)} />}
      {plan.data && (
        <ChannelPreviews
          outputs={plan.data.outputs}
          chosen={[...channels, ...plan.data.outputs.map(({ channel }) => channel)]}
        />
      )}
    </FormDialog>
  )
}

function Heading({ message: { exercise, kind, summary } }: Pick<DialogProps, 'message'>): ReactNode {
  return (
    <Group gap={8} wrap="nowrap">
      <RealityBadge exercise={exercise} />
      <Text fw={600}>
        {useT()(`kind.${kind}`)}: {summary.event} · {summary.place}
      </Text>
    </Group>
  )
}

/** Those that its author chose. */
function Channels({
  message,
  ...group
}: Pick<DialogProps, 'message'> & Omit<CheckboxGroupProps, 'children'>): ReactNode {
  const t = useT()
  return (
    <Checkbox.Group label={t('requests.channels')} {...group}>
      <Group mt={6}>
        {useContent(message).data?.content.channels.map((name) => (
          <Checkbox key={name} value={name} label={t(channelView(name).title)} />
        ))}
      </Group>
    </Checkbox.Group>
  )
}
