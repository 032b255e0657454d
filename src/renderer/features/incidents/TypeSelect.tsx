import { type ComboboxItem, type ComboboxParsedItem, type OptionsFilter, type SelectProps } from '@mantine/core'
import type { ReactNode } from 'react'
import { matches } from '../../../shared/text.ts'
import { SearchSelect } from '../../ui/SearchSelect.tsx'
import { useCatalogue, useTypeName } from './queries.ts'

/** Category and type in one field: the types stand under their categories, and either can be typed. */
export function TypeSelect(props: Omit<SelectProps, 'data'>): ReactNode {
  const catalogue = useCatalogue()
  const nameOf = useTypeName()
  const groups = catalogue
    .filter(({ categoryId }) => categoryId === null)
    .map((category) => ({
      group: nameOf(category.id),
      items: catalogue
        .filter(
          ({ id, categoryId, enabled }) =>
            categoryId === category.id && ((enabled && category.enabled) || id === props.value),
        )
        .map(({ id }) => ({ value: id, label: nameOf(id) })),
    }))
  return <SearchSelect {...props} filter={inGroups} data={groups} value={props.value || null} />
}

const inGroups: OptionsFilter = ({ options, search }) => {
  const keep = (isWanted: (item: ComboboxItem, group: string) => boolean): ComboboxParsedItem[] =>
    options.flatMap((option) => {
      const items = 'group' in option ? option.items.filter((item) => isWanted(item, option.group as string)) : []
      return items.length > 0 ? { ...option, items } : []
    })
  const byOwnName = keep(({ label }) => matches(label, search))
  return byOwnName.length > 0 ? byOwnName : keep((_item, group) => matches(group, search))
}
