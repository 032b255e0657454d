import { Checkbox, Group, Select, Switch, TagsInput, Textarea, TextInput } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { Refusal } from '../../../shared/messages/index.ts'
import { MEANINGS, statusCode, type StatusFields } from '../../../shared/radio.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { DataList, RowButton, type Column } from '../../ui/DataList.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { optionsOf } from '../../ui/options.ts'
import { NEW, RecordDialog } from '../../ui/RecordDialog.tsx'
import { useStateColumn } from './FleetTables.tsx'
import type { FleetView } from './queries.ts'
import { PartCounter } from './Writer.tsx'

const BLANK_STATUS: Omit<StatusFields, 'status'> = { name: '', meaning: 'other', enabled: true }

/** Programming software shows a status as four hex digits or as five decimal ones, so the length tells which. */
function readStatus(typed: string): number {
  const [, hex, decimal] = /^(?:(?:0x)?([\da-f]{4})|(\d{5}|0))$/i.exec(typed.trim()) ?? []
  if (hex === undefined && decimal === undefined) throw new Refusal('fleet.badStatus', undefined, 'status')
  return hex ? parseInt(hex, 16) : Number(decimal)
}

export function StatusTable({ fleet: { statuses } }: { fleet: FleetView }): ReactNode {
  const t = useT()
  const manages = useSession().can('records.manage')
  const [editedId, setEditedId] = useState<string>()
  const edited = statuses.find(({ id }) => id === editedId)
  const columns: Column<FleetView['statuses'][number]>[] = [
    { title: t('radio.hex'), width: '110px', value: ({ status }) => statusCode(status) },
    { title: t('radio.decimal'), width: '110px', value: ({ status }) => status },
    { title: t('field.name'), width: '1fr', value: ({ name }) => name },
    { title: t('field.meaning'), width: '1fr', value: ({ meaning }) => t(`meaning.${meaning}`) },
    useStateColumn(),
  ]
  return (
    <>
      <Notice tone="quiet">{t('radio.statusesHint')}</Notice>
      <DataList
        name={t('radioTab.statuses')}
        rows={statuses.toSorted((a, b) => a.status - b.status)}
        keyOf={({ id }) => id}
        columns={columns}
        empty=""
        rowHeight={36}
        toolbar={manages && <RowButton label={t('radio.newStatus')} onClick={() => setEditedId(NEW)} />}
        onOpen={manages ? ({ id }) => setEditedId(id) : undefined}
      />
      {editedId && (
        <RecordDialog
          title={edited?.name ?? t('radio.newStatus')}
          record={edited}
          values={{
            ...BLANK_STATUS,
            ...edited,
            status: edited ? statusCode(edited.status) : '',
          }}
          save={(values, seen) => api.fleet.saveStatus.mutate({ ...values, status: readStatus(values.status), seen })}
          onClose={() => setEditedId(undefined)}
        >
          {(form) => (
            <>
              <Group grow align="flex-start">
                <TextInput
                  label={t('field.status')}
                  placeholder="8003, 32771"
                  data-autofocus
                  {...form.getInputProps('status')}
                />
                <TextInput label={t('field.name')} {...form.getInputProps('name')} />
                <Select
                  label={t('field.meaning')}
                  data={optionsOf(MEANINGS, (each) => t(`meaning.${each}`))}
                  {...form.getInputProps('meaning')}
                />
              </Group>
              <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
            </>
          )}
        </RecordDialog>
      )}
    </>
  )
}

export function TemplateTable({ fleet: { templates } }: { fleet: FleetView }): ReactNode {
  const t = useT()
  const manages = useSession().can('records.manage')
  const [editedId, setEditedId] = useState<string>()
  const edited = templates.find(({ id }) => id === editedId)
  const columns: Column<FleetView['templates'][number]>[] = [
    { title: t('field.name'), width: '1fr', value: ({ name }) => name },
    { title: t('field.text'), width: '2fr', value: ({ text }) => text },
    {
      title: t('field.choices'),
      width: '1.2fr',
      value: ({ choices }) => (choices?.length === 0 ? t('radio.anyAnswer') : (choices?.join('; ') ?? '')),
    },
    useStateColumn(),
  ]
  return (
    <>
      <DataList
        name={t('radioTab.templates')}
        rows={templates}
        keyOf={({ id }) => id}
        columns={columns}
        empty=""
        rowHeight={36}
        toolbar={manages && <RowButton label={t('radio.newTemplate')} onClick={() => setEditedId(NEW)} />}
        onOpen={manages ? ({ id }) => setEditedId(id) : undefined}
      />
      {editedId && (
        <RecordDialog
          title={edited?.name ?? t('radio.newTemplate')}
          record={edited}
          values={{
            name: '',
            text: '',
            enabled: true,
            ...edited,
            choices: edited?.choices ?? [],
            isQuestion: Boolean(edited?.choices),
          }}
          save={({ isQuestion, choices, ...values }, seen) =>
            api.fleet.saveTemplate.mutate({ ...values, choices: isQuestion ? choices : null, seen })
          }
          onClose={() => setEditedId(undefined)}
        >
          {(form) => (
            <>
              <TextInput label={t('field.name')} data-autofocus {...form.getInputProps('name')} />
              <Textarea label={t('field.text')} autosize minRows={2} {...form.getInputProps('text')} />
              <PartCounter
                text={form.values.text}
                choices={form.values.isQuestion ? form.values.choices : null}
                exercise={false}
              />
              <Checkbox label={t('radio.isQuestion')} {...form.getInputProps('isQuestion', { type: 'checkbox' })} />
              {form.values.isQuestion && (
                <TagsInput
                  maxTags={9}
                  label={t('field.choices')}
                  placeholder={t('radio.choicesHint')}
                  {...form.getInputProps('choices')}
                />
              )}
              <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
            </>
          )}
        </RecordDialog>
      )}
    </>
  )
}
