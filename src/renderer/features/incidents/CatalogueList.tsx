import { Group, Switch, TextInput } from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import { useState, type ReactNode } from 'react'
import type { Seen } from '../../../shared/fields.ts'
import { useT } from '../../app/i18n.ts'
import { DataList, RowButton, type Column } from '../../ui/DataList.tsx'
import { NEW, RecordDialog } from '../../ui/RecordDialog.tsx'

type Entry<Fields> = Fields & NonNullable<Seen>

interface CatalogueListProps<Fields> {
  name: string
  newLabel: string
  rows: Entry<Fields>[]
  /** Those before the English name and the state. */
  columns: Column<Entry<Fields>>[]
  blank: Fields
  save: (values: Fields, seen: Seen) => Promise<unknown>
  /** The inputs beside the names. */
  children: (form: UseFormReturnType<Fields>, edited: Entry<Fields> | undefined) => ReactNode
}

/** An editable list of types, each named in both languages. */
export function CatalogueList<Fields extends { name: string; nameInEnglish: string; enabled: boolean }>({
  name,
  newLabel,
  rows,
  columns,
  blank,
  save,
  children,
}: CatalogueListProps<Fields>): ReactNode {
  const t = useT()
  const [editedId, setEditedId] = useState<string>()
  const edited = rows.find(({ id }) => id === editedId)
  const toolbar = (
    <>
      <RowButton label={newLabel} onClick={() => setEditedId(NEW)} />
    </>
  )
  return (
    <>
      <DataList
        name={name}
        rows={rows}
        keyOf={({ id }) => id}
        columns={[
          ...columns,
          { title: t('field.nameInEnglish'), width: '1fr', value: ({ nameInEnglish }) => nameInEnglish },
          {
            title: t('common.state'),
            width: '90px',
            value: ({ enabled }) => t(enabled ? 'directory.active' : 'directory.inactive'),
          },
        ]}
        empty={t('common.loading')}
        rowHeight={34}
        toolbar={toolbar}
        onOpen={({ id }) => setEditedId(id)}
      />
      {editedId && (
        <RecordDialog<Fields>
          title={edited?.name ?? newLabel}
          record={edited}
          values={edited ?? blank}
          save={save}
          onClose={() => setEditedId(undefined)}
        >
          {(form) => (
            <>
              <Group grow align="flex-start">
                <TextInput label={t('field.name')} data-autofocus {...form.getInputProps('name')} />
                <TextInput label={t('field.nameInEnglish')} {...form.getInputProps('nameInEnglish')} />
              </Group>
              {children(form, edited)}
              <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
            </>
          )}
        </RecordDialog>
      )}
    </>
  )
}
