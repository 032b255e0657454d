import { Checkbox, Group, NumberInput, Switch, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { ALERT_SOURCES, isOneOf, type SourceFields } from '../../../shared/sources.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'

export type EditedSource = SourceFields & { id?: string }

interface SourceDialogProps {
  source: EditedSource
  onSaved: (id: string, fields: SourceFields) => void
  onClose: () => void
}

export function SourceDialog({ source, onSaved, onClose }: SourceDialogProps): ReactNode {
  const t = useT()
  const { kind } = source
  const submission = useSubmission<{ [Key in keyof EditedSource]: EditedSource[Key] }>(source, async (values) => {
    const { id } = await api.sources.save.mutate(values)
    onClose()
    onSaved(id, values)
  })
  const { form } = submission
  const isVisited = form.values.enabled && form.values.address.trim() !== ''
  return (
    <FormDialog
      title={t(`source.kind.${kind}`)}
      act={t(isVisited ? 'equipment.saveAndTest' : 'common.save')}
      submission={submission}
      onClose={onClose}
      size="lg"
    >
      <Group align="flex-start" wrap="nowrap">
        <TextInput flex={1} label={t('common.name')} data-autofocus {...form.getInputProps('name')} />
        <Switch mt={32} label={t('source.enabled')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
      </Group>
      <TextInput
        label={t(kind === 'cap-folder' ? 'source.path' : 'source.address')}
        description={t(`source.hint.${kind}`)}
        {...form.getInputProps('address')}
      />
      {kind === 'wms' && <TextInput label={t('source.wmsLayers')} {...form.getInputProps('wmsLayers')} />}
      {kind !== 'cap-folder' && (
        <NumberInput
          label={t('source.minutes')}
          allowDecimal={false}
          allowNegative={false}
          {...form.getInputProps('minutes')}
        />
      )}
      {isOneOf(ALERT_SOURCES, kind) &&
        (['isNational', 'onlyTrusted'] as const).map((name) => (
          <Checkbox
            key={name}
            label={t(`source.${name}`)}
            description={t(`source.${name}.hint`)}
            {...form.getInputProps(name, { type: 'checkbox' })}
          />
        ))}
    </FormDialog>
  )
}
