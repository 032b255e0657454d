import { Group, Stack, Text } from '@mantine/core'
import { IconAlertTriangle, IconCircleCheck, IconExclamationCircle, IconInfoCircle } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { Checked } from '../../../protocols/cap/check/check.ts'
import { messageOf } from '../../../shared/alerts/findings.ts'
import { useT } from '../../app/i18n.ts'
import { Mark } from '../../ui/Notice.tsx'

const LOOKS = {
  error: { tone: 'bad', icon: IconExclamationCircle },
  warning: { tone: 'warn', icon: IconAlertTriangle },
  advice: { tone: 'quiet', icon: IconInfoCircle },
} as const

/** The validator's verdict on one alert. */
export function CheckReport({ checked }: { checked: Checked }): ReactNode {
  const t = useT()
  const { version, schemaValid, findings } = checked
  const errors = findings.filter(({ level }) => level === 'error').length
  const good = { tone: 'good', icon: IconCircleCheck } as const
  return (
    <Stack gap={6}>
      <Group gap={14} style={{ rowGap: 0 }}>
        <Mark {...(errors > 0 ? LOOKS.error : good)}>
          {t(errors > 0 ? 'check.errors' : 'check.noErrors', { total: errors })}
        </Mark>
        <Mark {...(schemaValid ? good : LOOKS.error)}>
          {t(schemaValid ? 'check.schemaValid' : 'check.schemaInvalid', { version })}
        </Mark>
      </Group>
      {findings.map((finding, index) => (
        <Group
          key={index}
          gap={8}
          wrap="nowrap"
          align="flex-start"
          pt={4}
          style={{ borderTop: '1px solid var(--line)' }}
        >
          <div style={{ width: 104, flex: 'none' }}>
            <Mark {...LOOKS[finding.level]}>{t(`check.level.${finding.level}`)}</Mark>
          </div>
          <Text flex={1} miw={0} className="prose" title={finding.code}>
            {t(messageOf(finding, checked))}
          </Text>
          <Text size="xs" c="dimmed" flex="none">
            {t('check.line', { line: finding.line })}
          </Text>
        </Group>
      ))}
    </Stack>
  )
}
