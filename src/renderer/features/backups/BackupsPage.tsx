import { Button, Group, NumberInput, Stack, Table, Text, TextInput, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { backupSettingsSchema, type BackupSettings, type Manifest } from '../../../shared/backups.ts'
import { MEGABYTE } from '../../../shared/uploads.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction, useSubmission } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { ReasonDialog } from '../../ui/Dialog.tsx'
import { upload } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { WHOLE } from '../../ui/numbers.tsx'
import { Page, Panel, Waiting } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { useTime } from '../../ui/time.ts'
import { SaveRow } from '../profile/SaveRow.tsx'

type Which = { file: string } | { uploadId: string }

export function BackupsPage(): ReactNode {
  const t = useT()
  const time = useTime()
  const { station } = useSession()
  const { data, error } = useLive(['backups'], ['backups'], () => api.backups.list.query())
  const [restoring, setRestoring] = useState<{ which: Which; manifest: Manifest }>()
  // Each says, when it is done, which backup it has found whole.
  const action = useAction((work: () => Promise<Manifest>) => work())
  const opening = async (file: File): Promise<Manifest> => {
    const which = { uploadId: await upload('backup', file) }
    const manifest = await api.backups.check.mutate(which)
    setRestoring({ which, manifest })
    return manifest
  }
  const actions = (
    <>
      <PickFile
        label={t('backups.fromFile')}
        disabled={action.pending}
        onPick={(file) => action.run(() => opening(file))}
      />
      <Button loading={action.pending} onClick={() => action.run(() => api.backups.take.mutate())}>
        {t('backups.take')}
      </Button>
    </>
  )
  return (
    <Page title={t('backups.title')} help="station" actions={actions}>
      <Problems problems={action.problems} />
      {action.result && (
        <Notice tone="good">
          {t('backups.verified', {
            time: time.short(action.result.at),
          })}
        </Notice>
      )}
      {!data ? (
        <Waiting error={error} />
      ) : (
        <div className="columns" style={{ gridTemplateColumns: 'minmax(0, 5fr) minmax(0, 2fr)' }}>
          <Panel label={t('backups.title')}>
            <Text size="xs" c="dimmed">
              {data.folder}
            </Text>
            {data.backups.length === 0 && <Text c="dimmed">{t('backups.none')}</Text>}
            <Table verticalSpacing={4}>
              <Table.Tbody>
                {data.backups.map(({ file, bytes, manifest }) => (
                  <Table.Tr key={file}>
                    <Table.Td>{manifest ? `${time.short(manifest.at)} · ${manifest.name}` : file}</Table.Td>
                    <Table.Td c={manifest ? 'dimmed' : 'var(--bad)'}>
                      {manifest
                        ? t('backups.holds', { entries: manifest.entries, files: manifest.files })
                        : t('backup.damaged')}
                    </Table.Td>
                    <Table.Td ta="right">{(bytes / MEGABYTE).toFixed(1)} MB</Table.Td>
                    <Table.Td>
                      {manifest && (
                        <Group gap={6} justify="flex-end" wrap="nowrap">
                          <RowButton
                            label={t('backups.check')}
                            onClick={() => action.run(() => api.backups.check.mutate({ file }))}
                          />
                          <RowButton
                            label={t('backups.restore')}
                            onClick={() => setRestoring({ which: { file }, manifest })}
                          />
                        </Group>
                      )}
                    </Table.Td>
                  </Table.Tr>
                ))}
              </Table.Tbody>
            </Table>
          </Panel>
          <Panel label={t('backups.schedule')}>
            <Title order={2}>{t('backups.schedule')}</Title>
            <Schedule settings={data.settings} />
          </Panel>
        </div>
      )}
      {restoring && (
        <ReasonDialog
          title={`${restoring.manifest.name} · ${time.short(restoring.manifest.at)}`}
          act={t('backups.restore')}
          submit={(reason) => api.backups.restore.mutate({ which: restoring.which, reason })}
          onClose={() => setRestoring(undefined)}
        >
          {restoring.manifest.name !== station.name && (
            <Notice tone="bad">{t('backups.anotherStation', { name: restoring.manifest.name })}</Notice>
          )}
          <Notice tone="warn">{t('backups.restoreHint')}</Notice>
        </ReasonDialog>
      )}
    </Page>
  )
}

function Schedule({ settings }: { settings: BackupSettings }): ReactNode {
  const t = useT()
  const { form, onSubmit, ...submission } = useSubmission(
    settings,
    (values) => api.backups.saveSettings.mutate(values),
    backupSettingsSchema,
  )
  return (
    <form onSubmit={onSubmit}>
      <Stack gap="xs">
        <NumberInput label={t('backups.everyHours')} {...WHOLE} {...form.getInputProps('everyHours')} />
        <NumberInput label={t('backups.kept')} {...WHOLE} {...form.getInputProps('kept')} />
        <TextInput
          label={t('backups.folder')}
          description={t('backups.folderHint')}
          {...form.getInputProps('folder')}
        />
        <SaveRow submission={submission} isStored={JSON.stringify(form.values) === JSON.stringify(settings)} />
      </Stack>
    </form>
  )
}
