import { Button, FileInput, Group, Switch, Textarea, TextInput } from '@mantine/core'
import { useDebouncedValue } from '@mantine/hooks'
import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { api, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { DataList, RowButton, TwoLines, type Column } from '../../ui/DataList.tsx'
import { upload } from '../../ui/files.ts'
import { NEW, RecordDialog } from '../../ui/RecordDialog.tsx'
import { useTime } from '../../ui/time.ts'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useAreas } from '../areas/queries.ts'

type Document = Answers['directory']['documents'][number]

export function LibraryList(): ReactNode {
  const t = useT()
  const time = useTime()
  const { byId } = useAreas()
  const manages = useSession().can('records.manage')
  const [typed, setTyped] = useState('')
  const [search] = useDebouncedValue(typed, 200)
  const [editedId, setEditedId] = useState<string>()
  const { data: documents = [] } = useQuery({
    queryKey: ['documents', search],
    queryFn: () => api.directory.documents.query({ search }),
    placeholderData: keepPreviousData,
    meta: { topics: ['directory'] },
  })

  const actions = ({ id }: Document): ReactNode => (
    <Group gap={4} wrap="nowrap">
      <Button component="a" href={`/documents/${id}`} download size="compact-xs" h={26} variant="default">
        {t('directory.download')}
      </Button>
      {manages && <RowButton label={t('common.edit')} onClick={() => setEditedId(id)} />}
    </Group>
  )
  const columns: Column<Document>[] = [
    {
      title: t('field.title'),
      width: '4fr',
      value: ({ title }) => title,
      show: ({ title, excerpt, description, enabled }) => (
        <TwoLines first={enabled ? title : `${title} (${t('directory.inactive')})`} second={excerpt || description} />
      ),
    },
    {
      title: t('field.area'),
      width: '1.3fr',
      value: ({ areaId }) => byId.get(areaId ?? '')?.fullName ?? t('areas.wholeCountry'),
    },
    { title: t('field.fileName'), width: '1.5fr', value: ({ fileName }) => fileName },
    {
      title: t('directory.added'),
      width: '110px',
      value: ({ addedAt }) => time.sortable(addedAt),
      show: ({ addedAt }) => time.short(addedAt),
    },
    { title: t('common.actions'), width: '150px', show: actions },
  ]
  const toolbar = <>{manages && <RowButton label={t('directory.newDocument')} onClick={() => setEditedId(NEW)} />}</>
  return (
    <>
      <DataList
        name={t('directory.library')}
        rows={documents.filter(({ enabled }) => enabled || manages)}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('directory.noDocuments')}
        rowHeight={50}
        toolbar={toolbar}
        searched={{ text: typed, onChange: setTyped }}
      />
      {editedId && (
        <DocumentDialog document={documents.find(({ id }) => id === editedId)} onClose={() => setEditedId(undefined)} />
      )}
    </>
  )
}

function DocumentDialog({ document, onClose }: { document: Document | undefined; onClose: () => void }): ReactNode {
  const t = useT()
  const { user } = useSession()
  const { title = '', description = '', areaId = user.jurisdiction, enabled = true } = document ?? {}
  return (
    <RecordDialog
      title={document?.title ?? t('directory.newDocument')}
      record={document}
      values={{ title, description, areaId, enabled, file: null as File | null }}
      save={async ({ file, ...values }, seen) =>
        api.directory.saveDocument.mutate({
          ...values,
          seen,
          title: values.title || (file?.name ?? ''),
          uploadId: file ? await upload('document', file) : undefined,
        })
      }
      onClose={onClose}
    >
      {(form) => (
        <>
          <FileInput
            label={t('field.fileName')}
            description={t('directory.fileHint')}
            placeholder={document?.fileName ?? t('imports.choose')}
            data-autofocus
            {...form.getInputProps('file')}
          />
          <TextInput label={t('field.title')} {...form.getInputProps('title')} />
          <Textarea label={t('field.description')} autosize {...form.getInputProps('description')} />
          <AreaSelect label={t('field.area')} noneLabel={t('areas.wholeCountry')} {...form.getInputProps('areaId')} />
          <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
        </>
      )}
    </RecordDialog>
  )
}
