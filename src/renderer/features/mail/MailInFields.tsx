import { Group, Select, TagsInput, TextInput } from '@mantine/core'
import { IconMailForward } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { MAIL_SOURCES } from '../../../shared/channels/mail-in.ts'
import { MAIL_SECURITIES } from '../../../shared/channels/mail.ts'
import { useT } from '../../app/i18n.ts'
import { optionsOf } from '../../ui/options.ts'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { ADDRESS_LIST, Credentials, HostAndPort, Whole } from '../equipment/fields.tsx'

const USUAL = { imap: { host: '', port: 993 }, maildir: {}, smtp: { host: '127.0.0.1', port: 2525 } }

export const mailInView: ChannelView = {
  name: 'mail-in',
  title: 'channel.mail-in',
  shortTitle: 'channel.mail-in',
  icon: IconMailForward,
  Fields: MailInFields,
  blank: {
    source: { kind: 'imap', ...USUAL.imap, security: 'tls', folder: 'INBOX', path: '', clients: [] },
    userName: '',
    password: '',
    domain: '',
    allowedSenders: [],
    perHour: 60,
  },
  isInput: true,
  modeHint: 'inputHint',
}

function MailInFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const source = form.values.settings.source as { kind: (typeof MAIL_SOURCES)[number] }
  const input = (path: string): object => form.getInputProps(`settings.${path}`)
  return (
    <>
      <Group grow align="flex-start">
        <Select
          label={t('mailIn.source')}
          data={optionsOf(MAIL_SOURCES, (kind) => t(`mailIn.source.${kind}`))}
          value={source.kind}
          onChange={(kind) => kind && form.setFieldValue('settings.source', { ...source, ...USUAL[kind], kind })}
        />
        {source.kind === 'maildir' ? (
          <TextInput label={t('mailIn.path')} {...input('source.path')} />
        ) : (
          <HostAndPort form={form} path="source" />
        )}
      </Group>
      {source.kind === 'imap' && (
        <>
          <Group grow align="flex-start">
            <Select
              label={t('mail.security')}
              data={optionsOf(MAIL_SECURITIES, (value) => t(`mail.security.${value}`))}
              {...input('source.security')}
            />
            <TextInput label={t('mailIn.folder')} {...input('source.folder')} />
          </Group>
          <Credentials form={form} isRequired />
        </>
      )}
      {source.kind === 'smtp' && (
        <TagsInput
          label={t('mailIn.clients')}
          description={t('mailIn.clientsHint')}
          {...ADDRESS_LIST}
          {...input('source.clients')}
        />
      )}
      <TagsInput
        label={t('mailIn.senders')}
        description={t('mailIn.sendersHint')}
        {...ADDRESS_LIST}
        {...input('allowedSenders')}
      />
      <Group grow align="flex-end">
        <TextInput label={t('mailIn.domain')} description={t('mailIn.domainHint')} {...input('domain')} />
        <Whole form={form} path="perHour" label={t('mailIn.perHour')} />
      </Group>
    </>
  )
}
