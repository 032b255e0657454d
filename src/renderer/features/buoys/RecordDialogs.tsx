import { Autocomplete, Button, FileInput, Text, TextInput } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { formatPosition } from '../../../shared/coordinates.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { Dialog, FormDialog } from '../../ui/Dialog.tsx'
import { upload } from '../../ui/files.ts'
import { Problems } from '../../ui/Notice.tsx'
import { requiredPosition } from '../../ui/numbers.tsx'
import type { BuoyRow, SeaRecord } from './queries.ts'

interface ImportProps {
  buoys: BuoyRow[]
  onImported: (id: string) => void
  onClose: () => void
}

export function ImportRecordDialog({ buoys, onImported, onClose }: ImportProps): ReactNode {
  const t = useT()
  const [imported, setImported] = useState<{ id: string; notes: Message[] }>()
  const finish = (id: string): void => {
    onClose()
    onImported(id)
  }
  const submission = useSubmission<Record<'name' | 'position', string> & Record<'file' | 'quake', File | null>>(
    { file: null, quake: null, name: '', position: '' },
    async ({ file, quake, name, position }) => {
      if (!file) throw new Refusal('input.required', undefined, 'file')
      const result = await api.buoys.importRecord.mutate({
        name: name.trim() || file.name.slice(0, 80),
        position: buoys.find((buoy) => labelOf(buoy) === position)?.position ?? requiredPosition(position),
        uploadId: await upload('sea', file),
        quakeUploadId: quake && (await upload('sea', quake)),
      })
      if (result.notes.length > 0) setImported(result)
      else finish(result.id)
    },
  )
  const { form } = submission
  if (imported)
    return (
      <Dialog title={t('sea.import')} onClose={() => finish(imported.id)}>
        <Problems tone="warn" problems={imported.notes} />
        <Button onClick={() => finish(imported.id)}>{t('common.close')}</Button>
      </Dialog>
    )
  return (
    <FormDialog title={t('sea.import')} act={t('sea.analyse')} submission={submission} onClose={onClose} size="lg">
      <FileInput label={t('sea.file')} description={t('sea.fileHint')} {...form.getInputProps('file')} />
      <Autocomplete
        label={t('sea.position')}
        description={t('buoy.positionHint')}
        data={[...new Set(buoys.map(labelOf))]}
        {...form.getInputProps('position')}
      />
      <FileInput label={t('sea.quakeFile')} description={t('sea.quakeFileHint')} {...form.getInputProps('quake')} />
      <TextInput label={t('common.name')} placeholder={form.values.file?.name} {...form.getInputProps('name')} />
    </FormDialog>
  )
}

const labelOf = ({ name, position }: BuoyRow): string => `${name} (${formatPosition(position)})`

export function RemoveRecordDialog({ record, onClose }: { record: SeaRecord; onClose: () => void }): ReactNode {
  const t = useT()
  const submission = useSubmission({}, () => api.buoys.removeRecord.mutate({ id: record.id }).then(onClose))
  return (
    <FormDialog title={record.name} act={t('sea.remove')} submission={submission} onClose={onClose}>
      <Text>{t('sea.removeHint')}</Text>
    </FormDialog>
  )
}
