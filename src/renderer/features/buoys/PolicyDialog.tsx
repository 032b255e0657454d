import { Group, MultiSelect, NumberInput, Radio, Select, Stack, Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { POLICIES, type PolicyFields } from '../../../shared/tsunami/buoys.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { WHOLE } from '../../ui/numbers.tsx'
import { withoutAccents } from '../../ui/options.ts'
import { formatMinutes } from '../../ui/time.ts'
import { useAreas } from '../areas/queries.ts'
import { useWatchSetup } from '../tsunami/queries.ts'
import type { BuoyRow } from './queries.ts'

/** Arming shows the very text that would leave, since nobody will read it again. */
export function PolicyDialog({ buoy, onClose }: { buoy: BuoyRow; onClose: () => void }): ReactNode {
  const t = useT()
  const { all: areas } = useAreas()
  const coast = [...new Set(useWatchSetup()?.towns.map(({ areaId }) => areaId))]
  const { data: templates = [] } = useLive(['templates'], ['policy-templates'], () => api.buoys.templates.query())
  const {
    policy = 'propose',
    countdownSeconds = 120,
    areaIds = coast,
    templateId = 'tsunami',
    template: armed,
  } = buoy.arming ?? {}
  const submission = useSubmission<PolicyFields>(
    { policy, countdownSeconds, areaIds, templateId },
    (values): Promise<void> =>
      api.buoys.arm.mutate({ ...values, id: buoy.id, templateRevision: template?.revision ?? 0 }).then(onClose),
  )
  const { form } = submission
  const template = templates.find(({ id }) => id === form.values.templateId)
  const isAutomatic = form.values.policy !== 'propose'
  const hasChanged =
    armed && template?.id === templateId && JSON.stringify(armed.texts.es) !== JSON.stringify(template.texts.es)
  return (
    <FormDialog
      title={t('policy.title', { name: buoy.name })}
      act={t(isAutomatic ? 'policy.arm' : 'common.save')}
      submission={submission}
      onClose={onClose}
      size={760}
    >
      <Radio.Group aria-label={t('field.policy')} {...form.getInputProps('policy')}>
        <Stack gap={8}>
          {POLICIES.map((each) => (
            <Radio key={each} value={each} label={t(`policy.${each}`)} description={t(`policy.${each}.hint`)} />
          ))}
        </Stack>
      </Radio.Group>
      <Group grow align="flex-start">
        <Select
          label={t('policy.template')}
          data={templates.map(({ id, texts }) => ({ value: id, label: texts.es.headline }))}
          maw="none"
          flex={2}
          {...form.getInputProps('templateId')}
        />
        {form.values.policy === 'countdown' && (
          <NumberInput label={t('field.countdownSeconds')} {...WHOLE} {...form.getInputProps('countdownSeconds')} />
        )}
      </Group>
      <MultiSelect
        label={t('policy.areas')}
        searchable
        limit={30}
        filter={withoutAccents}
        data={areas
          .filter(({ bounds, enabled }) => enabled && bounds)
          .map(({ id, fullName }) => ({ value: id, label: fullName }))}
        {...form.getInputProps('areaIds')}
      />
      {template && (
        <Text component="div" className="device-text" p={8} lang="es">
          <b>{template.texts.es.headline}</b>
          <div>{template.texts.es.description}</div>
          <div>{template.texts.es.instruction}</div>
        </Text>
      )}
      {hasChanged && <Notice tone="warn">{t('policy.templateChanged')}</Notice>}
      {isAutomatic && template && (
        <Notice tone="warn">{t('policy.consequence', { valid: formatMinutes(t, template.validMinutes) })}</Notice>
      )}
    </FormDialog>
  )
}
