import { Group, Popover, Text, UnstyledButton } from '@mantine/core'
import type { ReactNode } from 'react'
import { api, useLive } from '../../app/api.ts'
import { isTextKey, useT } from '../../app/i18n.ts'
import { useFigures } from '../../ui/numbers.tsx'
import { usePrevious } from './previous.ts'
import type { MessageView } from './queries.ts'

/** Who and what lies inside a message's area. Each figure opens its names. */
export function Coverage({ message: { id, revision } }: { message: MessageView }): ReactNode {
  const t = useT()
  const figure = useFigures()
  const coverage = usePrevious(
    useLive(['outputs', 'shelters', 'areas'], ['coverage', id, revision], () => api.coverage.of.query({ id })).data,
  )
  const counted = (kind: string, { total, names }: { total: number; names: string[] }): [string, string, string] => [
    kind,
    figure(total),
    names.join(', ') + (total > names.length ? '…' : ''),
  ]
  const items = coverage && [
    counted('towns', coverage.towns),
    ['population', coverage.population > 0 ? `${figure(coverage.population)}+` : '—', ''],
    ...coverage.devices.map((device) => counted(device.channel, device)),
    counted('shelters', coverage.shelters),
  ]
  return (
    <Group
      className="panel"
      role="group"
      aria-label={t('coverage.title')}
      px={8}
      py={6}
      gap="2px 6px"
      flex="none"
      mih={52}
      justify="space-between"
    >
      {items?.map(([kind = '', value, names]) => {
        const [title, hint] = [`coverage.${kind}`, `coverage.${kind}.hint`]
        return (
          <Popover key={kind} width={300} position="top" shadow="md">
            <Popover.Target>
              <UnstyledButton ta="center">
                <Text fw={600} lh={1.2}>
                  {value}
                </Text>{' '}
                <Text size="xs" c="dimmed">
                  {isTextKey(title) ? t(title) : kind}
                </Text>
              </UnstyledButton>
            </Popover.Target>
            <Popover.Dropdown>
              <Text>{names}</Text>
              <Text size="xs" c="dimmed">
                {isTextKey(hint) && t(hint)}
              </Text>
            </Popover.Dropdown>
          </Popover>
        )
      })}
    </Group>
  )
}
