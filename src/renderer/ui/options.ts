import type { ComboboxParsedItem, OptionsFilter } from '@mantine/core'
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
