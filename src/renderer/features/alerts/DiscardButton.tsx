import { Button, Text } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'

export function DiscardButton({ id }: { id: string }): ReactNode {
  const t = useT()
  const [, navigate] = useLocation()
  const [asking, setAsking] = useState(false)
  const submission = useSubmission({}, () => api.alerts.discard.mutate({ id }).then(() => navigate('/alerts')))
  return (
    <>
      <Button variant="default" onClick={() => setAsking(true)}>
        {t('composer.discard')}
      </Button>
      {asking && (
        <FormDialog
          title={t('composer.discard')}
          act={t('composer.discard')}
          submission={submission}
          onClose={() => setAsking(false)}
        >
          <Text>{t('composer.discardQuestion')}</Text>
        </FormDialog>
      )}
    </>
  )
}
