import { Anchor, Progress, Select, Text, Title } from '@mantine/core'
import { useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { Link } from 'wouter'
import { hexId } from '../../../shared/stream-names.ts'
import { distinct } from '../../../shared/text.ts'
import { SECOND } from '../../../shared/time.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { upload } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { EmptyPanel, Page, Waiting } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { useOutputs, useOutputsInUse, type OutputRow } from '../equipment/queries.ts'
import { SentSignal } from '../modem/Signal.tsx'
import { Analysis } from './Analysis.tsx'

const FILE = 'file'

/** Watches one of the station's streams, or shows one from a file. */
export function Streams({ tabs }: { tabs: ReactNode }): ReactNode {
  const t = useT()
  const { can } = useSession()
  const outputs = useOutputs().data?.filter(({ channel, enabled }) => channel === 'television' && enabled)
  const inUse = useOutputsInUse()?.find(({ channel }) => channel === 'television')
  const [chosen, choose] = useState<string | null>(null)
  const opening = useAction(async (file: File) => {
    const inspected = await api.television.inspect.mutate({ uploadId: await upload('stream', file) })
    choose(FILE)
    return { name: file.name, ...inspected }
  })
  const file = chosen === FILE ? opening.result : undefined
  const output = file ? undefined : (outputs?.find(({ id }) => id === chosen) ?? inUse ?? outputs?.[0])
  const options = [
    ...(outputs ?? []).map(({ id, name }) => ({ value: id, label: name })),
    ...(opening.result ? [{ value: FILE, label: opening.result.name }] : []),
  ]
  return (
    <Page
      title={t('nav.television')}
      help="television"
      badges={
        <>
          {tabs}
          {options.length > 0 && (
            <Select w={300} aria-label={t('tv.stream')} data={options} value={output?.id ?? FILE} onChange={choose} />
          )}
        </>
      }
      actions={can('outputs.test') && <PickFile label={t('tv.open')} loading={opening.pending} onPick={opening.run} />}
    >
      <Problems problems={opening.problems} />
      {file && (
        <Analysis report={file.report} isLive={false}>
          {file.alerts > 0 && (
            <Notice tone="quiet">
              {file.inboxIds[0] === undefined ? (
                t('tv.capNotKept', { total: file.alerts })
              ) : (
                <Anchor component={Link} href={`/inbox/${file.inboxIds[0]}`} inherit>
                  {t('tv.capFound', { total: file.inboxIds.length })}
                </Anchor>
              )}
            </Notice>
          )}
        </Analysis>
      )}
      {output && <Watching key={output.id} output={output} />}
      {outputs && !file && !output && <EmptyPanel>{t('tv.noOutput')}</EmptyPanel>}
    </Page>
  )
}

function Watching({ output: { id, health } }: { output: OutputRow }): ReactNode {
  const t = useT()
  const { data, error } = useQuery({
    queryKey: ['television', id],
    queryFn: () => api.television.watch.query({ id }),
    refetchInterval: SECOND,
  })
  if (health.state === 'down') return <Problems problems={[health.cause]} />
  if (data === null) return <EmptyPanel>{t('tv.noStream')}</EmptyPanel>
  if (!data?.report || error) return <Waiting error={error} />
  const { progress, audio, trouble } = data.programme
  const isUnlike =
    data.fallbackServices.length > 0 &&
    data.report.services.some((service) => !data.fallbackServices.includes(service.id))
  return (
    <Analysis
      report={data.report}
      isLive
      signal={
        data.emission && (
          <>
            <Title order={2}>{t('modem.transmitter')}</Title>
            <SentSignal emission={data.emission} />
          </>
        )
      }
    >
      <Problems problems={trouble ? [trouble] : []} />
      {isUnlike && (
        <Notice tone="warn">
          {t('tv.fallbackDiffers', { ids: data.fallbackServices.map((each) => hexId(each)).join(', ') })}
        </Notice>
      )}
      {!data.isFlowing && <Notice tone="quiet">{t('tv.resting')}</Notice>}
      {progress !== null && (
        <div>
          <Text>{t('tv.encoding', { percent: Math.round(100 * progress) })}</Text>
          <Progress value={100 * progress} aria-label={t('tv.programme')} />
        </div>
      )}
      {audio.length > 0 && <Text>{t('tv.audio', { profiles: distinct(audio).join(', ') })}</Text>}
    </Analysis>
  )
}
