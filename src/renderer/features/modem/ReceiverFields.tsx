import { Checkbox, Group, Select, TextInput } from '@mantine/core'
import { IconAntennaBars5 } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { RECEIVER_CHANNEL, SOURCES } from '../../../shared/channels/modem.ts'
import { useT } from '../../app/i18n.ts'
import { optionsOf } from '../../ui/options.ts'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { Whole } from '../equipment/fields.tsx'
import { RateSelect, SignedInput, SIMULATED_PORT } from './fields.tsx'

export const receiverView: ChannelView = {
  name: RECEIVER_CHANNEL,
  title: 'channel.receiver',
  shortTitle: 'channel.receiver',
  icon: IconAntennaBars5,
  Fields: ReceiverFields,
  blank: {
    source: { kind: 'rtl-sdr', uri: '', rate: '64/63', gainDb: null, ppm: 0, port: SIMULATED_PORT },
    physicalChannel: 30,
    isFieldKit: true,
  },
  isInput: true,
  modeHint: 'receiverHint',
}

function ReceiverFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const kind = form.getInputProps('settings.source.kind')
  return (
    <>
      <Group grow align="flex-start">
        <Select label={t('modem.source')} data={optionsOf(SOURCES, (value) => t(`modem.source.${value}`))} {...kind} />
        {kind.value === 'pluto' && (
          <TextInput
            label={t('modem.uri')}
            placeholder={t('modem.uriExample')}
            {...form.getInputProps('settings.source.uri')}
          />
        )}
        {kind.value === 'simulated' ? (
          <Whole form={form} path="source.port" label={t('link.port')} />
        ) : (
          <Whole form={form} path="physicalChannel" label={t('tv.physicalChannel')} />
        )}
      </Group>
      <Group grow align="flex-start">
        {kind.value === 'rtl-sdr' ? (
          <SignedInput form={form} path="settings.source.ppm" label={t('modem.ppm')} />
        ) : (
          <RateSelect form={form} path="settings.source.rate" />
        )}
        {kind.value !== 'simulated' && (
          <SignedInput
            form={form}
            path="settings.source.gainDb"
            label={t('modem.gainDb')}
            noneLabel={t('modem.automatic')}
          />
        )}
      </Group>
      <Checkbox
        label={t('modem.fieldKit')}
        description={t('modem.fieldKitHint')}
        {...form.getInputProps('settings.isFieldKit', { type: 'checkbox' })}
      />
    </>
  )
}
