import {
  Autocomplete,
  Checkbox,
  Group,
  NumberInput,
  Select,
  TagsInput,
  TextInput,
  type TagsInputProps,
} from '@mantine/core'
import type { ReactNode } from 'react'
import { THRESHOLDS } from '../../../shared/channels/threshold.ts'
import { satelliteSchema, type OutputFields } from '../../../shared/outputs.ts'
import { distinct } from '../../../shared/text.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { DecimalInput, WHOLE } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import { RowList, type RowListProps } from '../../ui/RowList.tsx'
import { Secret } from '../../ui/Secret.tsx'
import { useContacts } from '../directory/queries.ts'
import type { OutputForm } from './channel-form.ts'

// Parts that the channels' forms share. Paths are inside the output's settings.

interface FieldProps {
  form: OutputForm
  path: string
  label: string
}

export const BLANK_LINK = { kind: 'tcp', host: '', port: 4001, path: '', baudRate: 38_400, rtscts: false }

export const BLANK_SATELLITE = satelliteSchema.parse({})

/** A list that can be pasted whole. */
export const ADDRESS_LIST = { splitChars: [',', ';', ' '] }

export function ResponsibleInput(props: TagsInputProps): ReactNode {
  const t = useT()
  const known = useContacts().flatMap(({ email, enabled }) => (enabled && email ? email : []))
  return (
    <TagsInput
      label={t('equipment.responsible')}
      description={t('equipment.responsibleHint')}
      data={distinct(known)}
      limit={8}
      {...ADDRESS_LIST}
      {...props}
    />
  )
}

export function Whole({ form, path, label }: FieldProps): ReactNode {
  return <NumberInput label={label} {...WHOLE} {...form.getInputProps(`settings.${path}`)} />
}

export function ThresholdSelect({ form, path, label }: FieldProps): ReactNode {
  const t = useT()
  return (
    <Select
      label={label}
      data={optionsOf(THRESHOLDS, (threshold) => t(`threshold.${threshold}`))}
      {...form.getInputProps(`settings.${path}`)}
    />
  )
}

export function HostAndPort({ form, path }: Omit<FieldProps, 'label'>): ReactNode {
  const within = path && `${path}.`
  const t = useT()
  return (
    <>
      <TextInput label={t('link.host')} {...form.getInputProps(`settings.${within}host`)} />
      <Whole form={form} path={`${within}port`} label={t('link.port')} />
    </>
  )
}

export function Credentials({ form, isRequired = false }: { form: OutputForm; isRequired?: boolean }): ReactNode {
  const t = useT()
  return (
    <Group grow align="flex-start">
      <TextInput
        label={t(isRequired ? 'field.userName' : 'link.userName')}
        autoComplete="off"
        {...form.getInputProps('settings.userName')}
      />
      <Secret
        label={t('link.password')}
        placeholder={form.values.id && t('link.secretKept')}
        {...form.getInputProps('settings.password')}
      />
    </Group>
  )
}

export function LinkFields({ form, mayListen = false }: { form: OutputForm; mayListen?: boolean }): ReactNode {
  const t = useT()
  const kind = form.getInputProps('settings.link.kind')
  return (
    <Group grow align="flex-start">
      <Select
        label={t('link.kind')}
        data={optionsOf(['tcp', 'serial', ...(mayListen ? (['listen'] as const) : [])] as const, (value) =>
          t(`link.kind.${value}`),
        )}
        {...kind}
      />
      {kind.value === 'serial' ? <SerialFields form={form} /> : <HostAndPort form={form} path="link" />}
    </Group>
  )
}

function SerialFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const { data: ports = [] } = useLive(['outputs'], ['serial-ports'], () => api.equipment.serialPorts.query())
  return (
    <Group wrap="nowrap" align="flex-start" maw="none" flex={3}>
      <Autocomplete
        w={190}
        flex="none"
        label={t('link.path')}
        placeholder="COM3, /dev/ttyUSB0"
        data={ports}
        {...form.getInputProps('settings.link.path')}
      />
      <Whole form={form} path="link.baudRate" label={t('link.baudRate')} />
      <Checkbox
        mt={32}
        flex="none"
        label={t('link.rtscts')}
        {...form.getInputProps('settings.link.rtscts', { type: 'checkbox' })}
      />
    </Group>
  )
}

export function Rows({ path, ...list }: FieldProps & Omit<RowListProps<OutputFields>, 'list'>): ReactNode {
  return <RowList {...list} list={`settings.${path}`} />
}

export function SatelliteFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  return (
    <Group grow align="flex-start">
      <Whole form={form} path="satellite.sin" label={t('link.sin')} />
      <DecimalInput
        label={t('link.pollSeconds')}

        {...form.getInputProps('settings.satellite.pollSeconds')}
      />
      <Checkbox mt={32} label={t('link.crc')} {...form.getInputProps('settings.satellite.crc', { type: 'checkbox' })} />
    </Group>
  )
}
