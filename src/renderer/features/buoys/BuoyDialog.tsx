import { Group, NumberInput, Select, Switch, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { formatPosition } from '../../../shared/coordinates.ts'
import { buoyFieldsSchema } from '../../../shared/tsunami/buoys.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { DecimalInput, requiredPosition, WHOLE } from '../../ui/numbers.tsx'
import { usePeers } from '../routing/queries.ts'
import { useSources } from '../sources/queries.ts'
import type { BuoyRow } from './queries.ts'

/** The peers and polled sources that can bring a buoy's data. */
export function useInputs(): { value: string; label: string }[] {
  const polled = useSources().data?.filter(({ kind }) => kind === 'ndbc') ?? []
  return [...usePeers(), ...polled].map(({ id, name }) => ({ value: id, label: name }))
}

export function BuoyDialog({ buoy, onClose }: { buoy?: BuoyRow; onClose: () => void }): ReactNode {
  const t = useT()
  const inputs = useInputs()
  const fields = buoyFieldsSchema.parse(buoy ?? { name: '-', code: '', position: [0, 0] })
  const submission = useSubmission(
    { ...fields, name: buoy?.name ?? '', position: buoy ? formatPosition(buoy.position) : '' },
    (values) =>
      api.buoys.save.mutate({ ...values, id: buoy?.id, position: requiredPosition(values.position) }).then(onClose),
  )
  const { form } = submission
  return (
    <FormDialog
      title={buoy ? t('buoy.named', { name: buoy.name }) : t('buoy.add')}
      act={t('common.save')}
      submission={submission}
      onClose={onClose}
      size={680}
    >
      <Group align="flex-start" wrap="nowrap">
        <TextInput flex={1} label={t('common.name')} data-autofocus {...form.getInputProps('name')} />
        <Switch mt={32} label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
      </Group>
      <TextInput label={t('buoy.mooring')} description={t('buoy.positionHint')} {...form.getInputProps('position')} />
      <Group grow align="flex-start">
        <Select
          label={t('buoy.input')}
          description={t('buoy.inputHint')}
          data={[{ value: '', label: t('buoy.anyInput') }, ...inputs]}
          {...form.getInputProps('inputId')}
          value={form.values.inputId ?? ''}
          onChange={(id: string | null) => form.setFieldValue('inputId', id === '' ? null : id)}
        />
        <TextInput label={t('buoy.code')} description={t('buoy.codeHint')} {...form.getInputProps('code')} />
      </Group>
      <Group grow align="flex-start">
        <NumberInput label={t('field.thresholdMm')} {...WHOLE} {...form.getInputProps('thresholdMm')} />
        <NumberInput label={t('field.silentHours')} {...WHOLE} {...form.getInputProps('silentHours')} />
      </Group>
      <Group grow align="flex-start">
        <DecimalInput label={t('field.leastVolts')} {...form.getInputProps('leastVolts')} />
        <DecimalInput label={t('field.watchCircleKm')} {...form.getInputProps('watchCircleKm')} />
      </Group>
    </FormDialog>
  )
}
