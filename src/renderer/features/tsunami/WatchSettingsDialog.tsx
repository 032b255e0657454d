import { Fieldset, Group, NumberInput, Select, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { RATINGS } from '../../../shared/tsunami/quakes.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { DecimalInput, WHOLE } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import { inRow, RowList } from '../../ui/RowList.tsx'
import { useProvinces } from '../areas/queries.ts'
import type { WatchSetup } from './queries.ts'

export function WatchSettingsDialog({ setup, onClose }: { setup: WatchSetup; onClose: () => void }): ReactNode {
  const t = useT()
  const provinces = useProvinces().data?.map(({ id, name }) => ({ value: id, label: name })) ?? []
  const { ratings, towns, centre } = setup
  const submission = useSubmission({ ratings, towns, centre }, (values) =>
    api.tsunami.saveSettings.mutate(values).then(onClose),
  )
  const { form } = submission
  const place = (path: string): ReactNode => (
    <>
      <TextInput flex={1} {...inRow(t('common.name'))} {...form.getInputProps(`${path}.name`)} />
      <DecimalInput
        w={105}

        {...inRow(t('sirens.latitude'))}
        {...form.getInputProps(`${path}.position.1`)}
      />
      <DecimalInput
        w={105}

        {...inRow(t('sirens.longitude'))}
        {...form.getInputProps(`${path}.position.0`)}
      />
    </>
  )
  return (
    <FormDialog
      title={t('common.settings')}
      act={t('common.save')}
      submission={submission}
      onClose={onClose}
      size={760}
    >
      <RowList
        form={form}
        list="ratings"
        label={t('rating.table')}
        hint={t('rating.tableHint')}
        addLabel={t('rating.add')}
        blankRow={() => ({ fromMagnitude: 7, shallowerThanKm: 100, withinKm: 300, rating: 'near' })}
      >
        {(row) => (
          <>
            <DecimalInput
              w={110}

              leftSection="M ≥"
              leftSectionWidth={40}
              {...inRow(t('quake.magnitude'))}
              {...form.getInputProps(`${row}.fromMagnitude`)}
            />
            <NumberInput
              w={130}
              {...WHOLE}
              prefix="↓ < "
              suffix=" km"
              {...inRow(t('quake.depthKm'))}
              {...form.getInputProps(`${row}.shallowerThanKm`)}
            />
            <NumberInput
              w={150}
              {...WHOLE}
              prefix="↔ ≤ "
              suffix=" km"
              {...inRow(t('rating.withinKm'))}
              {...form.getInputProps(`${row}.withinKm`)}
            />
            <Select
              flex={1}
              {...inRow(t('rating.rating'))}
              data={optionsOf(RATINGS, (rating) => t(`rating.${rating}`))}
              {...form.getInputProps(`${row}.rating`)}
            />
          </>
        )}
      </RowList>
      <RowList
        form={form}
        list="towns"
        label={t('quake.towns')}
        hint={t('quake.townsHint')}
        addLabel={t('quake.addTown')}
        blankRow={() => ({ name: '', position: ['', ''], areaId: '' })}
      >
        {(row) => (
          <>
            {place(row)}
            <Select w={170} {...inRow(t('field.area'))} data={provinces} {...form.getInputProps(`${row}.areaId`)} />
          </>
        )}
      </RowList>
      <Fieldset legend={t('quake.centre')} p="xs">
        <Group gap={6} wrap="nowrap" align="flex-start">
          {place('centre')}
        </Group>
      </Fieldset>
    </FormDialog>
  )
}
