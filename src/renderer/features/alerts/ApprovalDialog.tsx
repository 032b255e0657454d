import { Button, Group, Stack, Text, Textarea } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import type { Content } from '../../../shared/alerts/content.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { Labelled } from '../../ui/Labelled.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { channelsWith } from '../equipment/channels.ts'
import { useOutputs } from '../equipment/queries.ts'
import { MessageText, Reach } from './MessageText.tsx'
import type { MessageView, Preview } from './queries.ts'

interface ApprovalDialogProps {
  message: MessageView
  content: Content
  preview: Preview
  isOverride: boolean
  onClose: () => void
}

const WEIGHTY_NOTE = /^(import\.(expired|old|notWarning|notPinned)|inbox\.|signatureFault\.)/

/** The last step. A real alert and an exercise differ in its title, its colour and the words on its button. */
export function ApprovalDialog({ message, content, preview, isOverride, onClose }: ApprovalDialogProps): ReactNode {
  const t = useT()
  const { id, kind, exercise } = message
  const [reason, setReason] = useState('')
  const approve = useAction(() =>
    api.alerts.approve.mutate({ id, digest: preview.digest, ...(isOverride && { overrideReason: reason }) }),
  )
  const { data: outputs = [] } = useOutputs()
  const down = preview.outputs.filter(
    (planned) =>
      planned.targets.length > 0 &&
      outputs.some((output) => output.id === planned.id && output.health.state === 'down'),
  )
  const reasonProblem = approve.problems.find(({ field }) => field === 'overrideReason')

  return (
    <Dialog title={t(exercise ? 'review.exerciseTitle' : 'review.realTitle')} onClose={onClose} size={780}>
      <Group align="flex-start" wrap="nowrap" gap="lg">
        <Stack
          flex={3}
          miw={0}
          gap={8}
          mah="48vh"
          className="scrolls"
          tabIndex={0}
          data-autofocus
          role="region"
          aria-label={t('alerts.message')}
          style={{ outline: 'none' }}
        >
          <MessageText message={message} content={content} />
        </Stack>
        <Stack flex={2} miw={0} gap={8}>
          <Reach message={message} />
          {channelsWith(preview.outputs).map(({ name, title }) => {
            const targets = preview.outputs
              .filter(({ channel }) => channel === name)
              .flatMap((output) => output.targets)
            const groups = [...Map.groupBy(targets, ({ action }) => (action ? t(action) : ''))]
            return (
              <Labelled key={name} label={t(title)}>
                {targets.length === 0 && t('review.targetCount', { total: 0 })}
                {groups.map(([action, group]) => (
                  <div key={action}>
                    <b>{t('review.targetCount', { total: group.length })}</b> {action && `· ${action}`}
                  </div>
                ))}
              </Labelled>
            )
          })}
        </Stack>
      </Group>
      <Problems problems={preview.cautions} />
      <Problems
        tone="warn"
        problems={[
          ...(message.origin.file?.notes.filter(({ code }) => WEIGHTY_NOTE.test(code)) ?? []),
          ...preview.outputs.flatMap(({ warnings }) => warnings),
        ]}
      />
      {down.map(({ id: outputId, name }) => (
        <Notice key={outputId} tone="warn">
          {t('preview.down', { name })}
        </Notice>
      ))}
      {isOverride && (
        <>
          <Notice tone="warn">{t('review.overrideHint')}</Notice>
          <Textarea
            label={t('review.overrideReason')}
            autosize
            value={reason}
            error={reasonProblem && t(reasonProblem)}
            onChange={(event) => setReason(event.target.value)}
          />
        </>
      )}
      <Problems problems={approve.problems.filter((problem) => problem !== reasonProblem)} />
      <Group gap={8}>
        <Text size="xs" c="dimmed" flex={1}>
          {t('review.noEnter')}
        </Text>
        <Button variant="default" onClick={onClose}>
          {t('common.back')}
        </Button>
        <Button
          color={exercise ? 'violet.8' : 'red.9'}
          loading={approve.pending}
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
          onClick={() => approve.run()}
        >
          {exercise ? t('review.sendExercise', { kind: t(`kind.${kind}`).toLowerCase() }) : t(`review.send.${kind}`)}
        </Button>
      </Group>
    </Dialog>
  )
}
