import { Button, FileInput, Group, Text, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { Refusal } from '../../../shared/messages/index.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction, useSubmission } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { FormDialog } from '../../ui/Dialog.tsx'
import { download } from '../../ui/download.ts'
import { base64Of } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Panel, Waiting } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { Secret } from '../../ui/Secret.tsx'
import { useTime } from '../../ui/time.ts'
import { Fingerprint, PinDialog } from './PinDialog.tsx'

const LARGEST_FILE = 100_000

export function KeysPanel(): ReactNode {
  const t = useT()
  const time = useTime()
  const { data: keys, error } = useLive(['keys'], ['keys'], () => api.signatures.list.query())
  const [isImporting, setIsImporting] = useState(false)
  const [pinning, setPinning] = useState<string>()
  const pick = useAction(async (file: File) => {
    if (file.size > LARGEST_FILE) throw new Refusal('key.notPublic')
    const base64 = await base64Of(file)
    await api.signatures.fingerprint.mutate({ file: base64 })
    setPinning(base64)
  })
  const unpin = useAction((id: string) => api.signatures.unpin.mutate({ id }))
  if (!keys) return <Waiting error={error} />
  const { own, pins } = keys
  return (
    <>
      <div className="columns" style={{ gridTemplateColumns: '1fr 1.3fr' }}>
        <Panel label={t('keys.own')}>
          <Title order={2}>{t('keys.own')}</Title>
          <Text c="dimmed">{t('keys.ownHint')}</Text>
          <Text>{t('keys.since', { subject: own.subject, time: time.short(own.since) })}</Text>
          <Fingerprint text={own.fingerprint} />
          <Group gap={8}>
            <Button variant="default" onClick={() => download('atalaya.pem', 'application/x-pem-file', own.pem)}>
              {t('keys.download')}
            </Button>
            <Button variant="default" onClick={() => setIsImporting(true)}>
              {t('keys.import')}
            </Button>
          </Group>
        </Panel>
        <Panel label={t('keys.pins')}>
          <Title order={2}>{t('keys.pins')}</Title>
          <Text c="dimmed">{t('keys.pinsHint')}</Text>
          <Group>
            <PickFile label={t('keys.add')} loading={pick.pending} onPick={pick.run} />
          </Group>
          <Problems problems={[...pick.problems, ...unpin.problems]} />
          {pins.map(({ id, sender, fingerprint }) => (
            <div key={id}>
              <Group justify="space-between" wrap="nowrap" mb={4}>
                <Text fw={600} truncate>
                  {sender}
                </Text>
                <RowButton label={t('keys.distrust')} onClick={() => unpin.run(id)} />
              </Group>
              <Fingerprint text={fingerprint} />
            </div>
          ))}
        </Panel>
      </div>
      {pinning && <PinDialog sender="" file={pinning} onClose={() => setPinning(undefined)} />}
      {isImporting && <ImportKeyDialog onClose={() => setIsImporting(false)} />}
    </>
  )
}

function ImportKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useT()
  const submission = useSubmission(
    { key: null as File | null, certificate: null as File | null, passphrase: '' },
    async ({ key, certificate, passphrase }) => {
      const files = [key, certificate].filter((file) => file !== null)
      if (files.some(({ size }) => size > LARGEST_FILE)) throw new Refusal('key.notPrivate')
      await api.signatures.importKey.mutate({ files: await Promise.all(files.map(base64Of)), passphrase })
      onClose()
    },
  )
  const { form } = submission
  return (
    <FormDialog title={t('keys.import')} act={t('keys.replace')} submission={submission} onClose={onClose}>
      <Notice tone="warn">{t('keys.importHint')}</Notice>
      <FileInput label={t('keys.privateFile')} {...form.getInputProps('key')} />
      <FileInput label={t('keys.certificateFile')} {...form.getInputProps('certificate')} />
      <Secret label={t('keys.passphrase')} {...form.getInputProps('passphrase')} />
    </FormDialog>
  )
}
