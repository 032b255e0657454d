import { Accordion, Button, Group, MultiSelect, Select, Stack, Textarea, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import * as cap from '../../../../protocols/cap/model.ts'
import { isSpanish, type Content, type DraftInfo } from '../../../../shared/alerts/content.ts'
import type { Message } from '../../../../shared/messages/index.ts'
import { distinct } from '../../../../shared/text.ts'
import { useT } from '../../../app/i18n.ts'
import { optionsOf } from '../../../ui/options.ts'
import { formatMinutes, useTime } from '../../../ui/time.ts'
import { useLanguageName } from '../MessageText.tsx'
import { useTemplates } from '../queries.ts'
import type { DraftState } from './draft-store.ts'
import { addTranslation, editFacts, editWording, setValidity, type Wording } from './edits.ts'

interface TextFieldsProps {
  content: Content
  index: number
  onIndex: (index: number) => void
  templateId: string | undefined
  problems: Message[]
  edit: DraftState['edit']
}

const VALIDITIES = [15, 30, 60, 120, 180, 360, 720, 1440, 2880, 4320]
const AS_ORIGINAL = 'original'

export function TextFields(props: TextFieldsProps): ReactNode {
  const { content, index, problems, edit } = props
  const t = useT()
  const time = useTime()
  const info = content.infos[index]
  if (!info) return null

  const errorAt = (path: string): string | undefined =>
    problems.filter(({ field }) => field === path).map((problem) => t(problem))[0]
  const wording = (name: keyof Wording, maxLength: number): object => ({
    label: t(`cap.${name}`),
    lang: info.language,
    maxLength,
    value: info[name],
    error: errorAt(`infos.${index}.${name}`),
    onChange: ({ target: { value } }: { target: { value: string } }) =>
      edit((current) => editWording(current, index, { [name]: value })),
  })
  const setFacts = (facts: Partial<DraftInfo>): void => edit((current) => editFacts(current, index, facts))
  const originalEnd = content.infos.find(({ expires }) => expires !== null)?.expires ?? null
  const validities = [
    ...(originalEnd === null
      ? []
      : [{ value: AS_ORIGINAL, label: t('composer.asOriginal', { time: time.short(originalEnd) }) }]),
    ...distinct([...VALIDITIES, content.validMinutes]).map((minutes) => ({
      value: String(minutes),
      label: t('composer.fromApproval', { duration: formatMinutes(t, minutes) }),
    })),
  ]

  return (
    <>
      {content.infos.length > 1 && <LanguageChoice {...props} />}
      <Textarea autosize {...wording('headline', 2000)} />
      <Textarea autosize minRows={2} maxRows={8} {...wording('instruction', 100_000)} />
      <Textarea autosize minRows={2} maxRows={8} {...wording('description', 100_000)} />
      <Group grow gap={6} wrap="nowrap">
        <Select
          label={t('cap.severity')}
          data={optionsOf(cap.SEVERITIES, (value) => t(`severity.${value}`))}
          value={info.severity}
          onChange={(severity) => severity && setFacts({ severity })}
        />
        <Select
          label={t('cap.urgency')}
          data={optionsOf(cap.URGENCIES, (value) => t(`urgency.${value}`))}
          value={info.urgency}
          onChange={(urgency) => urgency && setFacts({ urgency })}
        />
        <Select
          label={t('cap.certainty')}
          data={optionsOf(cap.CERTAINTIES, (value) => t(`certainty.${value}`))}
          value={info.certainty}
          onChange={(certainty) => certainty && setFacts({ certainty })}
        />
      </Group>
      <Group gap={6} wrap="nowrap" align="flex-start">
        <TextInput flex={2} {...wording('event', 2000)} />
        <Select
          flex={3}
          label={t('composer.validity')}
          data={validities}
          error={errorAt('validMinutes')}
          value={originalEnd === null ? String(content.validMinutes) : AS_ORIGINAL}
          onChange={(value) => value !== AS_ORIGINAL && edit((current) => setValidity(current, Number(value)))}
        />
      </Group>
      <TranslationButtons {...props} />
      <Accordion variant="contained" transitionDuration={0}>
        <Accordion.Item value="more">
          <Accordion.Control fz="sm" h={36}>
            {t('composer.more')}
          </Accordion.Control>
          <Accordion.Panel>
            <Stack gap={8}>
              <MultiSelect
                label={t('cap.categories')}
                data={optionsOf(cap.CATEGORIES, (value) => t(`category.${value}`))}
                value={info.categories}
                onChange={(categories) => categories.length > 0 && setFacts({ categories })}
              />
              <MultiSelect
                label={t('cap.responseTypes')}
                data={optionsOf(cap.RESPONSE_TYPES, (value) => t(`response.${value}`))}
                value={info.responseTypes}
                onChange={(responseTypes) => setFacts({ responseTypes })}
              />
              <TextInput
                label={t('cap.contact')}
                value={info.contact}
                onChange={(event) => setFacts({ contact: event.target.value })}
              />
            </Stack>
          </Accordion.Panel>
        </Accordion.Item>
      </Accordion>
    </>
  )
}

function LanguageChoice({ content, index, onIndex, edit }: TextFieldsProps): ReactNode {
  const t = useT()
  const languageName = useLanguageName()
  const options = content.infos.map(({ language, event }, at) => ({
    value: String(at),
    label: `${at + 1}. ${languageName(language)} · ${event}`,
  }))
  return (
    <Group gap={6} wrap="nowrap" align="flex-end">
      <Select
        flex={1}
        label={t('composer.language')}
        data={options}
        value={String(index)}
        onChange={(value) => onIndex(Number(value))}
      />
      <Button
        variant="default"
        px={10}
        onClick={() => edit((current) => ({ ...current, infos: current.infos.toSpliced(index, 1) }))}
      >
        {t('composer.removeLanguage')}
      </Button>
    </Group>
  )
}

function TranslationButtons({ content, index, onIndex, templateId, edit }: TextFieldsProps): ReactNode {
  const t = useT()
  const template = useTemplates().data?.find(({ id }) => id === templateId)
  const missing = [
    ...(content.infos.some(isSpanish) ? [] : ['es' as const]),
    ...(content.infos.some(({ language }) => /^en\b/i.test(language)) ? [] : ['en' as const]),
  ]
  const add = (language: 'es' | 'en'): void => {
    edit((current) => addTranslation(current, index, language, template?.texts))
    onIndex(content.infos.length)
  }
  return missing.map((language) => (
    <Button
      key={language}
      size="xs"
      variant="default"
      style={{ alignSelf: 'flex-start' }}
      onClick={() => add(language)}
    >
      {t(language === 'es' ? 'composer.addSpanish' : 'composer.addEnglish')}
    </Button>
  ))
}
