import { Group, Select, Switch, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { OUTPUT_MODES, type OutputFields } from '../../../shared/outputs.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { optionsOf } from '../../ui/options.ts'
import { channelView } from './channels.ts'
import { ResponsibleInput } from './fields.tsx'

interface OutputDialogProps {
  output: OutputFields
  onClose: () => void
  onSaved: (saved: { id: string; name: string; enabled: boolean }) => void
}

export function OutputDialog({ output, onClose, onSaved }: OutputDialogProps): ReactNode {
  const t = useT()
  const { title, blank, complete, Fields, modeHint = 'modeHint' } = channelView(output.channel)
  const submission = useSubmission<OutputFields>(
    { responsible: [], ...output, settings: overBlank(blank, complete?.(output.settings) ?? output.settings) },
    async (values) => onSaved({ ...values, ...(await api.equipment.save.mutate(values)) }),
  )
  const { form } = submission
  return (
    <FormDialog
      title={t(title)}
      act={t(form.values.enabled ? 'equipment.saveAndTest' : 'common.save')}
      submission={submission}
      onClose={onClose}
      size={760}
    >
      <Group align="flex-start" wrap="nowrap">
        <TextInput flex={1} label={t('common.name')} data-autofocus {...form.getInputProps('name')} />
        <Select
          w={280}
          label={t('equipment.mode')}
          description={t(`equipment.${modeHint}.${form.values.mode}`)}
          inputWrapperOrder={['label', 'input', 'description', 'error']}
          data={optionsOf(OUTPUT_MODES, (mode) => t(`equipment.mode.${mode}`))}
          {...form.getInputProps('mode')}
        />
        <Switch mt={32} label={t('equipment.enabled')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
      </Group>
      <Fields form={form} />
      <ResponsibleInput {...form.getInputProps('responsible')} />
    </FormDialog>
  )
}

/** A stored TCP link has no serial fields, and the form needs both kinds' to let the user switch. */
function overBlank(blank: Record<string, unknown>, settings: Record<string, unknown>): Record<string, unknown> {
  const isGroup = (value: unknown): value is object =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
  return Object.fromEntries(
    Object.entries(blank).map(([key, empty]) => {
      const stored = settings[key]
      return [key, isGroup(empty) && isGroup(stored) ? { ...empty, ...stored } : (stored ?? empty)]
    }),
  )
}
