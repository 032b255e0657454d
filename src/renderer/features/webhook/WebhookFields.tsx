import { TextInput } from '@mantine/core'
import { IconWebhook } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { useT } from '../../app/i18n.ts'
import { Secret } from '../../ui/Secret.tsx'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'

export const webhookView: ChannelView = {
  name: 'webhook',
  title: 'channel.webhook',
  shortTitle: 'channel.webhook',
  icon: IconWebhook,
  Fields: WebhookFields,
  blank: { url: '', secret: '' },
  isExtra: true,
}

function WebhookFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  return (
    <>
      <TextInput
        label={t('link.host')}
        description={t('webhook.hint')}
        placeholder="https://"
        {...form.getInputProps('settings.url')}
      />
      <Secret
        label={t('webhook.secret')}
        description={form.values.id && t('link.secretKept')}
        {...form.getInputProps('settings.secret')}
      />
    </>
  )
}
