import { Autocomplete, Fieldset, Group, Select, SimpleGrid, Stack, Switch, Textarea, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { useLocation } from 'wouter'
import { formatPosition } from '../../../shared/coordinates.ts'
import { BLANK_SHELTER, SHELTER_TYPES, type ShelterFields } from '../../../shared/shelters/records.ts'
import { QUESTIONS, questionsOf, SURVEY_SECTIONS, type Question } from '../../../shared/shelters/survey.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { CountInput, MeasureInput, readNumber, typedPosition, type TypedNumber } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import { useBase } from '../../ui/rebase.tsx'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useInstitutions } from '../directory/queries.ts'
import { PlaceMap } from '../incidents/IncidentForm.tsx'
import type { ShelterView } from './queries.ts'

/** The survey's answers stand beside the other fields, so that two people's edits merge answer by answer. */
type Typed = Omit<ShelterFields, 'position' | 'capacity' | 'familyCapacity' | 'survey'> & {
  position: string
  capacity: TypedNumber
  familyCapacity: TypedNumber
} & Partial<Record<Question, TypedNumber | null>>

function toTyped({ position, capacity, familyCapacity, survey, ...fields }: ShelterFields): Typed {
  return {
    ...fields,
    ...Object.fromEntries(
      QUESTIONS.map(([question, kind]) => [question, survey[question] ?? (typeof kind === 'string' ? '' : null)]),
    ),
    position: position ? formatPosition(position) : '',
    capacity: capacity ?? '',
    familyCapacity: familyCapacity ?? '',
  }
}

function fromTyped(typed: Typed): ShelterFields {
  const answers = QUESTIONS.flatMap(([question, kind]): [Question, string | number][] => {
    const answer = String(typed[question] ?? '').trim()
    return answer === ''
      ? []
      : [
          [
            question,
            kind === 'count' || kind === 'measure'
              ? (readNumber(typed[question] ?? '', `survey.${question}`) ?? 0)
              : answer,
          ],
        ]
  })
  return {
    ...typed,
    position: typedPosition(typed.position),
    capacity: readNumber(typed.capacity, 'capacity'),
    familyCapacity: readNumber(typed.familyCapacity, 'familyCapacity'),
    survey: Object.fromEntries(answers),
  }
}

/** The survey form. Only the name and the area are needed, so that a shelter can be entered in a hurry. */
export function ShelterDialog({
  shelter,
  onClose,
}: {
  shelter: ShelterView | undefined
  onClose: () => void
}): ReactNode {
  const t = useT()
  const [, navigate] = useLocation()
  const { user } = useSession()
  const institutions = useInstitutions().map(({ name }) => name)
  const base = useBase(toTyped(shelter?.fields ?? BLANK_SHELTER), shelter?.revision ?? 0)
  const submission = useSubmission(
    base.values,
    async (typed): Promise<void> => {
      const { id } = await api.shelters.save.mutate({
        ...fromTyped(typed),
        seen: shelter && { id: shelter.id, revision: base.revision },
      })
      close()
      if (!shelter) navigate(`/shelters/${id}`)
    },
    undefined,
    `shelter ${shelter ? `${shelter.id} ${base.revision}` : 'new'} ${user.id}`,
  )
  const { form } = submission
  const close = (): void => {
    submission.forget()
    onClose()
  }
  const input = (field: Exclude<keyof Typed, 'areaId'>): object => ({
    label: t(`field.${field}`),
    autoComplete: 'off',
    ...form.getInputProps(field),
  })
  const answer = ([question, kind]: (typeof QUESTIONS)[number]): ReactNode => {
    // The station names a wrong answer by its place in the survey.
    const props = {
      ...input(question),
      size: 'xs',
      'data-path': `survey.${question}`,
      error: form.errors[`survey.${question}`],
    }
    if (typeof kind !== 'string')
      return (
        <Select
          key={question}
          {...props}
          allowDeselect
          placeholder={t('answer.unknown')}
          data={optionsOf(kind, (each) => t(`answer.${each}`))}
        />
      )
    const Field = { count: CountInput, measure: MeasureInput, text: TextInput }[kind]
    return <Field key={question} {...props} />
  }
  return (
    <FormDialog
      title={shelter?.code ?? t('shelters.new')}
      act={t('common.save')}
      submission={submission}
      onClose={close}
      size={1080}
    >
      <Group align="stretch" wrap="nowrap">
        <Stack gap={6} flex={3}>
          <Group gap={8} wrap="nowrap" align="flex-start">
            <TextInput flex={1} {...input('name')} data-autofocus />
            <Select w={190} {...input('type')} data={optionsOf(SHELTER_TYPES, (type) => t(`shelterType.${type}`))} />
          </Group>
          <SimpleGrid cols={2} spacing={8} verticalSpacing={6}>
            <AreaSelect label={t('field.area')} {...form.getInputProps('areaId')} />
            <TextInput {...input('address')} />
            <CountInput {...input('capacity')} />
            <CountInput {...input('familyCapacity')} />
            <TextInput {...input('position')} placeholder={t('incidents.positionHint')} />
            <Autocomplete {...input('responsible')} data={institutions} />
            <TextInput {...input('contact')} />
            <TextInput {...input('phone')} inputMode="tel" />
          </SimpleGrid>
        </Stack>
        <Stack flex={2}>
          <PlaceMap form={form} values={form.values} />
        </Stack>
      </Group>
      {SURVEY_SECTIONS.map((section) => (
        <Fieldset key={section} legend={t(`survey.${section}`)} p="xs">
          <SimpleGrid cols={5} spacing={8} verticalSpacing={4}>
            {questionsOf(section).map(answer)}
          </SimpleGrid>
        </Fieldset>
      ))}
      <Textarea {...input('observations')} autosize />
      {shelter && <Switch label={t('common.inUse')} {...form.getInputProps('enabled', { type: 'checkbox' })} />}
      {base.notice(form)}
    </FormDialog>
  )
}
