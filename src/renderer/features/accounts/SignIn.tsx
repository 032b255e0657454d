import { Button, Divider, Group, Stack, Text, TextInput, UnstyledButton } from '@mantine/core'
import type { ReactNode } from 'react'
import type { StationProfile } from '../../../shared/profile.ts'
import { api, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { changeOfUser } from '../../app/session.ts'
import { useAction, useSubmission } from '../../ui/action.ts'
import { Doorway } from '../../ui/Doorway.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { Secret } from '../../ui/Secret.tsx'

import { forgetWorkingEvent } from '../incidents/working-event.tsx'
import { noteActivity } from './idle.ts'

async function signIn({ userName, password }: { userName: string; password: string }): Promise<void> {
  await api.accounts.signIn.mutate({ userName, password })
  noteActivity()
  forgetWorkingEvent()
  await changeOfUser()
}

export function SignIn({
  station,
  demoAccounts,
}: {
  station: StationProfile
  demoAccounts: Answers['session']['state']['demoAccounts']
}): ReactNode {
  const t = useT()
  const { form, onSubmit, pending, problems } = useSubmission({ userName: '', password: '' }, signIn)
  const enterDemo = useAction(signIn)
  const isExercise = station.mode === 'exercise'
  return (
    <Doorway
      title={station.name}
      subtitle={t(station.demo ? 'frame.demo' : isExercise ? 'frame.exercise' : 'setup.tagline')}
      isExercise={isExercise}
    >
      <form onSubmit={onSubmit} noValidate>
        <Stack gap="sm">
          <TextInput
            label={t('accounts.userName')}
            autoComplete="username"
            autoFocus
            {...form.getInputProps('userName')}
          />
          <Secret label={t('accounts.password')} autoComplete="current-password" {...form.getInputProps('password')} />
          <Problems problems={[...problems, ...enterDemo.problems]} />
          <Button type="submit" loading={pending || enterDemo.pending}>
            {t('accounts.signIn')}
          </Button>
        </Stack>
      </form>
      {demoAccounts.length > 0 && (
        <Stack gap={6}>
          <Divider label={t('accounts.demo')} />
          {demoAccounts.map((account) => (
            <UnstyledButton key={account.userName} className="card-link" py={6} onClick={() => enterDemo.run(account)}>
              <Group justify="space-between" gap={0}>
                <Text fw={600}>{account.name}</Text>
                <Text size="xs" c="dimmed">
                  {account.grants
                    .filter((grant) => grant !== 'radio.use')
                    .map((grant) => t(`grant.${grant}`))
                    .join(' · ')}
                </Text>
              </Group>
              <Text c="dimmed">
                {t('accounts.demoPassword', { userName: account.userName, password: account.password })}
              </Text>
            </UnstyledButton>
          ))}
        </Stack>
      )}
    </Doorway>
  )
}
