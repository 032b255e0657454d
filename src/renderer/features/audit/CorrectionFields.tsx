import { Checkbox, Fieldset, Group, Stack, TextInput } from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import type { ReactNode } from 'react'
import type { Correction } from '../../../shared/corrections.ts'
import { MINUTE } from '../../../shared/time.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { Secret } from '../../ui/Secret.tsx'
import { useNow } from '../../ui/time.ts'

export const BLANK_CORRECTION = { reason: '', authoriser: { userName: '', password: '' } }

export function correctionOf(values: typeof BLANK_CORRECTION & { disabled: boolean }, revision: number): Correction {
  return { revision, enabled: !values.disabled, reason: values.reason, authoriser: values.authoriser }
}

/** The reason, and once the grace period is over, a place for the operations chief to sign. */
export function CorrectionFields({
  form,
  recordedAt,
}: {
  form: Pick<UseFormReturnType<Record<string, unknown>>, 'getInputProps'>
  recordedAt: number
}): ReactNode {
  const t = useT()
  const { station, can } = useSession()
  const isLate = useNow() - recordedAt >= station.desk.graceMinutes * MINUTE
  return (
    <Fieldset legend={t('correction.title')} p="xs">
      <Stack gap={8}>
        <Group align="flex-start" wrap="nowrap">
          <TextInput flex={1} label={t('correction.reason')} {...form.getInputProps('reason')} />
          <Checkbox mt={32} label={t('correction.disable')} {...form.getInputProps('disabled', { type: 'checkbox' })} />
        </Group>
        {isLate && !can('corrections.authorise') && (
          <Group grow align="flex-start">
            <TextInput
              label={t('correction.authoriser')}
              placeholder={t('correction.authoriserName')}
              autoComplete="off"
              {...form.getInputProps('authoriser.userName')}
            />
            <Secret label={t('correction.authoriserPassword')} {...form.getInputProps('authoriser.password')} />
          </Group>
        )}
      </Stack>
    </Fieldset>
  )
}
