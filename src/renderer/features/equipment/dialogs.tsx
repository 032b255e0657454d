import { Group, NumberInput, Select, Switch, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import type { BridgeFields, EquipmentSettings } from '../../../shared/equipment.ts'
import { MAX_PUBLIC_DRILL_HOURS } from '../../../shared/outputs.ts'
import { api } from '../../app/api.ts'
import { WHOLE } from '../../ui/numbers.tsx'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { ResponsibleInput } from './fields.tsx'
import { fieldsOf, type OutputRow } from './queries.ts'
import type { Tested } from './TestDialog.tsx'

interface BridgeDialogProps {
  bridge: BridgeFields | undefined
  onClose: () => void
  onSaved: (saved: Tested & { enabled: boolean }) => void
}

export function BridgeDialog({ bridge, onClose, onSaved }: BridgeDialogProps): ReactNode {
  const t = useT()
  const blank = { name: '', host: '', probePort: 80, probeSeconds: 15, responsible: [], enabled: true }
  const submission = useSubmission<BridgeFields>(bridge ?? blank, async (values) =>
    onSaved({ ...values, ...(await api.equipment.saveBridge.mutate(values)), isBridge: true }),
  )
  const { form } = submission
  return (
    <FormDialog
      title={t('equipment.bridgeTitle')}
      act={t(form.values.enabled ? 'equipment.saveAndTest' : 'common.save')}
      submission={submission}
      onClose={onClose}
      size="lg"
    >
      <Notice tone="quiet">{t('equipment.bridgeHint')}</Notice>
      <TextInput label={t('common.name')} data-autofocus {...form.getInputProps('name')} />
      <Group grow align="flex-start">
        <TextInput label={t('link.host')} {...form.getInputProps('host')} />
        <NumberInput label={t('equipment.probePort')} {...WHOLE} {...form.getInputProps('probePort')} />
        <NumberInput label={t('equipment.probeSeconds')} {...WHOLE} {...form.getInputProps('probeSeconds')} />
      </Group>
      <ResponsibleInput {...form.getInputProps('responsible')} />
      <Switch label={t('equipment.watched')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
    </FormDialog>
  )
}

export function SettingsDialog({ settings, onClose }: { settings: EquipmentSettings; onClose: () => void }): ReactNode {
  const t = useT()
  const submission = useSubmission(settings, (values) => api.equipment.saveSettings.mutate(values).then(onClose))
  return (
    <FormDialog title={t('common.settings')} act={t('common.save')} submission={submission} onClose={onClose}>
      {(['alarmDelaySeconds', 'captureDays'] as const).map((field) => (
        <NumberInput key={field} label={t(`field.${field}`)} {...WHOLE} {...submission.form.getInputProps(field)} />
      ))}
    </FormDialog>
  )
}

export function StopDialog({ output, onClose }: { output: OutputRow; onClose: () => void }): ReactNode {
  const t = useT()
  const submission = useSubmission({}, () =>
    api.equipment.save.mutate({ ...fieldsOf(output), enabled: false }).then(onClose),
  )
  return (
    <FormDialog title={output.name} act={t('equipment.stop')} submission={submission} onClose={onClose}>
      <Notice tone="warn">{t('equipment.stopHint')}</Notice>
    </FormDialog>
  )
}

export function PublicDrillDialog({
  output: { id, name },
  onClose,
}: {
  output: OutputRow
  onClose: () => void
}): ReactNode {
  const t = useT()
  const submission = useSubmission({ hours: '0' }, ({ hours }) =>
    api.equipment.openToPublicDrill.mutate({ id, hours: Number(hours) }).then(onClose),
  )
  const options = [0, 1, 2, 4, MAX_PUBLIC_DRILL_HOURS].map((total) => ({
    value: String(total),
    label: total === 0 ? t('equipment.publicDrillOff') : t('common.hours', { total }),
  }))
  return (
    <FormDialog title={t('equipment.publicDrill')} act={t('common.save')} submission={submission} onClose={onClose}>
      <Select label={t('equipment.publicDrillFor')} data={options} {...submission.form.getInputProps('hours')} />
      {submission.form.values.hours !== '0' && <Notice tone="warn">{t('equipment.publicDrillHint', { name })}</Notice>}
    </FormDialog>
  )
}
