import { SegmentedControl, Select } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import type { CatalogueFields } from '../../../shared/incidents/records.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { Page } from '../../ui/Page.tsx'
import { TemplateList } from '../alerts/TemplateList.tsx'
import { AreaList } from '../areas/AreaList.tsx'
import { BasemapPanel } from '../areas/BasemapPanel.tsx'
import { DamageTypeList } from '../damage/DamageTypeList.tsx'
import { KeysPanel } from '../signatures/KeysPanel.tsx'
import { CatalogueList } from './CatalogueList.tsx'
import { useCatalogue, useTypeName } from './queries.ts'

const TABS = {
  'catalogue.types': TypeList,
  'damage.types': DamageTypeList,
  'areas.title': AreaList,
  'basemap.title': BasemapPanel,
  'templates.title': TemplateList,
  'keys.title': KeysPanel,
}
const BLANK: CatalogueFields = { categoryId: null, name: '', nameInEnglish: '', enabled: true }

export function CataloguesPage(): ReactNode {
  const t = useT()
  const [tab, setTab] = useState<keyof typeof TABS>('catalogue.types')
  const Tab = TABS[tab]
  const options = (Object.keys(TABS) as (typeof tab)[]).map((value) => ({ value, label: t(value) }))
  return (
    <Page
      title={t('nav.catalogues')}
      help="catalogues"
      badges={<SegmentedControl size="xs" data={options} value={tab} onChange={setTab} />}
    >
      <Tab />
    </Page>
  )
}

function TypeList(): ReactNode {
  const t = useT()
  const nameOf = useTypeName()
  const catalogue = useCatalogue()
  const categories = catalogue.filter(({ categoryId }) => categoryId === null)
  return (
    <CatalogueList
      name={t('catalogue.types')}
      newLabel={t('catalogue.new')}
      rows={categories.flatMap((category) => [
        category,
        ...catalogue.filter(({ categoryId }) => categoryId === category.id),
      ])}
      columns={[
        { title: t('field.category'), width: '1fr', value: ({ id, categoryId }) => nameOf(categoryId ?? id) },
        { title: t('field.type'), width: '1fr', value: ({ name, categoryId }) => (categoryId === null ? '' : name) },
      ]}
      blank={BLANK}
      save={(values, seen) => api.incidents.saveCatalogueEntry.mutate({ ...values, seen })}
    >
      {(form, edited) =>
        edited?.categoryId !== null && (
          <Select
            label={t('field.category')}
            placeholder={t('catalogue.isCategory')}
            allowDeselect={!edited}
            data={categories.map(({ id }) => ({ value: id, label: nameOf(id) }))}
            {...form.getInputProps('categoryId')}
          />
        )
      }
    </CatalogueList>
  )
}
