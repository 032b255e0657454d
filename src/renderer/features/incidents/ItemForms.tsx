import {
  Button,
  Group,
  MultiSelect,
  NumberInput,
  Radio,
  Select,
  Stack,
  Textarea,
  TextInput,
  Title,
} from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import { useState, type ReactNode } from 'react'
import { problemsOf } from '../../../shared/fields.ts'
import { mayStep, STEPS, type StepKind } from '../../../shared/incidents/lifecycle.ts'
import { itemFieldsSchema, MEANS, type ItemFields } from '../../../shared/incidents/records.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { optionsOf, withoutAccents } from '../../ui/options.ts'
import { useBase } from '../../ui/rebase.tsx'
import { useTypedTime, type TypedTime } from '../../ui/typed-time.ts'
import { BLANK_CORRECTION, CorrectionFields, correctionOf } from '../audit/CorrectionFields.tsx'
import { institutionOptions, useInstitutions } from '../directory/queries.ts'
import { StateMark } from './looks.tsx'
import type { IncidentView, Item } from './queries.ts'

/** The fields of every kind of item, as typed. Each kind uses its own. */
const BLANK = {
  at: '',
  state: '',
  means: 'telephone',
  note: '',
  coordinator: '',
  action: '',
  minutes: '' as number | '',
  institutionIds: [] as string[],
  observations: '',
  informantName: '',
  phone: '',
}
type Typed = typeof BLANK
type Form = Pick<UseFormReturnType<Record<string, unknown>>, 'getInputProps'>

function fromTyped(kind: ItemFields['kind'], typed: Typed, time: TypedTime, originalAt?: number): ItemFields {
  if (kind !== 'call' && typed.state === '') throw new Refusal('input.required', undefined, 'state')
  const parsed = itemFieldsSchema.safeParse({
    ...typed,
    kind,
    at: time.read(typed.at, 'at', originalAt),
    minutes: typed.minutes === '' ? null : typed.minutes,
  })
  if (parsed.success) return parsed.data
  throw Refusal.of(problemsOf(parsed.error)[0] ?? { code: 'input.invalid' })
}

function ItemInputs({ kind, form, values }: { kind: ItemFields['kind']; form: Form; values: Typed }): ReactNode {
  const t = useT()
  const institutions = useInstitutions()
  const input = (field: keyof Typed): object => ({ label: t(`field.${field}`), ...form.getInputProps(field) })
  return (
    <>
      {kind !== 'call' && (
        <Radio.Group {...input('state')} label={t(kind === 'follow-up' ? 'incidents.newState' : 'incidents.verdict')}>
          <Stack gap={6} my={4}>
            {STEPS[kind].to.map((state, index) => (
              <Radio
                key={state}
                value={state}
                autoFocus={index === 0}
                label={
                  kind === 'validation' ? (
                    t(state === 'false' ? 'incidents.notReal' : 'incidents.real')
                  ) : (
                    <StateMark state={state} />
                  )
                }
              />
            ))}
          </Stack>
        </Radio.Group>
      )}
      <Group gap={8} grow align="flex-start">
        {kind === 'validation' && (
          <Select {...input('means')} data={optionsOf(MEANS, (means) => t(`means.${means}`))} />
        )}
        {kind === 'follow-up' && <TextInput {...input('coordinator')} />}
        {kind === 'call' && <TextInput {...input('phone')} />}
        {kind === 'call' && <TextInput {...input('informantName')} />}
        <TextInput {...input('at')} placeholder={t('incidents.now')} title={t('incidents.timeHint')} />
      </Group>
      <Textarea
        {...input(kind === 'follow-up' ? 'action' : kind === 'review' ? 'observations' : 'note')}
        autosize
        minRows={2}
      />
      {kind === 'follow-up' && (
        <Group gap={8} wrap="nowrap" align="flex-start">
          <MultiSelect
            flex={1}
            {...input('institutionIds')}
            searchable
            filter={withoutAccents}
            data={institutionOptions(institutions, values.institutionIds)}
          />
          <NumberInput w={120} {...input('minutes')} allowDecimal={false} allowNegative={false} />
        </Group>
      )}
    </>
  )
}

export function StepForm({
  incident,
  kind,
  onClose,
}: {
  incident: IncidentView
  kind: StepKind
  onClose: () => void
}): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const { user } = useSession()
  const [seenState, setSeenState] = useState(incident.state)
  const last = incident.items.map(({ fields }) => fields).findLast((fields) => fields.kind === 'follow-up')
  const { form, onSubmit, pending, problems, forget } = useSubmission(
    { ...BLANK, coordinator: last?.coordinator ?? '', institutionIds: last?.institutionIds ?? [] },
    async (typed): Promise<void> => {
      await api.incidents.addItem.mutate({ ...fromTyped(kind, typed, time), incidentId: incident.id, seenState })
      close()
    },
    undefined,
    `${kind} ${incident.id} ${user.id}`,
  )
  const close = (): void => {
    forget()
    onClose()
  }
  const hasMoved = seenState !== incident.state && !pending
  return (
    <form
      onSubmit={onSubmit}
      noValidate
      aria-label={t(`item.${kind}`)}
      className="panel"
      style={{ padding: 12, borderColor: 'var(--mantine-color-anchor)' }}
    >
      <Stack gap={8}>
        <Title order={2}>{t(`item.${kind}`)}</Title>
        <ItemInputs kind={kind} form={form} values={form.values} />
        {hasMoved ? <Notice tone="warn">{t('incident.stateChanged')}</Notice> : <Problems problems={problems} />}
        <Group justify="flex-end" gap={8}>
          <Button variant="default" onClick={close}>
            {t('common.cancel')}
          </Button>
          {hasMoved && mayStep(kind, incident.state) && (
            <Button variant="default" onClick={() => setSeenState(incident.state)}>
              {t('common.carryOver')}
            </Button>
          )}
          <Button type="submit" loading={pending} disabled={hasMoved}>
            {t('common.save')}
          </Button>
        </Group>
      </Stack>
    </form>
  )
}

export function ItemCorrection({
  item: { id, fields, enabled, revision, recordedAt },
  onClose,
}: {
  item: Item
  onClose: () => void
}): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const { kind, at, ...own } = fields
  const isTyped = kind !== 'photo' && kind !== 'radio' && kind !== 'settlement'
  const base = useBase(
    {
      ...BLANK,
      ...own,
      minutes: ('minutes' in own ? own.minutes : null) ?? BLANK.minutes,
      at: time.write(at),
      disabled: !enabled,
    },
    revision,
  )
  const submission = useSubmission({ ...base.values, ...BLANK_CORRECTION }, async (typed) => {
    await api.incidents.correctItem.mutate({
      id,
      fields: isTyped ? fromTyped(kind, typed, time, at) : undefined,
      ...correctionOf(typed, base.revision),
    })
    onClose()
  })
  const { form } = submission
  return (
    <FormDialog
      title={t('incidents.corrected', { part: t(`item.${kind}`) })}
      act={t('correction.save')}
      submission={submission}
      onClose={onClose}
      size="lg"
    >
      {isTyped && <ItemInputs kind={kind} form={form} values={form.values} />}
      <CorrectionFields form={form} recordedAt={recordedAt} />
      {base.notice(form)}
    </FormDialog>
  )
}
