import { Group, Select, Stack, Text, Textarea, TextInput } from '@mantine/core'
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react'
import { v7 as uuid } from 'uuid'
import { BLANK_DAMAGE, OUTCOMES } from '../../../shared/damage/records.ts'
import { covers, tally, thingOf, totalOf, type Assessment } from '../../../shared/damage/tally.ts'
import { parseLocalTime } from '../../../shared/local-time.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { CountInput, readNumber, type TypedNumber } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import { useBase } from '../../ui/rebase.tsx'
import { useTime } from '../../ui/time.ts'
import { useTypedTime } from '../../ui/typed-time.ts'
import { useAreas } from '../areas/queries.ts'
import { BLANK_CORRECTION, CorrectionFields, correctionOf } from '../audit/CorrectionFields.tsx'
import type { IncidentView } from '../incidents/queries.ts'
import { DamageInputs, figureOf, fromTyped, toTyped, toTypedPeople, type Typed } from './DamageInputs.tsx'
import { useDamageName, useFigureText, type Damage } from './queries.ts'

interface DamageDialogProps {
  incident: IncidentView
  damage: Damage
  onClose: () => void
}

function currentOf(all: Damage[], thing: Assessment): Damage | undefined {
  return all.find((each) => each.state === 'current' && thingOf(each) === thingOf(thing))
}

/** A first assessment, or with `damage` a newer one of the same thing. */
export function AssessDialog({
  incident,
  all,
  damage,
  onClose,
}: Omit<DamageDialogProps, 'damage'> & { all: Damage[]; damage: Damage | undefined }): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const nameOf = useDamageName()
  const { byId } = useAreas()
  const { user, station } = useSession()
  // What was on screen when the operator began, so that a colleague's newer figure is never superseded unseen.
  const [seen, setSeen] = useState(all)
  const blank: Typed = { ...toTyped({ ...BLANK_DAMAGE, damageTypeId: '' }, ''), figure: 'number' }
  const [initial] = useState(() => ({ ...(damage ? toTyped(damage.fields, '') : blank), id: uuid() }))

  const asAssessment = (typed: Typed): Assessment => ({
    id: 'typed',
    enabled: true,
    areaPath: byId.get(typed.areaId ?? '')?.path ?? incident.areaPath,
    fields: {
      ...typed,
      site: typed.site.trim(),
      quantity: figureOf(typed),
      loss: null,
      at: parseLocalTime(typed.at, station.timeZone) ?? Number.MAX_SAFE_INTEGER,
    },
  })
  const submission = useSubmission(
    initial,
    async (typed): Promise<void> => {
      const seenId = currentOf(seen, asAssessment(typed))?.id ?? null
      await api.damage.assess.mutate({ ...fromTyped(typed, time), id: typed.id, incidentId: incident.id, seenId })
      close()
    },
    undefined,
    `damage ${damage?.id ?? incident.id} ${user.id}`,
  )
  const { form } = submission
  const close = (): void => {
    submission.forget()
    onClose()
  }
  const typed = asAssessment(form.values)
  const earlier = currentOf(seen, typed)

  // The people listed so far go on to the new assessment.
  const carried = useRef(damage)
  const carryPeople = useEffectEvent(() => {
    if (carried.current?.id === earlier?.id) return
    const listed = earlier?.fields.people ?? []
    const others = new Set([...listed, ...(carried.current?.fields.people ?? [])].map(({ id }) => id))
    form.setValues({ people: [...toTypedPeople(listed), ...form.values.people.filter(({ id }) => !others.has(id))] })
    carried.current = earlier
  })
  useEffect(() => carryPeople(), [earlier?.id])

  const title = damage ? t('damage.reassessTitle', { name: nameOf(damage.fields.damageTypeId) }) : t('damage.new')
  const isOvertaken = currentOf(all, typed)?.id !== earlier?.id && !submission.pending
  return (
    <FormDialog title={title} act={t('common.save')} submission={submission} onClose={close} size={920}>
      <DamageInputs form={form} values={form.values} isFixed={damage !== undefined} />
      {typed.fields.damageTypeId !== '' && !submission.pending && <Effect all={all} typed={typed} />}
      {isOvertaken && (
        <Notice tone="warn">
          <Group gap={8}>
            {t('common.changedMeanwhile')}
            <RowButton label={t('common.carryOver')} onClick={() => setSeen(all)} />
          </Group>
        </Notice>
      )}
    </FormDialog>
  )
}

/** Says what saving will do to the total, since it is not always an addition. */
function Effect({ all, typed }: { all: Damage[]; typed: Assessment }): ReactNode {
  const t = useT()
  const time = useTime()
  const figureText = useFigureText()
  const name = useDamageName()(typed.fields.damageTypeId)
  const ofType = all.filter(({ fields }) => fields.damageTypeId === typed.fields.damageTypeId)
  const [before = '', after = ''] = [ofType, [...ofType, typed]].map((some) => figureText(totalOf(some, tally(some))))
  const earlier = currentOf(all, typed)
  const isCovered = ofType.some((each) => each.state === 'current' && each !== earlier && covers(each, typed))
  return (
    <Notice tone="quiet">
      <Stack gap={2} role="status">
        <Text fw={600}>{t('damage.effect', { name, before, after })}</Text>
        {earlier && (
          <Text>
            {earlier.fields.at > typed.fields.at
              ? t('damage.isOlder')
              : t('damage.supersedes', {
                  time: time.short(earlier.fields.at),
                  figure: figureText(earlier.fields.quantity),
                })}
          </Text>
        )}
        {isCovered && <Text>{t('damage.isCovered')}</Text>}
      </Stack>
    </Notice>
  )
}

export function DamageCorrection({ incident, damage, onClose }: DamageDialogProps): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const { id, fields, enabled, revision, recordedAt } = damage
  const base = useBase({ ...toTyped(fields, time.write(fields.at)), disabled: !enabled }, revision)
  const submission = useSubmission({ ...base.values, ...BLANK_CORRECTION }, async (typed) => {
    const correction = correctionOf(typed, base.revision)
    await api.damage.correct.mutate({
      ...fromTyped(typed, time, fields.at),
      id,
      incidentId: incident.id,
      ...correction,
    })
    onClose()
  })
  const { form } = submission
  const title = t('incidents.corrected', { part: t('item.damage') })
  return (
    <FormDialog title={title} act={t('correction.save')} submission={submission} onClose={onClose} size={920}>
      <DamageInputs form={form} values={form.values} />
      <CorrectionFields form={form} recordedAt={recordedAt} />
      {form.values.disabled && enabled && <Notice tone="quiet">{t('damage.disableHint')}</Notice>}
      {base.notice(form)}
    </FormDialog>
  )
}

const UNLISTED = 'unlisted'

export function FindingDialog({ incident, damage, onClose }: DamageDialogProps): ReactNode {
  const t = useT()
  const nameOf = useDamageName()
  const { people } = damage.fields
  const hasUnlisted = damage.pending || (damage.counted ?? 0) > people.length
  const initial = {
    who: people.length === 0 ? UNLISTED : null,
    count: 1 as TypedNumber,
    outcome: null as (typeof OUTCOMES)[number] | null,
    centre: '',
    note: '',
  }
  const submission = useSubmission(initial, async ({ who, count, outcome, ...texts }) => {
    if (!who || !outcome) throw new Refusal('input.required', undefined, who ? 'outcome' : 'who')
    const moved = who === UNLISTED ? { count: readNumber(count, 'count') ?? 0 } : { personId: who }
    await api.damage.find.mutate({ ...texts, outcome, who: moved, incidentId: incident.id, damageId: damage.id })
    onClose()
  })
  const { form } = submission
  const options = [
    ...people.map(({ id, name, age }) => ({
      value: id,
      label: [name || t('damage.unnamed'), age].filter(Boolean).join(', '),
    })),
    ...(hasUnlisted ? [{ value: UNLISTED, label: t('damage.unlisted') }] : []),
  ]
  return (
    <FormDialog
      title={t('damage.findTitle')}
      act={t('common.save')}
      submission={submission}
      onClose={onClose}
      size="lg"
    >
      <Text c="dimmed">{t('damage.findHint')}</Text>
      <Group gap={8} wrap="nowrap" align="flex-start">
        <Select flex={1} label={t('damage.who')} data={options} data-autofocus {...form.getInputProps('who')} />
        {form.values.who === UNLISTED && (
          <CountInput w={120} label={t('field.quantity')} {...form.getInputProps('count')} />
        )}
      </Group>
      <Group gap={8} grow align="flex-start">
        <Select label={t('damage.outcome')} data={optionsOf(OUTCOMES, nameOf)} {...form.getInputProps('outcome')} />
        <TextInput label={t('field.centre')} placeholder={t('incidents.optional')} {...form.getInputProps('centre')} />
      </Group>
      <Textarea label={t('field.note')} autosize {...form.getInputProps('note')} />
    </FormDialog>
  )
}
