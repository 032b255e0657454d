import { Group, NumberInput, SegmentedControl, Select, SimpleGrid, Switch, Text, Textarea } from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import { useState, type ReactNode } from 'react'
import * as cap from '../../../protocols/cap/model.ts'
import type { TemplateFields } from '../../../shared/alerts/templates.ts'
import { LANGUAGES } from '../../../shared/messages/catalogue.ts'
import { api, useLive } from '../../app/api.ts'
import { useLanguage, useT, type TextKey } from '../../app/i18n.ts'
import { DataList, RowButton } from '../../ui/DataList.tsx'
import { optionsOf } from '../../ui/options.ts'
import { NEW, RecordDialog } from '../../ui/RecordDialog.tsx'
import { EventTermSelect } from './EventTermSelect.tsx'
import { RealityBadge, SeverityBadge } from './marks.tsx'

const NO_TEXTS = { event: '', headline: '', description: '', instruction: '' }
const BLANK: Omit<TemplateFields, 'exercise'> = {
  enabled: true,
  category: 'Other',
  eventCode: 'OET-000',
  responseType: 'Prepare',
  urgency: 'Expected',
  severity: 'Moderate',
  certainty: 'Likely',
  validMinutes: 360,
  texts: { es: NO_TEXTS, en: { ...NO_TEXTS } },
}

export function TemplateList(): ReactNode {
  const t = useT()
  const language = useLanguage()
  const [exercise, setExercise] = useState(false)
  const [editedId, setEditedId] = useState<string>()
  const { data: rows = [] } = useLive(['templates'], ['all-templates', exercise], () =>
    api.stock.templates.query({ exercise }),
  )
  const edited = rows.find(({ id }) => id === editedId)
  const listName = t(exercise ? 'new.exerciseTemplates' : 'new.templates')
  return (
    <>
      <DataList
        name={listName}
        rows={rows}
        keyOf={({ id }) => id}
        columns={[
          { title: t('alerts.type'), width: '92px', show: () => <RealityBadge exercise={exercise} /> },
          { title: t('cap.event'), width: '1fr', value: ({ texts }) => texts[language].event },
          { title: t('cap.headline'), width: '2.5fr', value: ({ texts }) => texts[language].headline },
          {
            title: t('cap.severity'),
            width: '108px',
            value: ({ severity }) => t(`severity.${severity}`),
            show: ({ severity }) => <SeverityBadge severity={severity} />,
          },
          {
            title: t('common.state'),
            width: '90px',
            value: ({ enabled }) => t(enabled ? 'directory.active' : 'directory.inactive'),
          },
        ]}
        empty={t('common.loading')}
        rowHeight={34}
        toolbar={
          <>
            <SegmentedControl
              size="xs"
              flex="none"
              data={optionsOf(['real', 'exercise'] as const, (kind) => t(`alerts.${kind}`))}
              value={exercise ? 'exercise' : 'real'}
              onChange={(kind) => setExercise(kind === 'exercise')}
            />
            <RowButton label={t('templates.new')} onClick={() => setEditedId(NEW)} />
          </>
        }
        onOpen={({ id }) => setEditedId(id)}
      />
      {editedId && (
        <RecordDialog<TemplateFields>
          title={`${listName}: ${edited?.texts[language].event ?? t('templates.new')}`}
          size={860}
          record={edited}
          values={edited ?? { ...BLANK, exercise }}
          save={(values, seen) => api.stock.saveTemplate.mutate({ ...values, seen })}
          onClose={() => setEditedId(undefined)}
        >
          {(form) => <Fields form={form} />}
        </RecordDialog>
      )}
    </>
  )
}

function Fields({ form }: { form: UseFormReturnType<TemplateFields> }): ReactNode {
  const t = useT()
  const choices: [path: string, label: TextKey, options: { value: string; label: string }[]][] = [
    ['category', 'cap.categories', optionsOf(cap.CATEGORIES, (value) => t(`category.${value}`))],
    ['responseType', 'cap.responseTypes', optionsOf(cap.RESPONSE_TYPES, (value) => t(`response.${value}`))],
    ['severity', 'cap.severity', optionsOf(cap.SEVERITIES, (value) => t(`severity.${value}`))],
    ['urgency', 'cap.urgency', optionsOf(cap.URGENCIES, (value) => t(`urgency.${value}`))],
    ['certainty', 'cap.certainty', optionsOf(cap.CERTAINTIES, (value) => t(`certainty.${value}`))],
  ]
  return (
    <>
      <Text size="xs" c="dimmed">
        {t('templates.hint', { example: '{{río}}' })}
      </Text>
      <SimpleGrid cols={2} spacing={8} verticalSpacing={6}>
        {(['event', 'headline', 'instruction', 'description'] as const).flatMap((name) =>
          LANGUAGES.map((language) => (
            <Textarea
              key={name + language}
              autosize
              lang={language}
              label={`${t(`cap.${name}`)} (${language})`}
              {...form.getInputProps(`texts.${language}.${name}`)}
            />
          )),
        )}
      </SimpleGrid>
      <Group grow gap={6} wrap="nowrap">
        {choices.map(([path, label, data]) => (
          <Select key={path} label={t(label)} data={data} {...form.getInputProps(path)} />
        ))}
      </Group>
      <Group gap={6} wrap="nowrap" align="flex-start">
        <EventTermSelect flex={1} {...form.getInputProps('eventCode')} />
        <NumberInput
          label={t('templates.minutes')}
          allowDecimal={false}
          allowNegative={false}
          {...form.getInputProps('validMinutes')}
        />
        <Switch mt={32} label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
      </Group>
    </>
  )
}
