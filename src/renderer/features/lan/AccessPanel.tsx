import { Code, Divider, Group, NumberInput, Select, Stack, Switch, Text, Title } from '@mantine/core'
import { useEffect, useEffectEvent, type ReactNode } from 'react'
import { EVERY_ADDRESS, lanSettingsSchema } from '../../../shared/lan.ts'
import { distinct } from '../../../shared/text.ts'
import { api, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { Labelled } from '../../ui/Labelled.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { WHOLE } from '../../ui/numbers.tsx'
import { Panel } from '../../ui/Page.tsx'
import { SaveRow } from '../profile/SaveRow.tsx'

type Status = Answers['lan']['status']

export function AccessPanel({ status }: { status: Status }): ReactNode {
  const t = useT()
  return (
    <Panel label={t('lan.access')}>
      <Title order={2}>{t('lan.access')}</Title>
      <Text c="dimmed">{t('lan.accessHint')}</Text>
      <Settings status={status} />
      {status.isListening && <Directions status={status} />}
    </Panel>
  )
}

function Settings({ status: { settings, ownAddresses, desks } }: { status: Status }): ReactNode {
  const t = useT()
  const { form, onSubmit, ...submission } = useSubmission(
    settings,
    (values) => api.lan.save.mutate(values),
    lanSettingsSchema,
  )
  const show = useEffectEvent((stored: Status['settings']) => form.setValues(stored))
  // Another administrator's change must not be undone from a stale form.
  useEffect(() => show(settings), [settings])
  const labels: Record<string, string> = {
    [EVERY_ADDRESS]: t('lan.everyAddress'),
    '::': t('lan.everyAddress6'),
    '127.0.0.1': t('lan.onlyHere'),
  }
  const addresses = distinct([EVERY_ADDRESS, '::', ...ownAddresses, '127.0.0.1', settings.address])
  const isStored = JSON.stringify(form.values) === JSON.stringify(settings)
  return (
    <form onSubmit={onSubmit}>
      <Stack gap="xs">
        <Switch label={t('lan.enabled')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
        <Group gap="xs" align="flex-start" wrap="nowrap">
          <Select
            label={t('lan.address')}
            flex={1}
            allowDeselect={false}
            data={addresses.map((value) => ({ value, label: labels[value] ?? value }))}
            {...form.getInputProps('address')}
          />
          <NumberInput label={t('lan.port')} w={180} {...WHOLE} {...form.getInputProps('port')} />
        </Group>
        {!isStored && desks > 0 && <Notice tone="warn">{t('lan.disconnects', { total: desks })}</Notice>}
        <SaveRow submission={submission} isStored={isStored} />
      </Stack>
    </form>
  )
}

function Directions({ status: { urls, desks, certificate, unnamedAddresses } }: { status: Status }): ReactNode {
  const t = useT()
  return (
    <>
      <Divider />
      <Text fw={600}>{t('lan.desks', { total: desks })}</Text>
      <Labelled label={t('lan.urls')}>{urls.join('\n')}</Labelled>
      {unnamedAddresses.length > 0 && (
        <Notice tone="warn">{t('lan.unnamed', { addresses: unnamedAddresses.join(', ') })}</Notice>
      )}
      {urls[0] && certificate && (
        <Labelled label={t('lan.command')}>
          <Code block style={{ whiteSpace: 'pre-wrap', wordBreak: 'break-all', userSelect: 'all' }}>
            {`atalaya --station=${urls[0]} --fingerprint=${certificate.fingerprint.replaceAll(':', '')}`}
          </Code>
        </Labelled>
      )}
    </>
  )
}
