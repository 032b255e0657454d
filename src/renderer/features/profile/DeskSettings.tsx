import { NumberInput, Stack, Switch } from '@mantine/core'
import type { ReactNode } from 'react'
import { deskSettingsSchema } from '../../../shared/profile.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { SaveRow } from './SaveRow.tsx'

export function DeskSettings(): ReactNode {
  const t = useT()
  const { station, can } = useSession()
  const readOnly = !can('station.configure')
  const { form, onSubmit, ...submission } = useSubmission(
    station.desk,
    (values) => api.profile.changeDesk.mutate(values),
    deskSettingsSchema,
  )
  return (
    <form onSubmit={onSubmit} noValidate>
      <Stack gap="sm">
        {(['unansweredMinutes', 'graceMinutes', 'idleMinutes'] as const).map((field) => (
          <NumberInput
            key={field}
            label={t(`field.${field}`)}
            readOnly={readOnly}
            allowDecimal={false}
            allowNegative={false}
            {...form.getInputProps(field)}
          />
        ))}
        <Switch
          label={t('field.swapColours')}
          disabled={readOnly}
          {...form.getInputProps('swapColours', { type: 'checkbox' })}
        />
        <SaveRow submission={submission} isStored={JSON.stringify(form.values) === JSON.stringify(station.desk)} />
      </Stack>
    </form>
  )
}
