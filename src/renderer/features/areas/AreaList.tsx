import { Autocomplete, Group, NumberInput, Switch, TagsInput, TextInput } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import type { Area } from '../../../shared/areas.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { DataList, RowButton, type Column } from '../../ui/DataList.tsx'
import { NEW, RecordDialog } from '../../ui/RecordDialog.tsx'
import { ImportButton } from '../imports/ImportDialog.tsx'
import { AreaSelect } from './AreaSelect.tsx'
import { useAreas } from './queries.ts'

export function AreaList(): ReactNode {
  const t = useT()
  const { all, byId } = useAreas()
  const [editedId, setEditedId] = useState<string>()
  const columns: Column<Area>[] = [
    { title: t('common.name'), width: '2fr', value: ({ name }) => name },
    { title: t('areas.level'), width: '110px', value: ({ level }) => level },
    { title: t('areas.parent'), width: '1.6fr', value: ({ parentId }) => byId.get(parentId ?? '')?.name ?? '' },
    { title: t('areas.code'), width: '100px', value: ({ codes }) => codes[0]?.code ?? '' },
    { title: t('areas.aliases'), width: '2fr', value: ({ aliases }) => aliases.join('; ') },
    { title: t('areas.population'), width: '100px', value: ({ population }) => population ?? '' },
  ]
  const toolbar = (
    <>
      <RowButton label={t('areas.new')} onClick={() => setEditedId(NEW)} />
      <ImportButton kind="areas" label={t('areas.import')} />
    </>
  )
  return (
    <>
      <DataList
        name={t('areas.title')}
        rows={all}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('common.loading')}
        rowHeight={34}
        toolbar={toolbar}
        onOpen={({ id }) => setEditedId(id)}
      />
      {editedId && <AreaDialog area={byId.get(editedId)} onClose={() => setEditedId(undefined)} />}
    </>
  )
}

function AreaDialog({ area, onClose }: { area: Area | undefined; onClose: () => void }): ReactNode {
  const t = useT()
  const { levels } = useAreas()
  const {
    name = '',
    level = '',
    parentId = null,
    aliases = [],
    population = null,
    enabled = true,
    codes: [main, ...others] = [],
  } = area ?? {}
  return (
    <RecordDialog
      title={area?.fullName ?? t('areas.new')}
      record={area}
      values={{
        name,
        level,
        parentId,
        aliases,
        enabled,
        population: population ?? '',
        codes: [main ?? { scheme: '', code: '' }],
      }}
      save={(values, seen) =>
        api.areas.save.mutate({
          ...values,
          seen,
          population: values.population === '' ? null : Number(values.population),
          codes: [...values.codes.filter(({ code }) => code !== ''), ...others],
        })
      }
      onClose={onClose}
    >
      {(form) => (
        <>
          <Group grow align="flex-start">
            <TextInput label={t('common.name')} data-autofocus {...form.getInputProps('name')} />
            <Autocomplete label={t('areas.level')} data={levels} {...form.getInputProps('level')} />
          </Group>
          <AreaSelect
            label={t('areas.parent')}
            noneLabel={t('areas.noParent')}
            readOnly={area !== undefined}
            {...form.getInputProps('parentId')}
          />
          <Group grow align="flex-start">
            <TextInput label={t('areas.code')} {...form.getInputProps('codes.0.code')} />
            <TextInput label={t('areas.scheme')} {...form.getInputProps('codes.0.scheme')} />
            <NumberInput
              label={t('areas.population')}
              allowDecimal={false}
              allowNegative={false}
              {...form.getInputProps('population')}
            />
          </Group>
          <TagsInput label={t('areas.aliases')} {...form.getInputProps('aliases')} />
          <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
        </>
      )}
    </RecordDialog>
  )
}
