import { Checkbox, NumberInput, SimpleGrid, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import type { GatewaySettings } from '../../../shared/radio.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'

const NUMBERS = ['retryMinutes', 'answerMinutes', 'messageDays', 'positionDays', 'lettersPerHour'] as const

export function GatewaySettingsDialog({
  settings,
  onClose,
}: {
  settings: GatewaySettings
  onClose: () => void
}): ReactNode {
  const t = useT()
  const submission = useSubmission(settings, (values) => api.fleet.saveSettings.mutate(values).then(onClose))
  const { form } = submission
  return (
    <FormDialog title={t('common.settings')} act={t('common.save')} submission={submission} onClose={onClose} size="lg">
      <SimpleGrid cols={2} verticalSpacing="sm">
        {NUMBERS.map((field) => (
          <NumberInput
            key={field}
            label={t(`field.${field}`)}
            allowDecimal={false}
            allowNegative={false}
            {...form.getInputProps(field)}
          />
        ))}
        <TextInput label={t('field.incidentWord')} {...form.getInputProps('incidentWord')} />
      </SimpleGrid>
      <Checkbox label={t('field.asksRead')} {...form.getInputProps('asksRead', { type: 'checkbox' })} />
    </FormDialog>
  )
}
