import { FileInput, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { LARGEST_PEM_BYTES } from '../../../shared/lan.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { base64Of } from '../../ui/files.ts'
import { Labelled } from '../../ui/Labelled.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { Secret } from '../../ui/Secret.tsx'

interface Props {
  replaces: boolean
  onClose: () => void
}

export function GenerateDialog({
  ownNames,
  extraNames,
  replaces,
  onClose,
}: Props & { ownNames: string[]; extraNames: string[] }): ReactNode {
  const t = useT()
  const submission = useSubmission({ names: extraNames.join(', ') }, ({ names }) =>
    api.lan.generateCertificate.mutate({ names: names.split(/[\s,;]+/).filter(Boolean) }).then(onClose),
  )
  return (
    <FormDialog title={t('lan.generate')} act={t('lan.generateAct')} submission={submission} onClose={onClose}>
      <Labelled label={t('lan.included')}>{ownNames.join(', ')}</Labelled>
      <TextInput
        label={t('lan.extraNames')}
        description={t('lan.extraNamesHint')}
        data-autofocus
        {...submission.form.getInputProps('names')}
      />
      {replaces && <Notice tone="warn">{t('lan.replaces')}</Notice>}
    </FormDialog>
  )
}

export function SupplyDialog({ replaces, onClose }: Props): ReactNode {
  const t = useT()
  const submission = useSubmission(
    { certificate: null as File | null, key: null as File | null, passphrase: '' },
    async ({ certificate, key, passphrase }) => {
      if (!certificate) throw new Refusal('input.required', undefined, 'certificate')
      if (certificate.size > LARGEST_PEM_BYTES) throw new Refusal('lan.notCertificate', undefined, 'certificate')
      if (key && key.size > LARGEST_PEM_BYTES) throw new Refusal('key.notPrivate', undefined, 'key')
      const files = { certificate: await base64Of(certificate), key: key ? await base64Of(key) : '' }
      await api.lan.supplyCertificate.mutate({ ...files, passphrase })
      onClose()
    },
  )
  const { form } = submission
  return (
    <FormDialog title={t('lan.supply')} act={t('lan.supplyAct')} submission={submission} onClose={onClose}>
      <FileInput label={t('lan.certificateFile')} {...form.getInputProps('certificate')} />
      <FileInput label={t('lan.keyFile')} description={t('lan.keyFileHint')} {...form.getInputProps('key')} />
      <Secret label={t('lan.passphrase')} {...form.getInputProps('passphrase')} />
      {replaces && <Notice tone="warn">{t('lan.replaces')}</Notice>}
    </FormDialog>
  )
}
