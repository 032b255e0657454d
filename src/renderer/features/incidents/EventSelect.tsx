import { Select, type SelectProps } from '@mantine/core'
import type { ReactNode } from 'react'
import { useT } from '../../app/i18n.ts'
import { useEvents } from './queries.ts'

export function EventSelect({
  openOnly = false,
  ...props
}: Omit<SelectProps, 'data'> & { openOnly?: boolean }): ReactNode {
  const events = useEvents().filter(({ open }) => open || !openOnly)
  return (
    <Select
      label={useT()('field.event')}
      {...props}
      data={events.map(({ id, name }) => ({ value: id, label: name }))}
    />
  )
}
