import { Checkbox, Group, NumberInput, Select, TextInput } from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import type { ReactNode } from 'react'
import { RATES } from '../../../protocols/modem/formats.ts'
import { MOST_ATTENUATION_DB, simulatedChannelSchema } from '../../../shared/channels/modem.ts'
import { useT } from '../../app/i18n.ts'
import { Notice } from '../../ui/Notice.tsx'
import { DecimalInput } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import type { OutputForm } from '../equipment/channel-form.ts'
import { Whole } from '../equipment/fields.tsx'

interface FieldProps<Values> {
  form: UseFormReturnType<Values>
  path: string
}

export const SIMULATED_PORT = 5630

/** It cannot transmit until three of these are changed. */
export const BLANK_TRANSMITTER = {
  ...simulatedChannelSchema.parse({}),
  uri: '',
  rate: '384/63',
  bandwidthKhz: 6000,
  attenuationDb: MOST_ATTENUATION_DB,
  isLicensed: false,
}

export function RateSelect<Values>({ form, path }: FieldProps<Values>): ReactNode {
  const t = useT()
  return (
    <Select
      label={t('modem.rate')}
      data={optionsOf(RATES, (rate) => t(`modem.rate.${rate}`))}
      {...form.getInputProps(path)}
    />
  )
}

/** With `noneLabel`, it may be left empty, and is then null. */
export function SignedInput<Values>({
  form,
  path,
  label,
  noneLabel,
}: FieldProps<Values> & { label: string; noneLabel?: string }): ReactNode {
  const input = form.getInputProps(path)
  return (
    <NumberInput
      {...{ label, placeholder: noneLabel, allowDecimal: false, hideControls: true, ...input }}
      value={(input.value as number | string | null) ?? ''}
      onChange={(value) => form.setFieldValue(path, (value === '' && noneLabel ? null : value) as never)}
    />
  )
}

/** `path` ends with its dot, or is empty. */
export function ChannelFields<Values>({ form, path }: FieldProps<Values>): ReactNode {
  const t = useT()
  return (
    <Group grow align="flex-start">
      <SignedInput form={form} path={`${path}cnDb`} label="C/N (dB)" />
      <SignedInput form={form} path={`${path}offsetHz`} label={t('modem.offsetHz')} />
      <SignedInput form={form} path={`${path}echoDb`} label={t('modem.echoDb')} noneLabel={t('modem.noEcho')} />
      <SignedInput form={form} path={`${path}echoMicroseconds`} label={t('modem.echoMicroseconds')} />
    </Group>
  )
}

export function TransmitterFields({ form, isPluto }: { form: OutputForm; isPluto: boolean }): ReactNode {
  const t = useT()
  if (!isPluto) return <ChannelFields form={form} path="settings.destination." />
  return (
    <>
      <Group grow align="flex-start">
        <TextInput
          label={t('modem.uri')}
          placeholder={t('modem.uriExample')}
          {...form.getInputProps('settings.destination.uri')}
        />
        <Whole form={form} path="destination.bandwidthKhz" label={t('modem.bandwidthKhz')} />
        <DecimalInput label={t('modem.attenuationDb')} {...form.getInputProps('settings.destination.attenuationDb')} />
      </Group>
      <Checkbox
        label={t('modem.isLicensed')}
        {...form.getInputProps('settings.destination.isLicensed', { type: 'checkbox' })}
      />
      <Notice tone="warn">{t('modem.untested')}</Notice>
    </>
  )
}
