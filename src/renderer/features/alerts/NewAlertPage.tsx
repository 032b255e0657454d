import { Button, Group, SimpleGrid, Text, Title, UnstyledButton } from '@mantine/core'
import { IconFileImport } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { useLocation } from 'wouter'
import { MAX_CAP_MEGABYTES } from '../../../shared/alerts/content.ts'
import { api } from '../../app/api.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Page, Panel } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { ModeSwitch } from '../profile/StationPage.tsx'
import { RealityBadge, SeverityBadge } from './marks.tsx'
import { capFileAsBase64, useTemplates } from './queries.ts'

export function NewAlertPage(): ReactNode {
  const t = useT()
  const language = useLanguage()
  const [, navigate] = useLocation()
  const { station } = useSession()
  const exercise = station.mode === 'exercise'
  const { data: templates = [] } = useTemplates(exercise)

  const open = ({ id }: { id: string }): void => navigate(`/alerts/${id}`, { replace: true })
  const create = useAction((templateId: string | null) => api.alerts.create.mutate({ templateId }).then(open))
  const importFile = useAction(async (file: File) => {
    open(await api.alerts.importFile.mutate({ name: file.name, base64: await capFileAsBase64(file) }))
  })
  const listTitle = t(exercise ? 'new.exerciseTemplates' : 'new.templates')

  return (
    <Page
      title={t(exercise ? 'alerts.newExercise' : 'alerts.new')}
      badges={<RealityBadge exercise={exercise} />}
      help="alerts"
    >
      {exercise && (
        <Group wrap="nowrap">
          <Notice tone="quiet">{t('new.exerciseHint')}</Notice>
          {!station.demo && <ModeSwitch />}
        </Group>
      )}
      <Panel label={listTitle}>
        <Group justify="space-between">
          <Title order={2}>{listTitle}</Title>
          <Button
            size="xs"
            variant="default"
            title={t('new.blankHint')}
            disabled={create.pending}
            onClick={() => create.run(null)}
          >
            {t('new.blank')}
          </Button>
        </Group>
        <Problems problems={create.problems} />
        <SimpleGrid cols={4} spacing={10}>
          {templates.map(({ id, severity, texts }) => (
            <UnstyledButton key={id} className="card-link" disabled={create.pending} onClick={() => create.run(id)}>
              <Group justify="space-between" wrap="nowrap">
                <Text fw={600} size="md">
                  {exercise && `${t('alerts.exercise')}: `}
                  {texts[language].event}
                </Text>
                <SeverityBadge severity={severity} />
              </Group>
              <Text c="dimmed" lineClamp={2} mih="2lh">
                {texts[language].instruction}
              </Text>
            </UnstyledButton>
          ))}
        </SimpleGrid>
      </Panel>
      <Panel label={t('new.file')} style={{ flex: 'none' }}>
        <Title order={2}>{t('new.file')}</Title>
        <Group>
          <PickFile
            label={t('new.openFile')}
            loading={importFile.pending}
            leftSection={<IconFileImport size={16} />}
            onPick={importFile.run}
          />
          <Text c="dimmed">{t('new.fileHint', { megabytes: MAX_CAP_MEGABYTES })}</Text>
        </Group>
        <Problems problems={importFile.problems} />
      </Panel>
    </Page>
  )
}
