import type { ComboboxItem, ComboboxParsedItem, OptionsFilter } from '@mantine/core'
import { matches } from '../../shared/text.ts'

/** A select's options, each with its translated name. */
export function optionsOf<Value extends string>(
  values: readonly Value[],
  label: (value: Value) => string,
): { value: Value; label: string }[] {
  return values.map((value) => ({ value, label: label(value) }))
}

export const withoutAccents: OptionsFilter = ({ options, search }) =>
  options.filter((option: ComboboxParsedItem) => 'label' in option && matches(option.label, search))

/** For options in groups: those whose own name matches, or failing any, all of a group whose name does. */
export const inGroups: OptionsFilter = ({ options, search }) => {
  const keep = (isWanted: (item: ComboboxItem, group: string) => boolean): ComboboxParsedItem[] =>
    options.flatMap((option) => {
      const items = 'group' in option ? option.items.filter((item) => isWanted(item, option.group as string)) : []
      return items.length > 0 ? { ...option, items } : []
    })
  const byOwnName = keep(({ label }) => matches(label, search))
  return byOwnName.length > 0 ? byOwnName : keep((_item, group) => matches(group, search))
}
