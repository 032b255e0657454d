import { Select, type SelectProps } from '@mantine/core'
import type { ReactNode } from 'react'
import { distinct } from '../../../shared/text.ts'
import { useT } from '../../app/i18n.ts'

const ZONES = Intl.supportedValuesOf('timeZone')

export function TimeZoneSelect(props: SelectProps): ReactNode {
  const t = useT()
  return (
    <Select
      label={t('profile.timeZone')}
      searchable
      limit={40}
      data={distinct([props.value ?? 'UTC', ...ZONES])}
      {...props}
    />
  )
}
