import { Button, Divider, Group, Select, Stack, Text, TextInput, UnstyledButton } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { z } from 'zod'
import { firstAdministratorSchema } from '../../../shared/accounts.ts'
import {
  COUNTRIES,
  newStationSchema,
  USUAL_TIME_ZONE,
  type NewStation,
  type StationProfile,
} from '../../../shared/profile.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction, useSubmission } from '../../ui/action.ts'
import { Doorway } from '../../ui/Doorway.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { optionsOf } from '../../ui/options.ts'
import { Secret } from '../../ui/Secret.tsx'
import { noteActivity } from '../accounts/idle.ts'
import { repeatsPassword } from '../accounts/PasswordDialog.tsx'
import { TimeZoneSelect } from './TimeZoneSelect.tsx'

/** `station` is set when `atalaya init` has made it, and only its administrator is missing. */
export function FirstRun({ station, offersDemo }: { station: StationProfile | null; offersDemo: boolean }): ReactNode {
  const t = useT()
  const [settingUp, setSettingUp] = useState(station !== null)
  const openDemo = useAction(async () => location.assign((await api.session.openDemo.mutate()).url))
  if (settingUp) return <SetUp station={station} onBack={() => setSettingUp(false)} />
  return (
    <Doorway title="Atalaya" subtitle={t('setup.tagline')}>
      {offersDemo && (
        <Choice
          title={t(openDemo.pending ? 'setup.demoStarting' : 'setup.demo')}
          detail={t('setup.demoDetail')}
          onClick={() => openDemo.run()}
        />
      )}
      <Choice title={t('setup.real')} detail={t('setup.realDetail')} onClick={() => setSettingUp(true)} />
      <Problems problems={openDemo.problems} />
    </Doorway>
  )
}

function Choice({ title, detail, onClick }: { title: string; detail: string; onClick: () => void }): ReactNode {
  return (
    <UnstyledButton className="card-link" p="md" onClick={onClick}>
      <Text fw={600} size="md">
        {title}
      </Text>
      <Text c="dimmed">{detail}</Text>
    </UnstyledButton>
  )
}

const setUpSchema = z.object({ station: newStationSchema, administrator: repeatsPassword(firstAdministratorSchema) })

function SetUp({ station, onBack }: { station: StationProfile | null; onBack: () => void }): ReactNode {
  const t = useT()
  const proposed: NewStation = station ?? { country: 'EC', name: '', timeZone: USUAL_TIME_ZONE.EC }
  const { form, onSubmit, pending, problems } = useSubmission(
    { station: proposed, administrator: { name: '', userName: '', password: '', repeated: '' } },
    (values) => api.session.setUp.mutate({ ...values, station: station ? null : values.station }).then(noteActivity),
    setUpSchema,
  )
  form.watch('station.country', ({ value }) => form.setFieldValue('station.timeZone', USUAL_TIME_ZONE[value]))
  return (
    <Doorway title={station?.name ?? t('setup.title')} subtitle={t('setup.tagline')}>
      <form onSubmit={onSubmit} noValidate>
        <Stack gap="sm">
          {!station && (
            <>
              <TextInput
                label={t('profile.name')}
                description={t('profile.nameHint')}
                autoFocus
                {...form.getInputProps('station.name')}
              />
              <Group grow align="flex-start">
                <Select
                  label={t('profile.country')}
                  data={optionsOf(COUNTRIES, (country) => t(`profile.country.${country}`))}
                  {...form.getInputProps('station.country')}
                />
                <TimeZoneSelect {...form.getInputProps('station.timeZone')} />
              </Group>
            </>
          )}
          <Divider label={t('setup.administrator')} labelPosition="left" />
          <Group grow align="flex-start">
            <TextInput label={t('accounts.fullName')} {...form.getInputProps('administrator.name')} />
            <TextInput
              label={t('accounts.userName')}
              autoComplete="username"
              {...form.getInputProps('administrator.userName')}
            />
          </Group>
          <Group grow align="flex-start">
            <Secret label={t('accounts.password')} {...form.getInputProps('administrator.password')} />
            <Secret label={t('accounts.repeatPassword')} {...form.getInputProps('administrator.repeated')} />
          </Group>
          <Problems problems={problems} />
          <Group justify="flex-end" gap={8}>
            <Button variant="default" onClick={onBack}>
              {t('common.back')}
            </Button>
            <Button type="submit" loading={pending}>
              {t(station ? 'setup.createAccount' : 'setup.create')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Doorway>
  )
}
