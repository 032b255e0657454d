import { Button, Group, Stack, Text, Title } from '@mantine/core'
import { IconCheck, IconCloudOff, IconDots } from '@tabler/icons-react'
import { useQuery } from '@tanstack/react-query'
import { useCallback, useState, type ReactNode } from 'react'
import { contentProblems, strayBraces } from '../../../../shared/alerts/checks.ts'
import { leadingInfos, type Content } from '../../../../shared/alerts/content.ts'
import { filled, TEXT_FIELDS } from '../../../../shared/alerts/fills.ts'
import { isClosing } from '../../../../shared/alerts/lifecycle.ts'
import { standardProblems } from '../../../../shared/alerts/standard.ts'
import { Refusal } from '../../../../shared/messages/index.ts'
import { distinct } from '../../../../shared/text.ts'
import { api, useLive, type Answers } from '../../../app/api.ts'
import { stationNow } from '../../../app/connection.ts'
import { useT } from '../../../app/i18n.ts'
import { useAction } from '../../../ui/action.ts'
import { Mark, Notice, Problems } from '../../../ui/Notice.tsx'
import { Page, Panel, Waiting } from '../../../ui/Page.tsx'
import { ChannelPreviews } from '../ChannelPreviews.tsx'
import { Coverage } from '../Coverage.tsx'
import { DiscardButton } from '../DiscardButton.tsx'
import { RealityBadge } from '../marks.tsx'
import { MessageMap } from '../MessageMap.tsx'
import { FileNotes } from '../MessageText.tsx'
import { usePrevious } from '../previous.ts'
import { usePreview, type MessageView } from '../queries.ts'
import { AreaEditor, type Tool } from './AreaEditor.tsx'
import type { DraftState } from './draft-store.ts'
import { DraftContext } from './form.tsx'
import { LanguageButtons, LanguageColumns } from './Languages.tsx'
import { MoreFields } from './MoreFields.tsx'
import { Blanks, Ratings, WordingFields } from './TextFields.tsx'
import { useDraft } from './use-draft.ts'

/** With one language on screen, and with two. */
const COLUMNS = [
  'minmax(380px, 1fr) minmax(0, 1.1fr) minmax(310px, 0.8fr)',
  'minmax(0, 1.35fr) minmax(0, 1fr) minmax(310px, 0.7fr)',
]

export function Composer({ message }: { message: MessageView }): ReactNode {
  const { id } = message
  // Read once each time the draft is opened. From then on the editor holds the newest version.
  const { data: stored, error } = useQuery({
    queryKey: ['draft', id],
    queryFn: () => api.alerts.content.query({ id }),
    gcTime: 0,
  })
  return stored ? <Editor message={message} stored={stored} /> : <Waiting error={error} />
}

function Editor({ message, stored }: { message: MessageView; stored: Answers['alerts']['content'] }): ReactNode {
  const t = useT()
  const { id, kind, exercise } = message
  const [{ content, revision, isSaved, problems: saveProblems, edit, flush, resolve }, store] = useDraft(id, stored)
  const { data: preview } = usePreview(id)
  const advice = usePrevious(useLive([], ['advice', id, revision], () => api.alerts.advice.query({ id })).data) ?? []
  const [chosen, setChosen] = useState(() => [
    content.infos.findIndex((info) => info === leadingInfos(content.infos)[0]),
  ])
  const indexes = distinct([...chosen, ...content.infos.keys()].filter((at) => at < content.infos.length)).slice(0, 2)
  const [index = 0] = indexes
  const info = content.infos[index]
  const [hasTried, setHasTried] = useState(false)
  const [unreadable, setUnreadableIds] = useState<string[]>([])
  const setUnreadable = useCallback(
    (field: string, isUnreadable: boolean) =>
      setUnreadableIds((ids) => [...ids.filter((other) => other !== field), ...(isUnreadable ? [field] : [])]),
    [],
  )

  const [removal, setRemoval] = useState<{ before: Content; after: Content }>()
  const remove: DraftState['edit'] = (change) => {
    edit(change)
    setRemoval({ before: content, after: store.getState().content })
  }

  const [tool, setTool] = useState<Tool>('pick')
  const found = [
    ...contentProblems(filled(content), exercise, stationNow()),
    ...(isClosing(kind) ? [] : standardProblems(content, stationNow())),
    ...(isClosing(kind) || message.origin.file ? [] : strayBraces(filled(content))),
  ]
  if (tool !== 'pick') found.push({ code: 'draft.unfinishedShape' })
  if (unreadable.length > 0) found.push({ code: 'draft.unreadable' })
  // A field that is only empty is not scolded until the author tries to send.
  const problems = found.filter(({ code }) => hasTried || !code.startsWith('draft.needs'))
  const fromStation = preview?.revision === revision && found.length === 0 ? preview.problems : []
  const resolveConflict = useAction(resolve)
  const submit = useAction(async () => {
    setHasTried(true)
    const infoAtFault = /^infos\.(\d+)/.exec(found[0]?.field ?? '')?.[1]
    if (
      infoAtFault &&
      (!indexes.includes(Number(infoAtFault)) ||
        !TEXT_FIELDS.some((name) => found[0]?.field?.endsWith(`${infoAtFault}.${name}`)))
    )
      setChosen([Number(infoAtFault), ...indexes])
    if (found.length > 0) return
    if (!(await flush())) throw Refusal.of(store.getState().problems[0] ?? { code: 'station.unreachable' })
    await api.alerts.submit.mutate({ id, revision: store.getState().revision })
  })
  const returned = message.history.findLast(({ type }) => type === 'alert.returned')
  const isConflict =
    [...saveProblems, ...submit.problems].some(({ code }) => code === 'draft.staleRevision') &&
    (!isSaved || message.revision > revision)

  const badges = (
    <>
      <RealityBadge exercise={exercise} />
      <Mark
        tone={saveProblems.length > 0 ? 'warn' : 'quiet'}
        icon={isSaved ? IconCheck : saveProblems.length > 0 ? IconCloudOff : IconDots}
      >
        {t('standing.draft')} ·{' '}
        {t(isSaved ? 'common.saved' : saveProblems.length > 0 ? 'composer.unsaved' : 'composer.saving')}
      </Mark>
    </>
  )
  const actions = (
    <>
      {removal?.after === content && (
        <Button variant="default" onClick={() => edit(() => removal.before)}>
          {t('composer.undo')}
        </Button>
      )}
      <DiscardButton id={id} />
      <Button loading={submit.pending} onClick={() => submit.run()}>
        {t('composer.submit')}
      </Button>
    </>
  )
  return (
    <Page
      title={[t(`kind.${kind}`), info?.event].filter(Boolean).join(': ')}
      badges={badges}
      actions={actions}
      help="alerts"
    >
      {isConflict ? (
        <Notice tone="bad">
          <Group gap={8}>
            <Text>{t('draft.staleRevision')}</Text>
            <Button size="compact-sm" variant="default" onClick={() => resolveConflict.run('mine')}>
              {t('composer.keepMine')}
            </Button>
            <Button size="compact-sm" variant="default" onClick={() => resolveConflict.run('theirs')}>
              {t('composer.takeTheirs')}
            </Button>
          </Group>
        </Notice>
      ) : (
        <Problems
          problems={[
            ...saveProblems,
            ...(hasTried ? found : []),
            ...fromStation,
            ...submit.problems.filter(({ code }) => !code.startsWith('draft.')),
          ]}
        />
      )}
      <Problems tone="warn" problems={preview?.cautions ?? []} />
      <DraftContext value={{ content, edit, remove, problems, advice, setUnreadable }}>
        <div className="columns" style={{ gridTemplateColumns: COLUMNS[indexes.length - 1] }}>
          <Panel label={t('alerts.message')}>
            {returned?.reason && (
              <Notice tone="warn">{t('composer.returned', { by: returned.by, reason: returned.reason })}</Notice>
            )}
            <FileNotes message={message} />
            <Blanks />
            {indexes.length > 1 && <LanguageColumns indexes={indexes} onIndexes={setChosen} />}
            <WordingFields indexes={indexes} />
            {info && <Ratings index={index} info={info} />}
            <LanguageButtons indexes={indexes} onIndexes={setChosen} message={message} />
            {info && <MoreFields index={index} info={info} isFirstMessage={kind === 'alert'} />}
          </Panel>
          {isClosing(kind) ? (
            <Stack gap={10} mih={0}>
              <Notice tone="quiet">{t('draft.endingArea')}</Notice>
              <MessageMap message={message} />
            </Stack>
          ) : (
            <AreaEditor
              index={index}
              tool={tool}
              setTool={setTool}
              isAbroad={isSaved && message.revision === revision && message.summary.areaIds.length === 0}
            >
              <Coverage message={message} />
            </AreaEditor>
          )}
          <Panel label={t('preview.title')}>
            <Title order={2}>{t('preview.title')}</Title>
            {kind !== 'alert' && (
              <Text size="xs" c="dimmed">
                {t('composer.sameChannels')}
              </Text>
            )}
            <ChannelPreviews
              outputs={preview?.outputs ?? []}
              chosen={content.channels}
              onChoose={kind === 'alert' ? (channels) => edit((current) => ({ ...current, channels })) : undefined}
            />
          </Panel>
        </div>
      </DraftContext>
    </Page>
  )
}
