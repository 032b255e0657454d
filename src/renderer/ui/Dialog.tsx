import { Button, Group, Modal, Stack, Textarea } from '@mantine/core'
import type { ReactNode, SubmitEventHandler } from 'react'
import { z } from 'zod'
import { reasonField } from '../../shared/fields.ts'
import type { Message } from '../../shared/messages/index.ts'
import { useT } from '../app/i18n.ts'
import { useSubmission } from './action.ts'
import { Problems } from './Notice.tsx'

interface DialogProps {
  title: string
  onClose: () => void
  size?: number | string
  /** A stray Escape must not throw away what has been typed. */
  holdsInput?: boolean
  children: ReactNode
}

export function Dialog({ title, onClose, size = 'md', holdsInput = false, children }: DialogProps): ReactNode {
  const t = useT()
  return (
    <Modal
      opened
      onClose={onClose}
      title={<b>{title}</b>}
      size={size}
      closeOnEscape={!holdsInput}
      closeButtonProps={{ 'aria-label': t('common.close') }}
    >
      <Stack gap="sm">{children}</Stack>
    </Modal>
  )
}

/** A tall dialog scrolls, but never hides its buttons or why it was refused. */
export function DialogFooter({ children }: { children: ReactNode }): ReactNode {
  return (
    <Stack gap="sm" pos="sticky" bottom={0} py="sm" my={-6} bg="var(--mantine-color-body)" style={{ zIndex: 5 }}>
      {children}
    </Stack>
  )
}

interface FormDialogProps extends DialogProps {
  submission: {
    onSubmit: SubmitEventHandler<HTMLFormElement>
    pending: boolean
    problems: Message[]
    form: { isDirty: () => boolean }
  }
  /** Names the act. */
  act: string
}

export function FormDialog({ submission, act, children, ...dialog }: FormDialogProps): ReactNode {
  const t = useT()
  return (
    <Dialog {...dialog} holdsInput={submission.form.isDirty()}>
      <form onSubmit={submission.onSubmit} noValidate>
        <Stack gap="sm">
          {children}
          <DialogFooter>
            <Problems problems={submission.problems} />
            <Group justify="flex-end" gap={8}>
              <Button variant="default" onClick={dialog.onClose}>
                {t('common.back')}
              </Button>
              <Button type="submit" loading={submission.pending}>
                {act}
              </Button>
            </Group>
          </DialogFooter>
        </Stack>
      </form>
    </Dialog>
  )
}

interface ReasonDialogProps extends Omit<DialogProps, 'children'> {
  act: string
  submit: (reason: string) => Promise<unknown>
  children?: ReactNode
}

export function ReasonDialog({ submit, children, ...dialog }: ReasonDialogProps): ReactNode {
  const t = useT()
  const submission = useSubmission(
    { reason: '' },
    ({ reason }) => submit(reason).then(dialog.onClose),
    z.object({ reason: reasonField }),
  )
  return (
    <FormDialog {...dialog} submission={submission}>
      {children}
      <Textarea
        label={t('common.reason')}
        autosize
        minRows={2}
        data-autofocus
        {...submission.form.getInputProps('reason')}
      />
    </FormDialog>
  )
}
