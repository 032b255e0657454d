import {
  ActionIcon,
  Autocomplete,
  Button,
  Checkbox,
  Fieldset,
  Group,
  NumberInput,
  Select,
  Stack,
  TagsInput,
  Text,
  TextInput,
  type TagsInputProps,
} from '@mantine/core'
import { IconPlus, IconTrash } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { THRESHOLDS } from '../../../shared/channels/threshold.ts'
import { distinct } from '../../../shared/text.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { optionsOf } from '../../ui/options.ts'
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
  return (
    <NumberInput label={label} allowDecimal={false} allowNegative={false} {...form.getInputProps(`settings.${path}`)} />
  )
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

export function LinkFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const kind = form.getInputProps('settings.link.kind')
  return (
    <Group grow align="flex-start">
      <Select
        label={t('link.kind')}
        data={optionsOf(['tcp', 'serial'] as const, (value) => t(`link.kind.${value}`))}
        {...kind}
      />
      {kind.value === 'tcp' ? <HostAndPort form={form} path="link" /> : <SerialFields form={form} />}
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

interface RowsProps extends FieldProps {
  hint: string
  addLabel: string
  blankRow: (index: number) => object
  /** Given the row's full path. */
  children: (row: string) => ReactNode
}

/** An editable list: radios, sirens, area codes. */
export function Rows({ form, path, label, hint, addLabel, blankRow, children }: RowsProps): ReactNode {
  const t = useT()
  const list = `settings.${path}`
  const rows = form.getInputProps(list).value as unknown[]
  return (
    <Fieldset legend={label} p="xs" data-path={list}>
      <Stack gap={6}>
        <Text size="xs" c="dimmed">
          {hint}
        </Text>
        {rows.map((_, index) => (
          <Group key={index} gap={6} wrap="nowrap" align="flex-start">
            {children(`${list}.${index}`)}
            <ActionIcon
              variant="default"
              size={36}
              aria-label={t('common.remove')}
              onClick={() => form.removeListItem(list, index)}
            >
              <IconTrash size={16} />
            </ActionIcon>
          </Group>
        ))}
        <Group>
          <Button
            size="xs"
            variant="default"
            leftSection={<IconPlus size={14} />}
            onClick={() => form.insertListItem(list, blankRow(rows.length))}
          >
            {addLabel}
          </Button>
          <Text size="xs" c="var(--bad)">
            {form.errors[list]}
          </Text>
        </Group>
      </Stack>
    </Fieldset>
  )
}

/** In a row a field has no label above it, only its placeholder. */
export function inRow(label: string): { 'aria-label': string; placeholder: string; title: string } {
  return { 'aria-label': label, placeholder: label, title: label }
}
