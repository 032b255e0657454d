import type { UseFormReturnType } from '@mantine/form'
import type { ReactNode } from 'react'
import type { Seen } from '../../shared/fields.ts'
import { useT } from '../app/i18n.ts'
import { useSubmission } from './action.ts'
import { FormDialog } from './Dialog.tsx'
import { useBase } from './rebase.tsx'

interface RecordDialogProps<Values> {
  title: string
  size?: number
  /** The record as the station has it now, or undefined for a new one. */
  record: Seen
  values: Values
  save: (values: Values, seen: Seen) => Promise<unknown>
  onClose: () => void
  children: (form: UseFormReturnType<Values>) => ReactNode
}

/** Creates or edits one record of a list: an event, a contact, an area. */
export function RecordDialog<Values extends Record<string, unknown>>({
  title,
  size,
  record,
  values,
  save,
  onClose,
  children,
}: RecordDialogProps<Values>): ReactNode {
  const t = useT()
  const base = useBase(values, record?.revision ?? 0)
  const submission = useSubmission(values, (edited) =>
    save(edited, record && { id: record.id, revision: base.revision }).then(onClose),
  )
  return (
    <FormDialog title={title} act={t('common.save')} submission={submission} onClose={onClose} size={size ?? 'lg'}>
      {children(submission.form)}
      {base.notice(submission.form)}
    </FormDialog>
  )
}

/** The id of the record whose dialog is open. This one stands for a new record. */
export const NEW = 'new'
