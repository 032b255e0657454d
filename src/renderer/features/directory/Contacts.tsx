import { Group, Switch, TextInput } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import type { ContactFields } from '../../../shared/directory.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { DataList, RowButton, type Column } from '../../ui/DataList.tsx'
import { NEW, RecordDialog } from '../../ui/RecordDialog.tsx'
import { SearchSelect } from '../../ui/SearchSelect.tsx'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useAreas } from '../areas/queries.ts'
import { ImportButton } from '../imports/ImportDialog.tsx'
import { institutionOptions, useContacts, useInstitutions, type Contact, type Institution } from './queries.ts'

export function ContactList(): ReactNode {
  const t = useT()
  const { user, can } = useSession()
  const contacts = useContacts()
  const institutions = useInstitutions()
  const { byId } = useAreas()
  const [editedId, setEditedId] = useState<string>()
  const edited = contacts.find(({ id }) => id === editedId)
  const manages = can('records.manage')
  const blank: ContactFields = {
    name: '',
    post: '',
    institutionId: null,
    phone: '',
    radio: '',
    email: '',
    areaId: user.jurisdiction,
    enabled: true,
  }
  const plain = (field: 'name' | 'post' | 'phone' | 'radio' | 'email', width: string): Column<Contact> => ({
    title: t(`field.${field}`),
    width,
    value: (contact) => contact[field],
  })
  const columns: Column<Contact>[] = [
    plain('name', '1.6fr'),
    plain('post', '1.3fr'),
    {
      title: t('field.institution'),
      width: '1.4fr',
      value: ({ institutionId }) => institutions.find(({ id }) => id === institutionId)?.name ?? '',
    },
    plain('phone', '130px'),
    plain('radio', '70px'),
    plain('email', '1.4fr'),
    { title: t('field.area'), width: '1.3fr', value: ({ areaId }) => byId.get(areaId ?? '')?.fullName ?? '' },
    {
      title: t('common.state'),
      width: '70px',
      value: ({ enabled }) => t(enabled ? 'directory.active' : 'directory.inactive'),
    },
  ]
  const toolbar = (
    <>
      {manages && <RowButton label={t('directory.newContact')} onClick={() => setEditedId(NEW)} />}
      {manages && <ImportButton kind="contacts" label={t('directory.importContacts')} />}
    </>
  )
  return (
    <>
      <DataList
        name={t('directory.contacts')}
        rows={contacts.filter(({ enabled }) => enabled || manages)}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('directory.noContacts')}
        rowHeight={36}
        toolbar={toolbar}
        onOpen={manages ? ({ id }) => setEditedId(id) : undefined}
      />
      {editedId && (
        <RecordDialog
          title={edited?.name ?? t('directory.newContact')}
          record={edited}
          values={edited ?? blank}
          save={(values, seen) => api.directory.saveContact.mutate({ ...values, seen })}
          onClose={() => setEditedId(undefined)}
        >
          {(form) => (
            <>
              <Group grow align="flex-start">
                <TextInput label={t('field.name')} data-autofocus {...form.getInputProps('name')} />
                <TextInput label={t('field.post')} {...form.getInputProps('post')} />
              </Group>
              <Group grow align="flex-start">
                <SearchSelect
                  label={t('field.institution')}
                  allowDeselect
                  data={institutionOptions(institutions, [form.values.institutionId])}
                  {...form.getInputProps('institutionId')}
                />
                <AreaSelect
                  label={t('field.area')}
                  noneLabel={t('areas.wholeCountry')}
                  {...form.getInputProps('areaId')}
                />
              </Group>
              <Group grow align="flex-start">
                {(['phone', 'radio', 'email'] as const).map((field) => (
                  <TextInput key={field} label={t(`field.${field}`)} {...form.getInputProps(field)} />
                ))}
              </Group>
              <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
            </>
          )}
        </RecordDialog>
      )}
    </>
  )
}

export function InstitutionList(): ReactNode {
  const t = useT()
  const manages = useSession().can('records.manage')
  const institutions = useInstitutions()
  const [editedId, setEditedId] = useState<string>()
  const edited = institutions.find(({ id }) => id === editedId)
  const columns: Column<Institution>[] = [
    { title: t('field.name'), width: '2fr', value: ({ name }) => name },
    { title: t('field.phone'), width: '1fr', value: ({ phone }) => phone },
    {
      title: t('common.state'),
      width: '90px',
      value: ({ enabled }) => t(enabled ? 'directory.active' : 'directory.inactive'),
    },
  ]
  const toolbar = <>{manages && <RowButton label={t('directory.newInstitution')} onClick={() => setEditedId(NEW)} />}</>
  return (
    <>
      <DataList
        name={t('directory.institutions')}
        rows={institutions}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('directory.noInstitutions')}
        rowHeight={36}
        toolbar={toolbar}
        onOpen={manages ? ({ id }) => setEditedId(id) : undefined}
      />
      {editedId && (
        <RecordDialog
          title={edited?.name ?? t('directory.newInstitution')}
          record={edited}
          values={edited ?? { name: '', phone: '', enabled: true }}
          save={(values, seen) => api.directory.saveInstitution.mutate({ ...values, seen })}
          onClose={() => setEditedId(undefined)}
        >
          {(form) => (
            <>
              <TextInput label={t('field.name')} data-autofocus {...form.getInputProps('name')} />
              <TextInput label={t('field.phone')} {...form.getInputProps('phone')} />
              <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
            </>
          )}
        </RecordDialog>
      )}
    </>
  )
}
