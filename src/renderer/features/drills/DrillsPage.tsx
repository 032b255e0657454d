import { Button, Group, Stack, Text, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { MOST_SCENARIO_BYTES } from '../../../shared/drills.ts'
import { api, useLive } from '../../app/api.ts'
import { openDrill } from '../../app/desktop.ts'
import { useT } from '../../app/i18n.ts'
import { useAction, useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { download } from '../../ui/download.ts'
import { base64Of } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Page, Panel, Waiting } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'

export function DrillsPage(): ReactNode {
  const t = useT()
  const { data, error } = useLive(['drill'], ['drills'], () => api.drills.list.query())
  const action = useAction((work: () => Promise<void>) => work())
  if (!data) return <Waiting error={error} />
  const { running, scenarios, isLocal } = data
  const cannotStart = action.pending || running !== null || !isLocal
  const fromFile = async (file: File): Promise<void> =>
    api.drills.start.mutate({ file: await base64Of(file.slice(0, MOST_SCENARIO_BYTES + 1)) })
  const actions = (
    <PickFile label={t('drills.fromFile')} disabled={cannotStart} onPick={(file) => action.run(() => fromFile(file))} />
  )
  return (
    <Page title={t('drills.title')} help="drills" actions={actions}>
      <Notice tone={isLocal ? 'quiet' : 'warn'}>{t(isLocal ? 'drills.about' : 'drill.localOnly')}</Notice>
      <Problems problems={action.problems} />
      {running && <Running key={running.url} {...running} isLocal={isLocal} />}
      <Panel label={t('drills.scenarios')} style={{ flex: 1 }}>
        <Title order={2}>{t('drills.scenarios')}</Title>
        {scenarios.map(({ name, title, country, steps, minutes, text }) => (
          <Group key={name} className="panel" p={10} gap={8} role="group" aria-label={title}>
            <Stack gap={0} flex={1}>
              <Text fw={600}>{title}</Text>
              <Text c="dimmed">{t('drills.facts', { country: t(`profile.country.${country}`), steps, minutes })}</Text>
            </Stack>
            <Button variant="default" onClick={() => download(`${name}.json`, 'application/json', text)}>
              {t('drills.download')}
            </Button>
            <Button disabled={cannotStart} onClick={() => action.run(() => api.drills.start.mutate({ name }))}>
              {t('drills.prepare')}
            </Button>
          </Group>
        ))}
        {action.pending && <Text c="dimmed">{t('common.loading')}</Text>}
      </Panel>
    </Page>
  )
}

function Running({ title, url, isLocal }: { title: string; url: string; isLocal: boolean }): ReactNode {
  const t = useT()
  const [isEnding, setIsEnding] = useState(false)
  return (
    <Panel label={title} style={{ flex: 'none' }}>
      <Title order={2}>{t('drills.ready', { title })}</Title>
      <Group gap={8}>
        <Button disabled={!isLocal} onClick={() => openDrill(url)}>
          {t('drills.open')}
        </Button>
        <Button variant="default" onClick={() => setIsEnding(true)}>
          {t('drills.stop')}
        </Button>
      </Group>
      {isEnding && <EndDialog title={title} onClose={() => setIsEnding(false)} />}
    </Panel>
  )
}

function EndDialog({ title, onClose }: { title: string; onClose: () => void }): ReactNode {
  const t = useT()
  const submission = useSubmission({}, () => api.drills.stop.mutate().then(onClose))
  return (
    <FormDialog title={title} act={t('drills.stop')} submission={submission} onClose={onClose}>
      <Text>{t('drills.stopHint')}</Text>
    </FormDialog>
  )
}
