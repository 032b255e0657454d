import type { SelectProps } from '@mantine/core'
import type { ReactNode } from 'react'
import { useT } from '../../app/i18n.ts'
import { inGroups } from '../../ui/options.ts'
import { SearchSelect } from '../../ui/SearchSelect.tsx'
import { useCatalogue, useTypeName } from './queries.ts'

/** Category and type in one field: the types stand under their categories. With `withCategories`, a whole one can be chosen. */
export function TypeSelect({
  withCategories = false,
  ...props
}: Omit<SelectProps, 'data'> & { withCategories?: boolean }): ReactNode {
  const t = useT()
  const catalogue = useCatalogue()
  const nameOf = useTypeName()
  const groups = catalogue
    .filter(({ categoryId }) => categoryId === null)
    .map((category) => ({
      group: nameOf(category.id),
      items: [
        ...(withCategories ? [{ value: category.id, label: t('list.wholeGroup', { name: nameOf(category.id) }) }] : []),
        ...catalogue
          .filter(({ categoryId }) => categoryId === category.id)
          .filter(({ id, enabled }) => (enabled && category.enabled) || withCategories || id === props.value)
          .map(({ id }) => ({ value: id, label: nameOf(id) })),
      ],
    }))
  return <SearchSelect {...props} filter={inGroups} data={groups} value={props.value || null} />
}
