import { Select, Table, Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { SEVERITIES, URGENCIES } from '../../../protocols/cap/model.ts'
import { WAKINGS } from '../../../shared/channels/wake-policy.ts'
import { useT } from '../../app/i18n.ts'
import { optionsOf } from '../../ui/options.ts'
import type { OutputForm } from '../equipment/channel-form.ts'

export function WakePolicyFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  return (
    <>
      <Text size="xs" c="dimmed">
        {t('tv.policyHint')}
      </Text>
      <Table horizontalSpacing={3} verticalSpacing={3} withRowBorders={false} layout="fixed">
        <Table.Thead>
          <Table.Tr>
            <Table.Td />
            {URGENCIES.map((urgency) => (
              <Table.Th key={urgency}>{t(`urgency.${urgency}`)}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {SEVERITIES.map((severity) => (
            <Table.Tr key={severity}>
              <Table.Th scope="row">{t(`severity.${severity}`)}</Table.Th>
              {URGENCIES.map((urgency) => (
                <Table.Td key={urgency}>
                  <Select
                    size="xs"
                    aria-label={`${t(`severity.${severity}`)}, ${t(`urgency.${urgency}`)}`}
                    data={optionsOf(WAKINGS, (waking) => t(`waking.${waking}`))}
                    {...form.getInputProps(`settings.wakePolicy.${severity}.${urgency}`)}
                  />
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </>
  )
}
