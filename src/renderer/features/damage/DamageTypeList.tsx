import { Group, Select } from '@mantine/core'
import type { ReactNode } from 'react'
import { DAMAGE_CATEGORIES, UNITS, type DamageTypeFields } from '../../../shared/damage/records.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { optionsOf } from '../../ui/options.ts'
import { CatalogueList } from '../incidents/CatalogueList.tsx'
import { useDamageTypes } from './queries.ts'

const BLANK: DamageTypeFields = { category: 'other', name: '', nameInEnglish: '', unit: 'count', enabled: true }

export function DamageTypeList(): ReactNode {
  const t = useT()
  const types = useDamageTypes()
  return (
    <CatalogueList
      name={t('damage.types')}
      newLabel={t('damage.newType')}
      rows={DAMAGE_CATEGORIES.flatMap((category) => types.filter((type) => type.category === category))}
      columns={[
        { title: t('field.category'), width: '1fr', value: ({ category }) => t(`damageCategory.${category}`) },
        { title: t('field.type'), width: '1fr', value: ({ name }) => name },
        { title: t('field.unit'), width: '100px', value: ({ unit }) => t(`unit.${unit}`) },
      ]}
      blank={BLANK}
      save={(values, seen) => api.damage.saveType.mutate({ ...values, seen })}
    >
      {(form, edited) => (
        <Group grow align="flex-start">
          <Select
            label={t('field.category')}
            disabled={Boolean(edited)}
            data={optionsOf(DAMAGE_CATEGORIES, (each) => t(`damageCategory.${each}`))}
            {...form.getInputProps('category')}
          />
          <Select
            label={t('field.unit')}
            disabled={Boolean(edited)}
            data={optionsOf(UNITS, (unit) => t(`unit.${unit}`))}
            {...form.getInputProps('unit')}
          />
        </Group>
      )}
    </CatalogueList>
  )
}
