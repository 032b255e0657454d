import { Button, Stack, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { ReasonDialog } from '../../ui/Dialog.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Page, Panel, Waiting } from '../../ui/Page.tsx'
import { ApprovalDialog } from './ApprovalDialog.tsx'
import { ChannelPreviews } from './ChannelPreviews.tsx'
import { Coverage } from './Coverage.tsx'
import { DiscardButton } from './DiscardButton.tsx'
import { RealityBadge, StandingMark } from './marks.tsx'
import { MessageMap } from './MessageMap.tsx'
import { FileNotes, History, MessageText, Reach } from './MessageText.tsx'
import { useContent, usePreview, type MessageView, type Preview } from './queries.ts'

/** A submitted message, as its approver must see it. */
export function Review({ message }: { message: MessageView }): ReactNode {
  const t = useT()
  const [, navigate] = useLocation()
  const { user, can } = useSession()
  const { id, kind, summary, exercise } = message
  const { data: stored, error: contentError } = useContent(message)
  const { data: preview, error: previewError } = usePreview(id)
  // The dialog keeps the preview it opened with, so nothing changes under the approver's eyes.
  const [approving, setApproving] = useState<Preview>()
  const [returning, setReturning] = useState(false)
  const recall = useAction(() => api.alerts.sendBack.mutate({ id }))
  if (!stored || preview?.revision !== stored.revision) return <Waiting error={contentError ?? previewError} />

  const isOwn = message.authorId === user.id
  const mayApprove = can('alerts.approve')
  const actions = (
    <>
      {(isOwn || mayApprove) && <DiscardButton id={id} />}
      {(isOwn || mayApprove) && (
        <Button variant="default" loading={recall.pending} onClick={() => (isOwn ? recall.run() : setReturning(true))}>
          {t(isOwn ? 'review.recall' : 'review.return')}
        </Button>
      )}
      {mayApprove && (
        <Button
          variant={isOwn ? 'default' : 'filled'}
          disabled={preview.problems.length > 0}
          onClick={() => setApproving(preview)}
        >
          {t(isOwn ? 'review.override' : 'review.approve')}
        </Button>
      )}
    </>
  )
  const badges = (
    <>
      <RealityBadge exercise={exercise} />
      <StandingMark message={message} />
    </>
  )
  return (
    <Page title={`${t(`kind.${kind}`)}: ${summary.event}`} badges={badges} actions={actions} help="alerts">
      <Problems problems={[...(mayApprove || isOwn ? preview.problems : []), ...recall.problems]} />
      <Problems problems={preview.cautions} />
      {(isOwn || !mayApprove) && <Notice tone="warn">{t('review.waiting')}</Notice>}
      <div className="columns" style={{ gridTemplateColumns: 'minmax(340px, 1fr) 1.1fr minmax(330px, 0.9fr)' }}>
        <Panel label={t('alerts.message')}>
          <FileNotes message={message} />
          <MessageText message={message} content={stored.content} />
          <Reach message={message} />
          <History message={message} />
        </Panel>
        <Stack gap={10} mih={0}>
          <MessageMap message={message} />
          <Coverage message={message} />
        </Stack>
        <Panel label={t('preview.title')}>
          <Title order={2}>{t('preview.title')}</Title>
          <ChannelPreviews outputs={preview.outputs} chosen={preview.channels} />
        </Panel>
      </div>
      {approving && (
        <ApprovalDialog
          message={message}
          content={stored.content}
          preview={approving}
          isOverride={isOwn}
          onClose={() => setApproving(undefined)}
        />
      )}
      {returning && (
        <ReasonDialog
          title={t('review.return')}
          act={t('review.return')}
          submit={(comment) => api.alerts.sendBack.mutate({ id, comment }).then(() => navigate('/alerts'))}
          onClose={() => setReturning(false)}
        />
      )}
    </Page>
  )
}
