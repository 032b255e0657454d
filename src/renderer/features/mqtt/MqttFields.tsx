import { Checkbox, Group, TextInput } from '@mantine/core'
import { IconWorldUpload } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { WIS2_TOPIC } from '../../../shared/channels/mqtt.ts'
import { useT } from '../../app/i18n.ts'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { Credentials, HostAndPort } from '../equipment/fields.tsx'

export const mqttView: ChannelView = {
  name: 'mqtt',
  title: 'channel.mqtt',
  shortTitle: 'channel.mqtt.short',
  icon: IconWorldUpload,
  Fields: MqttFields,
  blank: { host: '', port: 1883, tls: false, userName: '', password: '', topic: WIS2_TOPIC, metadataId: '' },
  isExtra: true,
}

function MqttFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  return (
    <>
      <Group grow align="flex-start">
        <HostAndPort form={form} path="" />
        <Checkbox mt={32} label={t('mqtt.tls')} {...form.getInputProps('settings.tls', { type: 'checkbox' })} />
      </Group>
      <Credentials form={form} />
      <Group grow align="flex-start">
        <TextInput label={t('mqtt.topicLabel')} {...form.getInputProps('settings.topic')} />
        <TextInput
          label={t('mqtt.metadataId')}
          placeholder="urn:wmo:md:…"
          {...form.getInputProps('settings.metadataId')}
        />
      </Group>
    </>
  )
}
