import type { ReactNode } from 'react'
import { z } from 'zod'
import { passwordField } from '../../../shared/accounts.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Secret } from '../../ui/Secret.tsx'

/** A mistyped password would lock its owner out, so it is typed twice. */
export function repeatsPassword(schema: z.ZodObject): z.ZodType {
  return schema
    .extend({ repeated: z.string() })
    .refine(({ password, repeated }) => password === repeated, { error: 'account.passwordsDiffer', path: ['repeated'] })
}

export function PasswordDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useT()
  const submission = useSubmission(
    { current: '', password: '', repeated: '' },
    (values) => api.accounts.changePassword.mutate(values).then(onClose),
    repeatsPassword(z.object({ password: passwordField })),
  )
  const { form } = submission
  return (
    <FormDialog title={t('accounts.changePassword')} act={t('common.save')} submission={submission} onClose={onClose}>
      <Secret
        label={t('accounts.currentPassword')}
        autoComplete="current-password"
        data-autofocus
        {...form.getInputProps('current')}
      />
      <Secret label={t('accounts.newPassword')} {...form.getInputProps('password')} />
      <Secret label={t('accounts.repeatPassword')} {...form.getInputProps('repeated')} />
    </FormDialog>
  )
}
