import { Autocomplete, Button, Group, Select, Switch, Textarea, TextInput } from '@mantine/core'
import { IconPlus } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { EVENT_TYPES, type EventFields } from '../../../shared/incidents/records.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { DataList, TwoLines, type Column } from '../../ui/DataList.tsx'
import { optionsOf } from '../../ui/options.ts'
import { Page } from '../../ui/Page.tsx'
import { NEW, RecordDialog } from '../../ui/RecordDialog.tsx'
import { useTime } from '../../ui/time.ts'
import { useTypedTime } from '../../ui/typed-time.ts'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useAreas } from '../areas/queries.ts'
import { useInstitutions } from '../directory/queries.ts'
import { useEvents, type WorkEvent } from './queries.ts'

export function EventsPage(): ReactNode {
  const t = useT()
  const time = useTime()
  const events = useEvents()
  const { byId } = useAreas()
  const [editedId, setEditedId] = useState<string>()
  const columns: Column<WorkEvent>[] = [
    { title: t('field.code'), width: '60px', value: ({ code }) => code },
    {
      title: t('field.name'),
      width: '3fr',
      value: ({ name }) => name,
      show: ({ name, description }) => <TwoLines first={name} second={description} />,
    },
    { title: t('field.type'), width: '160px', value: ({ type }) => t(`eventType.${type}`) },
    {
      title: t('field.startsAt'),
      width: '130px',
      value: ({ startsAt }) => time.sortable(startsAt),
      show: ({ startsAt }) => time.short(startsAt),
    },
    {
      title: t('field.area'),
      width: '1.2fr',
      value: ({ areaId }) => byId.get(areaId ?? '')?.fullName ?? t('areas.wholeCountry'),
    },
    { title: t('events.institution'), width: '1.5fr', value: ({ institution }) => institution },
    { title: t('common.state'), width: '80px', value: ({ open }) => t(open ? 'field.open' : 'events.closed') },
  ]
  const add = (
    <Button leftSection={<IconPlus size={16} />} onClick={() => setEditedId(NEW)}>
      {t('events.new')}
    </Button>
  )
  return (
    <Page title={t('nav.events')} help="incidents" actions={add}>
      <DataList
        name={t('nav.events')}
        rows={events}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('common.loading')}
        rowHeight={50}
        onOpen={({ id }) => setEditedId(id)}
      />
      {editedId && (
        <EventDialog event={events.find(({ id }) => id === editedId)} onClose={() => setEditedId(undefined)} />
      )}
    </Page>
  )
}

function EventDialog({ event, onClose }: { event: WorkEvent | undefined; onClose: () => void }): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const { user } = useSession()
  const institutions = useInstitutions().map(({ name }) => name)
  const blank: Omit<EventFields, 'startsAt'> = {
    type: 'contingency',
    name: '',
    description: '',
    institution: '',
    areaId: user.jurisdiction,
    open: true,
  }
  return (
    <RecordDialog
      title={event?.name ?? t('events.new')}
      record={event}
      values={{ ...blank, ...event, startsAt: event ? time.write(event.startsAt) : '' }}
      save={async (values, seen) =>
        api.incidents.saveEvent.mutate({
          ...values,
          seen,
          startsAt: time.read(values.startsAt, 'startsAt', event?.startsAt),
        })
      }
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput label={t('field.name')} data-autofocus {...form.getInputProps('name')} />
          <Group grow align="flex-start">
            <Select
              label={t('field.type')}
              data={optionsOf(EVENT_TYPES, (type) => t(`eventType.${type}`))}
              {...form.getInputProps('type')}
            />
            <TextInput
              label={t('field.startsAt')}
              placeholder={t('incidents.now')}
              title={t('incidents.timeHint')}
              {...form.getInputProps('startsAt')}
            />
          </Group>
          <Group grow align="flex-start">
            <AreaSelect label={t('field.area')} noneLabel={t('areas.wholeCountry')} {...form.getInputProps('areaId')} />
            <Autocomplete label={t('events.institution')} data={institutions} {...form.getInputProps('institution')} />
          </Group>
          <Textarea label={t('field.description')} autosize minRows={2} {...form.getInputProps('description')} />
          <Switch label={t('field.open')} {...form.getInputProps('open', { type: 'checkbox' })} />
        </>
      )}
    </RecordDialog>
  )
}
