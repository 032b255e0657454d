import { Button, Group, Stack, Text, TextInput, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { profileChangeSchema } from '../../../shared/profile.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction, useSubmission } from '../../ui/action.ts'
import { Problems } from '../../ui/Notice.tsx'
import { Page, Panel } from '../../ui/Page.tsx'
import { Letterhead } from '../reports/Letterhead.tsx'
import { DeskSettings } from './DeskSettings.tsx'
import { SaveRow } from './SaveRow.tsx'
import { TimeZoneSelect } from './TimeZoneSelect.tsx'

export function StationPage(): ReactNode {
  const t = useT()
  const { station, can } = useSession()
  const pages = [
    ['exercise.start', 'drills', 'drills.title'],
    ['station.configure', 'lan', 'lan.title'],
    ['station.configure', 'backups', 'backups.title'],
  ] as const
  const actions = pages
    .filter(([needs]) => can(needs))
    .map(([, path, title]) => (
      <Button key={path} variant="default" component={Link} href={`/station/${path}`}>
        {t(title)}
      </Button>
    ))
  return (
    <Page title={t('nav.station')} help="station" actions={actions}>
      <Panel label={t('profile.mode')} style={{ flex: 'none' }}>
        <Title order={2}>{t('profile.mode')}</Title>
        <Text>{t(`profile.mode.${station.mode}`)}</Text>
        {station.demo ? <Text c="dimmed">{t('station.demoIsExercise')}</Text> : <ModeSwitch />}
        {!station.demo && can('exercise.start') && <Text c="dimmed">{t('profile.exerciseOrDrill')}</Text>}
      </Panel>
      <div className="columns" style={{ gridTemplateColumns: '1.2fr 1.2fr 1fr' }}>
        <Panel label={t('profile.identity')}>
          <Title order={2}>{t('profile.identity')}</Title>
          <Identity />
        </Panel>
        <Panel label={t('incidents.settings')}>
          <Title order={2}>{t('incidents.settings')}</Title>
          <DeskSettings />
        </Panel>
        <Panel label={t('letterhead.title')}>
          <Title order={2}>{t('letterhead.title')}</Title>
          <Letterhead />
        </Panel>
      </div>
    </Page>
  )
}

export function ModeSwitch(): ReactNode {
  const t = useT()
  const { station, can } = useSession()
  const isLive = station.mode === 'live'
  const change = useAction(() => (isLive ? api.profile.startExercise : api.profile.endExercise).mutate())
  return (
    <Stack align="flex-start" gap={8}>
      <Button
        variant="default"
        disabled={!can(isLive ? 'exercise.start' : 'exercise.end')}
        loading={change.pending}
        onClick={() => change.run()}
      >
        {t(isLive ? 'profile.startExercise' : 'profile.endExercise')}
      </Button>
      <Problems problems={change.problems} />
    </Stack>
  )
}

function Identity(): ReactNode {
  const t = useT()
  const { station, can } = useSession()
  const { name, timeZone, sender, oid } = station
  const readOnly = !can('station.configure')
  const { form, onSubmit, ...submission } = useSubmission(
    { name, timeZone, sender, oid },
    (values) => api.profile.change.mutate(values),
    profileChangeSchema,
  )
  const isStored =
    form.values.name.trim() === name &&
    form.values.timeZone === timeZone &&
    form.values.sender.trim() === sender &&
    form.values.oid.trim().endsWith(oid) &&
    (oid !== '' || form.values.oid.trim() === '')
  return (
    <form onSubmit={onSubmit} noValidate>
      <Stack gap="sm">
        <TextInput
          label={t('profile.name')}
          description={t('profile.nameHint')}
          readOnly={readOnly}
          {...form.getInputProps('name')}
        />
        <Group grow align="flex-start">
          <TextInput
            label={t('profile.country')}
            readOnly
            variant="filled"
            value={t(`profile.country.${station.country}`)}
          />
          <TimeZoneSelect readOnly={readOnly} {...form.getInputProps('timeZone')} />
        </Group>
        <TextInput
          label={t('profile.sender')}
          description={t('profile.senderHint')}
          readOnly={readOnly}
          {...form.getInputProps('sender')}
        />
        <TextInput
          label={t('profile.oid')}
          description={t('profile.oidHint')}
          readOnly={readOnly}
          {...form.getInputProps('oid')}
        />
        <SaveRow submission={submission} isStored={isStored} />
      </Stack>
    </form>
  )
}
