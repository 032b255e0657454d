import { Group, Select, TextInput } from '@mantine/core'
import { IconMail } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { MAIL_SECURITIES } from '../../../shared/channels/mail.ts'
import { useT } from '../../app/i18n.ts'
import { optionsOf } from '../../ui/options.ts'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { inRow } from '../../ui/RowList.tsx'
import { Credentials, HostAndPort, Rows } from '../equipment/fields.tsx'

const blankRecipient = (): object => ({ address: '' })

export const mailView: ChannelView = {
  name: 'mail',
  title: 'channel.mail',
  shortTitle: 'channel.mail',
  icon: IconMail,
  Fields: MailFields,
  blank: {
    host: '',
    port: 587,
    security: 'starttls',
    userName: '',
    password: '',
    from: '',
    recipients: [blankRecipient()],
  },
  pageClass: 'letter-text',
  isExtra: true,
}

function MailFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  return (
    <>
      <Group grow align="flex-start">
        <HostAndPort form={form} path="" />
        <Select
          label={t('mail.security')}
          data={optionsOf(MAIL_SECURITIES, (value) => t(`mail.security.${value}`))}
          {...form.getInputProps('settings.security')}
        />
      </Group>
      <Credentials form={form} />
      <TextInput label={t('mail.from')} {...form.getInputProps('settings.from')} />
      <Rows
        form={form}
        path="recipients"
        label={t('mail.recipients')}
        hint={t('mail.recipientsHint')}
        addLabel={t('mail.addRecipient')}
        blankRow={blankRecipient}
      >
        {(row) => <TextInput flex={1} {...inRow(t('mail.recipient'))} {...form.getInputProps(`${row}.address`)} />}
      </Rows>
    </>
  )
}
