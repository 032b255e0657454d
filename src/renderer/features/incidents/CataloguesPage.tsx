import { Group, SegmentedControl, Select, Switch, TextInput } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { DataList, RowButton, type Column } from '../../ui/DataList.tsx'
import { Page } from '../../ui/Page.tsx'
import { NEW, RecordDialog } from '../../ui/RecordDialog.tsx'
import { AreaList } from '../areas/AreaList.tsx'
import { BasemapPanel } from '../areas/BasemapPanel.tsx'
import { useCatalogue, useTypeName, type CatalogueEntry } from './queries.ts'

const TABS = { 'catalogue.types': TypeList, 'areas.title': AreaList, 'basemap.title': BasemapPanel }

export function CataloguesPage(): ReactNode {
  const t = useT()
  const [tab, setTab] = useState<keyof typeof TABS>('catalogue.types')
  const Tab = TABS[tab]
  const options = (Object.keys(TABS) as (typeof tab)[]).map((value) => ({ value, label: t(value) }))
  return (
    <Page title={t('nav.catalogues')} help="catalogues">
      <Tab tabs={<SegmentedControl size="xs" flex="none" data={options} value={tab} onChange={setTab} />} />
    </Page>
  )
}

function TypeList({ tabs }: { tabs: ReactNode }): ReactNode {
  const t = useT()
  const nameOf = useTypeName()
  const catalogue = useCatalogue()
  const [editedId, setEditedId] = useState<string>()
  const edited = catalogue.find(({ id }) => id === editedId)
  const categories = catalogue.filter(({ categoryId }) => categoryId === null)
  const columns: Column<CatalogueEntry>[] = [
    { title: t('field.category'), width: '1fr', value: ({ id, categoryId }) => nameOf(categoryId ?? id) },
    { title: t('field.type'), width: '1fr', value: ({ name, categoryId }) => (categoryId === null ? '' : name) },
    { title: t('field.nameInEnglish'), width: '1fr', value: ({ nameInEnglish }) => nameInEnglish },
    {
      title: t('common.state'),
      width: '90px',
      value: ({ enabled }) => t(enabled ? 'directory.active' : 'directory.inactive'),
    },
  ]
  const toolbar = (
    <>
      {tabs}
      <RowButton label={t('catalogue.new')} onClick={() => setEditedId(NEW)} />
    </>
  )
  const rows = categories.flatMap((category) => [
    category,
    ...catalogue.filter(({ categoryId }) => categoryId === category.id),
  ])
  return (
    <>
      <DataList
        name={t('catalogue.types')}
        rows={rows}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('common.loading')}
        rowHeight={34}
        toolbar={toolbar}
        onOpen={({ id }) => setEditedId(id)}
      />
      {editedId && (
        <RecordDialog
          title={edited?.name ?? t('catalogue.new')}
          record={edited}
          values={edited ?? { categoryId: null, name: '', nameInEnglish: '', enabled: true }}
          save={(values, seen) => api.incidents.saveCatalogueEntry.mutate({ ...values, seen })}
          onClose={() => setEditedId(undefined)}
        >
          {(form) => (
            <>
              <Group grow align="flex-start">
                <TextInput label={t('field.name')} data-autofocus {...form.getInputProps('name')} />
                <TextInput label={t('field.nameInEnglish')} {...form.getInputProps('nameInEnglish')} />
              </Group>
              {edited?.categoryId !== null && (
                <Select
                  label={t('field.category')}
                  placeholder={t('catalogue.isCategory')}
                  allowDeselect={!edited}
                  data={categories.map(({ id }) => ({ value: id, label: nameOf(id) }))}
                  {...form.getInputProps('categoryId')}
                />
              )}
              <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
            </>
          )}
        </RecordDialog>
      )}
    </>
  )
}
