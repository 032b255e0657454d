import { Group, MultiSelect, NumberInput, Select, Switch, TextInput } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { LIST_KINDS } from '../../../shared/radio.ts'
import { api } from '../../app/api.ts'
import { WHOLE } from '../../ui/numbers.tsx'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { DataList, RowButton, type Column } from '../../ui/DataList.tsx'
import { optionsOf, withoutAccents } from '../../ui/options.ts'
import { NEW, RecordDialog } from '../../ui/RecordDialog.tsx'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useAreas } from '../areas/queries.ts'
import { ImportButton } from '../imports/ImportDialog.tsx'
import type { FleetView, Radio, RadioList } from './queries.ts'

const SEARCHED = { searchable: true, filter: withoutAccents, hidePickedOptions: true }

export function useStateColumn(): Column<{ enabled: boolean }> {
  const t = useT()
  return {
    title: t('common.state'),
    width: '80px',
    value: ({ enabled }) => t(enabled ? 'directory.active' : 'directory.inactive'),
  }
}

/** Its columns are those that an import reads. */
export function RadioTable({ fleet }: { fleet: FleetView }): ReactNode {
  const t = useT()
  const manages = useSession().can('records.manage')
  const { byId } = useAreas()
  const [editedId, setEditedId] = useState<string>()
  const memberships = (isPost: boolean): Column<Radio> => ({
    title: t(isPost ? 'field.posts' : 'field.lists'),
    width: '1.3fr',
    value: ({ id }) =>
      fleet.lists
        .flatMap(({ kind, name, radioIds }) => ((kind === 'post') === isPost && radioIds.includes(id) ? name : []))
        .join('; '),
  })
  const columns: Column<Radio>[] = [
    { title: t('field.ssi'), width: '80px', value: ({ ssi }) => ssi },
    { title: t('radio.aliasTitle'), width: '1.3fr', value: ({ name }) => name },
    { title: t('field.mailbox'), width: '1.2fr', value: ({ mailbox }) => mailbox },
    memberships(true),
    memberships(false),
    { title: t('field.area'), width: '1.1fr', value: ({ areaId }) => byId.get(areaId ?? '')?.fullName ?? '' },
    useStateColumn(),
  ]
  const toolbar = manages && (
    <>
      <RowButton label={t('radio.new')} onClick={() => setEditedId(NEW)} />
      <ImportButton kind="radios" label={t('radio.import')} />
    </>
  )
  return (
    <>
      <DataList
        name={t('radioTab.radios')}
        rows={fleet.radios.toSorted((a, b) => a.ssi - b.ssi)}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('radio.noRadios')}
        rowHeight={36}
        toolbar={toolbar}
        onOpen={manages ? ({ id }) => setEditedId(id) : undefined}
      />
      {editedId && <RadioDialog fleet={fleet} id={editedId} onClose={() => setEditedId(undefined)} />}
    </>
  )
}

interface RadioDialogProps {
  fleet: FleetView
  id?: string
  /** For a new one. */
  ssi?: number | undefined
  onClose: () => void
}

export function RadioDialog({ fleet, id = NEW, ssi, onClose }: RadioDialogProps): ReactNode {
  const t = useT()
  const edited = fleet.radios.find((radio) => radio.id === id)
  const listIds = fleet.lists.filter(({ radioIds }) => radioIds.includes(id)).map((list) => list.id)
  const blank = { ssi: ssi ?? ('' as const), name: '', mailbox: '', areaId: null as string | null, enabled: true }
  return (
    <RecordDialog
      title={edited?.name ?? t('radio.new')}
      record={edited}
      values={{ ...blank, ...edited, listIds }}
      save={(values, seen) => api.fleet.saveRadio.mutate({ ...values, ssi: values.ssi as number, seen })}
      onClose={onClose}
    >
      {(form) => (
        <>
          <Group align="flex-start" wrap="nowrap">
            <NumberInput
              w={130}
              label={t('field.ssi')}
              data-autofocus
              {...WHOLE}
              hideControls
              {...form.getInputProps('ssi')}
            />
            <TextInput flex={1} label={t('radio.aliasTitle')} {...form.getInputProps('name')} />
          </Group>
          <TextInput
            label={t('field.mailbox')}
            description={t('radio.mailboxHint')}
            {...form.getInputProps('mailbox')}
          />
          <AreaSelect label={t('radio.area')} noneLabel={t('radio.noArea')} {...form.getInputProps('areaId')} />
          <MultiSelect
            label={t('radioTab.lists')}
            {...SEARCHED}
            data={fleet.lists.map((list) => ({ value: list.id, label: `${t(`listKind.${list.kind}`)}: ${list.name}` }))}
            {...form.getInputProps('listIds')}
          />
          <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
        </>
      )}
    </RecordDialog>
  )
}

export function ListTable({ fleet }: { fleet: FleetView }): ReactNode {
  const t = useT()
  const manages = useSession().can('records.manage')
  const [editedId, setEditedId] = useState<string>()
  const edited = fleet.lists.find(({ id }) => id === editedId)
  const names = new Map(fleet.radios.map(({ ssi, name }) => [ssi, name]))
  const columns: Column<RadioList>[] = [
    { title: t('field.name'), width: '1fr', value: ({ name }) => name },
    { title: t('field.type'), width: '130px', value: ({ kind }) => t(`listKind.${kind}`) },
    { title: t('field.ssi'), width: '80px', value: ({ ssi }) => ssi ?? '' },
    { title: t('field.mailbox'), width: '1fr', value: ({ mailbox }) => mailbox },
    {
      title: t('field.radioIds'),
      width: '2.4fr',
      value: ({ members }) => members.map((ssi) => names.get(ssi)).join('; '),
    },
    useStateColumn(),
  ]
  const blank = {
    kind: 'list' as RadioList['kind'],
    name: '',
    mailbox: '',
    radioIds: [] as string[],
    postIds: [] as string[],
    enabled: true,
  }
  return (
    <>
      <DataList
        name={t('radioTab.lists')}
        rows={fleet.lists}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('radio.noLists')}
        rowHeight={36}
        toolbar={manages && <RowButton label={t('radio.newList')} onClick={() => setEditedId(NEW)} />}
        onOpen={manages ? ({ id }) => setEditedId(id) : undefined}
      />
      {editedId && (
        <RecordDialog
          title={edited?.name ?? t('radio.newList')}
          record={edited}
          values={{ ...blank, ...edited, ssi: edited?.ssi ?? ('' as const) }}
          save={({ ssi, postIds, ...values }, seen) =>
            api.fleet.saveList.mutate({
              ...values,
              seen,
              ssi: values.kind === 'talk-group' && ssi !== '' ? ssi : null,
              postIds: values.kind === 'list' ? postIds : [],
            })
          }
          onClose={() => setEditedId(undefined)}
        >
          {(form) => (
            <>
              <Group grow align="flex-start">
                <TextInput label={t('field.name')} data-autofocus {...form.getInputProps('name')} />
                <Select
                  label={t('field.type')}
                  disabled={Boolean(edited)}
                  data={optionsOf(LIST_KINDS, (kind) => t(`listKind.${kind}`))}
                  {...form.getInputProps('kind')}
                />
                {form.values.kind === 'talk-group' && (
                  <NumberInput label={t('radio.groupSsi')} {...WHOLE} hideControls {...form.getInputProps('ssi')} />
                )}
              </Group>
              <MultiSelect
                label={t('field.radioIds')}
                description={t(`listKind.${form.values.kind}.hint`)}
                {...SEARCHED}
                limit={100}
                data={fleet.radios.map(({ id, name, ssi }) => ({ value: id, label: `${name} (${ssi})` }))}
                {...form.getInputProps('radioIds')}
              />
              {form.values.kind === 'list' && (
                <MultiSelect
                  label={t('field.postIds')}
                  {...SEARCHED}
                  data={fleet.lists
                    .filter(({ kind }) => kind === 'post')
                    .map(({ id, name }) => ({ value: id, label: name }))}
                  {...form.getInputProps('postIds')}
                />
              )}
              <TextInput
                label={t('field.mailbox')}
                description={t('radio.mailboxHint')}
                {...form.getInputProps('mailbox')}
              />
              <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
            </>
          )}
        </RecordDialog>
      )}
    </>
  )
}
