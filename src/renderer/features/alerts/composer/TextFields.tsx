import { Group, Select, SimpleGrid, Textarea, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import * as cap from '../../../../protocols/cap/model.ts'
import type { DraftInfo } from '../../../../shared/alerts/content.ts'
import { blanksIn, fillOf } from '../../../../shared/alerts/fills.ts'
import { distinct } from '../../../../shared/text.ts'
import { isTextKey, useT } from '../../../app/i18n.ts'
import { optionsOf } from '../../../ui/options.ts'
import { formatMinutes, useTime } from '../../../ui/time.ts'
import { editFacts, editOwn, setFill, setValidity, type Wording } from './edits.ts'
import { useDraftForm, useRemarks } from './form.tsx'

const VALIDITIES = [15, 30, 60, 120, 180, 360, 720, 1440, 2880, 4320]
const FIXED_END = 'fixed'

/** A template's blanks. Each is typed once, for every text and language. */
export function Blanks(): ReactNode {
  const t = useT()
  const { content, edit, problems } = useDraftForm()
  const names = blanksIn(content).filter(Boolean)
  if (names.length === 0) return null
  return (
    <SimpleGrid cols={Math.min(2, names.length)} spacing={6}>
      {names.map((name, index) => {
        const key = `blank.${name}`
        return (
          <TextInput
            key={name}
            label={isTextKey(key) ? t(key) : name}
            // Not while someone is typing a blank of their own into a text.
            autoFocus={index === 0 && document.activeElement === document.body}
            maxLength={200}
            error={problems.some(({ params }) => params?.placeholder === `{{${name}}}`)}
            value={fillOf(content, name)}
            onChange={({ target: { value } }) => edit((current) => setFill(current, name, value))}
          />
        )
      })}
    </SimpleGrid>
  )
}

/** The texts of one info, or of two with each field beside its translation. */
export function WordingFields({ indexes }: { indexes: number[] }): ReactNode {
  const t = useT()
  const { content, edit } = useDraftForm()
  const remarksAt = useRemarks()
  const fields: [keyof Wording, number][] = [
    ['headline', 1],
    ['instruction', 2],
    ['description', 2],
    ['event', 1],
  ]
  return (
    <SimpleGrid cols={indexes.length} spacing={8} verticalSpacing={8}>
      {fields.flatMap(([name, minRows]) =>
        indexes.map((index) => (
          <Textarea
            key={`${name} ${index}`}
            autosize
            minRows={minRows}
            maxRows={8}
            label={
              indexes.length === 1 ? t(`cap.${name}`) : `${t(`cap.${name}`)} (${content.infos[index]?.language ?? ''})`
            }
            lang={content.infos[index]?.language}
            maxLength={minRows === 1 ? 2000 : 100_000}
            {...remarksAt(`infos.${index}.${name}`)}
            value={content.infos[index]?.[name]}
            onChange={({ target: { value } }) => edit((current) => editOwn(current, index, { [name]: value }))}
          />
        )),
      )}
    </SimpleGrid>
  )
}

export function Ratings({ index, info }: { index: number; info: DraftInfo }): ReactNode {
  const t = useT()
  const time = useTime()
  const { content, edit } = useDraftForm()
  const remarksAt = useRemarks()
  const setFacts = (facts: Partial<DraftInfo>): void => edit((current) => editFacts(current, index, facts))
  const validities = [
    ...(info.expires === null
      ? []
      : [{ value: FIXED_END, label: t('composer.until', { time: time.short(info.expires) }) }]),
    ...distinct([...VALIDITIES, content.validMinutes]).map((minutes) => ({
      value: String(minutes),
      label: t('composer.fromApproval', { duration: formatMinutes(t, minutes) }),
    })),
  ]
  return (
    <>
      <Group grow gap={6} wrap="nowrap" align="flex-start">
        <Select
          label={t('cap.severity')}
          data={optionsOf(cap.SEVERITIES, (value) => t(`severity.${value}`))}
          {...remarksAt(`infos.${index}.severity`)}
          value={info.severity}
          onChange={(severity) => severity && setFacts({ severity })}
        />
        <Select
          label={t('cap.urgency')}
          data={optionsOf(cap.URGENCIES, (value) => t(`urgency.${value}`))}
          {...remarksAt(`infos.${index}.urgency`)}
          value={info.urgency}
          onChange={(urgency) => urgency && setFacts({ urgency })}
        />
        <Select
          label={t('cap.certainty')}
          data={optionsOf(cap.CERTAINTIES, (value) => t(`certainty.${value}`))}
          {...remarksAt(`infos.${index}.certainty`)}
          value={info.certainty}
          onChange={(certainty) => certainty && setFacts({ certainty })}
        />
      </Group>
      <Select
        label={t('composer.validity')}
        data={validities}
        {...remarksAt('validMinutes')}
        value={info.expires === null ? String(content.validMinutes) : FIXED_END}
        onChange={(value) => value !== FIXED_END && edit((current) => setValidity(current, Number(value)))}
      />
    </>
  )
}
