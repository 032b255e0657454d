import { Checkbox, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { invitedSchema, type Invited } from '../../../shared/sync.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { download } from '../../ui/download.ts'
import { Notice } from '../../ui/Notice.tsx'
import { AreaSelect } from '../areas/AreaSelect.tsx'

const BLANK: Invited = { name: '', jurisdiction: null, isCentre: false }

export function InviteDialog({ mayMakeCentre, onClose }: { mayMakeCentre: boolean; onClose: () => void }): ReactNode {
  const t = useT()
  const submission = useSubmission(
    BLANK,
    async (invited) => {
      download(
        `${invited.name.trim()}.atalaya-invitation`,
        'application/octet-stream',
        await api.sync.invite.mutate(invited),
      )
      onClose()
    },
    invitedSchema,
  )
  const { form } = submission
  return (
    <FormDialog title={t('network.invite')} act={t('network.saveInvitation')} submission={submission} onClose={onClose}>
      <TextInput label={t('common.name')} data-autofocus {...form.getInputProps('name')} />
      <AreaSelect
        label={t('network.territory')}
        noneLabel={t('accounts.national')}
        {...form.getInputProps('jurisdiction')}
      />
      {mayMakeCentre && (
        <Checkbox label={t('network.isCentre')} {...form.getInputProps('isCentre', { type: 'checkbox' })} />
      )}
      <Notice tone="warn">{t('network.inviteHint')}</Notice>
    </FormDialog>
  )
}
