import { Button, Center, Group, Stack, Text, Title } from '@mantine/core'
import { useMutation } from '@tanstack/react-query'
import { useEffect, type ReactNode } from 'react'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { Problems } from '../../ui/Notice.tsx'
import { Secret } from '../../ui/Secret.tsx'
import { noteActivity } from './idle.ts'

/** A reload leaves nothing of this person's screens in memory. */
export function useSignOut(): () => void {
  return useMutation({ mutationFn: () => api.accounts.signOut.mutate(), onSuccess: () => location.reload() }).mutate
}

/** Stands in for the page, which waits unchanged behind it. The header and the alarms stay. */
export function LockScreen(): ReactNode {
  const t = useT()
  const { user } = useSession()
  const signOut = useSignOut()
  const { form, onSubmit, pending, problems } = useSubmission({ password: '' }, (values) =>
    api.accounts.unlock.mutate(values).then(noteActivity),
  )
  useEffect(() => {
    // Dialogs and menus live outside the frame.
    document.body.dataset.locked = ''
    return () => document.body.removeAttribute('data-locked')
  }, [])
  return (
    <Center h="100%">
      <form onSubmit={onSubmit} noValidate className="panel">
        <Stack p="xl" w={420} gap="sm">
          <Title order={1}>{t('accounts.locked')}</Title>
          <Text c="dimmed">{t('accounts.lockedHint', { name: user.name })}</Text>
          <Secret
            label={t('accounts.password')}
            autoComplete="current-password"
            autoFocus
            {...form.getInputProps('password')}
          />
          <Problems problems={problems} />
          <Group justify="flex-end" gap={8}>
            <Button variant="default" onClick={() => signOut()}>
              {t('accounts.signOut')}
            </Button>
            <Button type="submit" loading={pending}>
              {t('accounts.unlock')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Center>
  )
}
