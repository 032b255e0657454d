import { Group, SimpleGrid, Text, TextInput } from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import { Fragment, type ReactNode } from 'react'
import { AGE_BANDS, ageKey, ageName } from '../../../shared/ages.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { peopleIn, type CensusFields } from '../../../shared/shelters/records.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { CountInput, readNumber, type TypedNumber } from '../../ui/numbers.tsx'
import { useBase } from '../../ui/rebase.tsx'
import { useTypedTime, type TypedTime } from '../../ui/typed-time.ts'
import { BLANK_CORRECTION, CorrectionFields, correctionOf } from '../audit/CorrectionFields.tsx'
import { EventSelect } from '../incidents/EventSelect.tsx'
import { useWorkingEventId } from '../incidents/working-event.tsx'
import type { Census, ShelterView, Stay } from './queries.ts'

interface StayProps {
  shelter: ShelterView
  stay: Stay
  onClose: () => void
}
type Form = Pick<UseFormReturnType<Record<string, unknown>>, 'getInputProps'>

export function latestCensus(stay: Stay | undefined): Census | undefined {
  return stay?.censuses.findLast(({ enabled }) => enabled)
}

function TimeInput({
  form,
  field,
  empty,
}: {
  form: Form
  field: 'openedAt' | 'closedAt' | 'at'
  empty?: string
}): ReactNode {
  const t = useT()
  return (
    <TextInput
      label={t(`field.${field}`)}
      placeholder={empty ?? t('incidents.now')}
      title={t('incidents.timeHint')}
      {...form.getInputProps(field)}
    />
  )
}

export function OpenDialog({ shelter, onClose }: Omit<StayProps, 'stay'>): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const submission = useSubmission({ eventId: useWorkingEventId(), openedAt: '' }, async ({ eventId, openedAt }) => {
    await api.shelters.open.mutate({ id: shelter.id, eventId, openedAt: time.read(openedAt, 'openedAt') })
    onClose()
  })
  return (
    <FormDialog title={shelter.fields.name} act={t('shelters.open')} submission={submission} onClose={onClose}>
      {shelter.alerts.length > 0 && (
        <Notice tone="warn">{t('shelters.inAlert', { hazards: shelter.alerts.join(', ') })}</Notice>
      )}
      <EventSelect openOnly {...submission.form.getInputProps('eventId')} />
      <TimeInput form={submission.form} field="openedAt" />
    </FormDialog>
  )
}

export function CloseDialog({ shelter, stay, onClose }: StayProps): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const submission = useSubmission({ closedAt: '' }, async ({ closedAt }) => {
    await api.shelters.close.mutate({ id: shelter.id, stayId: stay.id, closedAt: time.read(closedAt, 'closedAt') })
    onClose()
  })
  const census = latestCensus(stay)
  const people = census ? peopleIn(census.fields) : 0
  return (
    <FormDialog title={shelter.fields.name} act={t('shelters.close')} submission={submission} onClose={onClose}>
      {people > 0 && <Notice tone="warn">{t('shelters.closeHint', { people })}</Notice>}
      <TimeInput form={submission.form} field="closedAt" />
    </FormDialog>
  )
}

export function StayCorrection({ shelter, stay, onClose }: StayProps): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const { eventId, openedAt, closedAt } = stay.fields
  const closed = closedAt === null ? '' : time.write(closedAt)
  const base = useBase(
    { eventId, openedAt: time.write(openedAt), closedAt: closed, disabled: !stay.enabled },
    stay.revision,
  )
  const submission = useSubmission({ ...base.values, ...BLANK_CORRECTION }, async (typed) => {
    await api.shelters.correctStay.mutate({
      id: shelter.id,
      stayId: stay.id,
      eventId: typed.eventId,
      openedAt: time.read(typed.openedAt, 'openedAt', openedAt),
      closedAt: typed.closedAt.trim() === '' ? null : time.read(typed.closedAt, 'closedAt', closedAt ?? undefined),
      ...correctionOf(typed, base.revision),
    })
    onClose()
  })
  const { form } = submission
  return (
    <FormDialog
      title={t('incidents.corrected', { part: t('item.stay') })}
      act={t('correction.save')}
      submission={submission}
      onClose={onClose}
      size="lg"
    >
      <Group gap={8} grow align="flex-start">
        <EventSelect {...form.getInputProps('eventId')} />
        <TimeInput form={form} field="openedAt" />
        <TimeInput form={form} field="closedAt" empty={t('shelterState.open')} />
      </Group>
      <CorrectionFields form={form} recordedAt={stay.recordedAt} />
      {base.notice(form)}
    </FormDialog>
  )
}

type TypedCensus = {
  at: string
  families: TypedNumber
  unsorted: TypedNumber
  groups: (Pick<CensusFields['groups'][number], 'from' | 'to'> & Record<'female' | 'male', TypedNumber>)[]
}

/** An imported census keeps its own bands. */
function toTyped(census: CensusFields | undefined, at: string): TypedCensus {
  const own = census?.groups ?? []
  const isOurs = own.every((group) => AGE_BANDS.some((band) => ageKey(band) === ageKey(group)))
  const groups = (isOurs ? AGE_BANDS : own).map((band) => {
    const { female, male } = own.find((group) => ageKey(group) === ageKey(band)) ?? {}
    return { ...band, female: female || '', male: male || '' }
  })
  return { at, groups, families: census?.families ?? '', unsorted: census?.unsorted || '' }
}

function countsOf({ groups, unsorted, families }: TypedCensus, read = readNumber): Omit<CensusFields, 'at'> {
  return {
    families: read(families, 'families'),
    unsorted: read(unsorted, 'unsorted') ?? 0,
    groups: groups
      .map((group, index) => ({
        ...group,
        female: read(group.female, `groups.${index}.female`) ?? 0,
        male: read(group.male, `groups.${index}.male`) ?? 0,
      }))
      .filter(({ female, male }) => female + male > 0),
  }
}

/** An empty form is a slip, not a count of nobody: that is written as a zero. */
function fromTyped(typed: TypedCensus, time: TypedTime, originalAt?: number): CensusFields {
  const isBlank = typed.unsorted === '' && typed.groups.every(({ female, male }) => female === '' && male === '')
  if (isBlank && originalAt === undefined) throw new Refusal('input.required', undefined, 'unsorted')
  return { ...countsOf(typed), at: time.read(typed.at, 'at', originalAt) }
}

function CensusInputs({
  form,
  values,
  capacity,
}: {
  form: Form
  values: TypedCensus
  capacity: number | null
}): ReactNode {
  const t = useT()
  const people = peopleIn(countsOf(values, (typed) => (typeof typed === 'number' ? typed : null)))
  const sexes = [
    ['female', t('census.women')],
    ['male', t('census.men')],
  ] as const
  return (
    <>
      <SimpleGrid cols={3} spacing={8} verticalSpacing={4} style={{ alignItems: 'center' }}>
        {[t('field.age'), ...sexes.map(([, title]) => title)].map((title) => (
          <Text key={title} fw={600}>
            {title}
          </Text>
        ))}
        {values.groups.map((group, index) => (
          <Fragment key={ageKey(group)}>
            <Text>{ageName(ageKey(group), t)}</Text>
            {sexes.map(([sex, title]) => (
              <CountInput
                key={sex}
                size="xs"
                aria-label={`${title}, ${ageName(ageKey(group), t)}`}
                data-autofocus={(index === 0 && sex === 'female') || undefined}
                {...form.getInputProps(`groups.${index}.${sex}`)}
              />
            ))}
          </Fragment>
        ))}
      </SimpleGrid>
      <Group gap={8} grow align="flex-start">
        <CountInput label={t('census.unsorted')} {...form.getInputProps('unsorted')} />
        <CountInput label={t('field.families')} {...form.getInputProps('families')} />
        <TimeInput form={form} field="at" />
      </Group>
      {capacity !== null && people > capacity ? (
        <Notice tone="warn">{t('shelters.over', { people, capacity })}</Notice>
      ) : (
        <Text fw={600}>{t('shelters.censusTotal', { people })}</Text>
      )}
    </>
  )
}

/** It starts from the last census, since most people are still there. */
export function CensusDialog({ shelter, stay, onClose }: StayProps): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const submission = useSubmission(
    toTyped(latestCensus(stay)?.fields, ''),
    async (typed): Promise<void> => {
      await api.shelters.count.mutate({ ...fromTyped(typed, time), id: shelter.id, stayId: stay.id })
      close()
    },
    undefined,
    `census ${stay.id} ${useSession().user.id}`,
  )
  const close = (): void => {
    submission.forget()
    onClose()
  }
  return (
    <FormDialog title={t('shelters.count')} act={t('common.save')} submission={submission} onClose={close} size="lg">
      <Text c="dimmed">{t('shelters.countHint')}</Text>
      <CensusInputs form={submission.form} values={submission.form.values} capacity={shelter.fields.capacity} />
    </FormDialog>
  )
}

export function CensusCorrection({ shelter, stay, census, onClose }: StayProps & { census: Census }): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const { id: censusId, fields, enabled, revision, recordedAt } = census
  const base = useBase({ ...toTyped(fields, time.write(fields.at)), disabled: !enabled }, revision)
  const submission = useSubmission({ ...base.values, ...BLANK_CORRECTION }, async (typed) => {
    const correction = correctionOf(typed, base.revision)
    await api.shelters.correctCensus.mutate({
      ...fromTyped(typed, time, fields.at),
      id: shelter.id,
      stayId: stay.id,
      censusId,
      ...correction,
    })
    onClose()
  })
  const { form } = submission
  return (
    <FormDialog
      title={t('incidents.corrected', { part: t('item.census') })}
      act={t('correction.save')}
      submission={submission}
      onClose={onClose}
      size="lg"
    >
      <CensusInputs form={form} values={form.values} capacity={shelter.fields.capacity} />
      <CorrectionFields form={form} recordedAt={recordedAt} />
      {base.notice(form)}
    </FormDialog>
  )
}
