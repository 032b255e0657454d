import { Anchor, Text, Textarea, TextInput, UnstyledButton } from '@mantine/core'
import type { ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { TwoLines } from '../../ui/DataList.tsx'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { useTime } from '../../ui/time.ts'
import { FigureComparison } from '../damage/FigureComparison.tsx'
import { useTypeName, type IncidentView } from './queries.ts'

export function MergeDialog({
  incident: { id, code },
  onClose,
}: {
  incident: IncidentView
  onClose: () => void
}): ReactNode {
  const t = useT()
  const time = useTime()
  const typeName = useTypeName()
  const [, navigate] = useLocation()
  const { data: likely = [] } = useLive(['incidents'], ['alike', id], () => api.incidents.alike.query({ id }))
  const submission = useSubmission({ otherCode: '', reason: '' }, async (values) => {
    const kept = await api.incidents.merge.mutate({ ...values, id })
    onClose()
    navigate(`/incidents/${kept.id}`)
  })
  const { form } = submission
  const otherCode = form.values.otherCode.trim()
  const { data: otherId } = useLive(['incidents'], ['incident-coded', otherCode], () =>
    api.incidents.idOfCode.query({ otherCode }),
  )
  return (
    <FormDialog
      title={t('merge.title', { code })}
      act={t('merge.act')}
      submission={submission}
      onClose={onClose}
      size="lg"
    >
      {likely.map((other) => (
        <UnstyledButton
          key={other.id}
          className="panel"
          p={8}
          onClick={() => form.setFieldValue('otherCode', other.code)}
        >
          <TwoLines
            first={`${other.code} · ${typeName(other.typeId)} · ${time.short(other.occurredAt)}`}
            second={[other.address, other.description].filter(Boolean).join(' · ')}
          />
        </UnstyledButton>
      ))}
      <TextInput label={t('merge.otherCode')} data-autofocus {...form.getInputProps('otherCode')} />
      {otherId && <FigureComparison one={{ id, code }} other={{ id: otherId, code: otherCode }} />}
      <Textarea label={t('common.reason')} autosize minRows={2} {...form.getInputProps('reason')} />
      <Text c="dimmed">{t('merge.hint')}</Text>
    </FormDialog>
  )
}

export function MergedNotices({ incident: { merged, mergedInto } }: { incident: IncidentView }): ReactNode {
  const t = useT()
  return merged.map(({ id, code }) => (
    <Notice key={id} tone={id === mergedInto ? 'warn' : 'quiet'}>
      <Anchor component={Link} href={`/incidents/${id}`} c="inherit" size="sm" underline="always">
        {t(id === mergedInto ? 'merge.into' : 'merge.from', { code })}
      </Anchor>
    </Notice>
  ))
}
