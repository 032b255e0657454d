import { Group, Select, TextInput } from '@mantine/core'
import { IconDeviceTv } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { useT } from '../../app/i18n.ts'
import { optionsOf } from '../../ui/options.ts'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { inRow } from '../../ui/RowList.tsx'
import { HostAndPort, Rows, ThresholdSelect, Whole } from '../equipment/fields.tsx'

export const televisionView: ChannelView = {
  name: 'television',
  title: 'channel.television',
  shortTitle: 'channel.television.short',
  icon: IconDeviceTv,
  pageClass: 'tv-screen',
  Fields: TelevisionFields,
  blank: {
    destination: { kind: 'udp', host: '', port: 1234, path: 'atalaya.ts' },
    networkName: 'Atalaya',
    serviceName: 'Alertas',
    networkId: 1,
    physicalChannel: 30,
    virtualChannel: 1,
    carouselKbps: 500,
    wakeThreshold: 'severe',
    areaCodes: [],
  },
}

function TelevisionFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const kind = form.getInputProps('settings.destination.kind')
  return (
    <>
      <Group grow align="flex-start">
        <Select
          label={t('tv.destination')}
          data={optionsOf(['udp', 'file'] as const, (value) => t(`tv.destination.${value}`))}
          {...kind}
        />
        {kind.value === 'udp' ? (
          <HostAndPort form={form} path="destination" />
        ) : (
          <TextInput label={t('tv.path')} {...form.getInputProps('settings.destination.path')} />
        )}
      </Group>
      <Group grow align="flex-start">
        <TextInput label={t('tv.networkName')} {...form.getInputProps('settings.networkName')} />
        <TextInput label={t('tv.serviceName')} {...form.getInputProps('settings.serviceName')} />
        <ThresholdSelect form={form} path="wakeThreshold" label={t('tv.wakeThreshold')} />
      </Group>
      <Group grow align="flex-start">
        {(['networkId', 'physicalChannel', 'virtualChannel', 'carouselKbps'] as const).map((path) => (
          <Whole key={path} form={form} path={path} label={t(`tv.${path}`)} />
        ))}
      </Group>
      <Rows
        form={form}
        path="areaCodes"
        label={t('tv.areaCodes')}
        hint={t('tv.areaCodesHint')}
        addLabel={t('tv.addAreaCode')}
        blankRow={() => ({ code: '', areaId: null })}
      >
        {(row) => (
          <>
            <AreaCodeInput form={form} path={`${row}.code`} />
            <AreaSelect
              provincesOnly
              flex={1}
              aria-label={t('tv.area')}
              noneLabel={t('tv.everyAlert')}
              {...form.getInputProps(`${row}.areaId`)}
            />
          </>
        )}
      </Rows>
    </>
  )
}

/** Twelve bits, typed as regulators print them. */
function AreaCodeInput({ form, path }: { form: OutputForm; path: string }): ReactNode {
  const t = useT()
  const input = form.getInputProps(path)
  const code = input.value as number | ''
  const [typed, setTyped] = useState('')
  const shown = code === '' ? '' : parseInt(typed, 16) === code ? typed : code.toString(16).toUpperCase()
  const type = (text: string): void => {
    const digits = text
      .replace(/^0x|[^\da-f]/gi, '')
      .slice(0, 3)
      .toUpperCase()
    setTyped(digits)
    form.setFieldValue(path, digits === '' ? '' : parseInt(digits, 16))
  }
  return (
    <TextInput
      w={220}
      leftSection="0x"
      {...inRow(t('tv.areaCode'))}
      {...input}
      value={shown}
      onChange={(event) => type(event.target.value)}
    />
  )
}
