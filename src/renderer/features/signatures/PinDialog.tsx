import { Code, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { api, problemsIn, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'

interface PinDialogProps {
  sender: string
  /** A certificate or a public key, in base64. */
  file: string
  onPinned?: (() => void) | undefined
  onClose: () => void
}

export function PinDialog({ sender, file, onPinned, onClose }: PinDialogProps): ReactNode {
  const t = useT()
  const { data: fingerprint, error } = useLive([], ['fingerprint', file], () =>
    api.signatures.fingerprint.mutate({ file }),
  )
  const submission = useSubmission({ sender }, async (values) => {
    await api.signatures.pin.mutate({ ...values, file })
    onClose()
    onPinned?.()
  })
  return (
    <FormDialog title={t('keys.trust')} act={t('keys.trustAct')} submission={submission} onClose={onClose} size="lg">
      {fingerprint && <Notice tone="warn">{t('keys.compare')}</Notice>}
      {fingerprint && <Fingerprint text={fingerprint} />}
      <Problems problems={problemsIn(error)} />
      <TextInput
        label={t('keys.sender')}
        description={t('keys.senderHint')}
        data-autofocus
        {...submission.form.getInputProps('sender')}
      />
    </FormDialog>
  )
}

export function Fingerprint({ text }: { text: string }): ReactNode {
  return (
    <Code block fz="sm">
      {text.replace(/^(.{39}) /, '$1\n')}
    </Code>
  )
}
