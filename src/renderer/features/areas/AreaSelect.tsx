import { Select, type SelectProps } from '@mantine/core'
import type { ReactNode } from 'react'
import { withoutAccents } from '../../ui/options.ts'
import { useAreas } from './queries.ts'

interface AreaSelectProps extends Omit<SelectProps, 'data' | 'onChange'> {
  /** What choosing no area means here. Its value is null. */
  noneLabel: string
  onChange: (areaId: string | null) => void
}

const NONE = '*'

export function AreaSelect({ noneLabel, value, onChange, ...props }: AreaSelectProps): ReactNode {
  const { data: areas = [] } = useAreas()
  const options = [{ value: NONE, label: noneLabel }, ...areas.map(({ id, name }) => ({ value: id, label: name }))]
  return (
    <Select
      {...props}
      searchable
      filter={withoutAccents}
      data={options}
      value={value ?? NONE}
      onChange={(chosen) => onChange(chosen === NONE ? null : chosen)}
    />
  )
}
