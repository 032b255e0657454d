import { Checkbox, Group, Stack, Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { useT } from '../../app/i18n.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { channelsWith } from '../equipment/channels.ts'
import { useOutputs } from '../equipment/queries.ts'
import type { Preview } from './queries.ts'

type ShownOutput = Preview['outputs'][number]

interface ChannelPreviewsProps {
  outputs: ShownOutput[]
  chosen: string[]
  /** Makes each channel a checkbox. */
  onChoose?: ((channels: string[]) => void) | undefined
  /** For a message that has left: today's health says nothing about it. */
  isPast?: boolean
}

/** Exactly what each channel carries, or why it carries nothing. */
export function ChannelPreviews({ outputs, chosen, onChoose, isPast = false }: ChannelPreviewsProps): ReactNode {
  const t = useT()
  const { data: equipment = [] } = useOutputs()
  return channelsWith(isPast ? outputs : equipment.filter(({ enabled }) => enabled)).map(
    ({ name, title, icon: ChannelIcon, pageClass = 'device-text' }) => {
      const isChosen = chosen.includes(name)
      const own = isChosen ? outputs.filter(({ channel }) => channel === name) : []
      const heading = (
        <Group gap={6} component="span">
          <ChannelIcon size={16} />
          <b>{t(title)}</b>
        </Group>
      )
      return (
        <Stack
          key={name}
          component="section"
          aria-label={t(title)}
          gap={4}
          pt={8}
          style={{ borderTop: '1px solid var(--line)' }}
        >
          {onChoose ? (
            <Checkbox
              label={heading}
              checked={isChosen}
              onChange={() => onChoose(isChosen ? chosen.filter((other) => other !== name) : [...chosen, name])}
            />
          ) : (
            <Text component="div">{heading}</Text>
          )}
          {own.length === 0 && <Text c="dimmed">{t(isChosen ? 'preview.noOutput' : 'preview.off')}</Text>}
          {own.map((output) => (
            <Stack key={output.id} gap={4}>
              {own.length > 1 && <Text fw={600}>{output.name}</Text>}
              {!isPast &&
                output.targets.length > 0 &&
                equipment.some(({ id, health }) => id === output.id && health.state === 'down') && (
                  <Notice tone="warn">{t('preview.down', { name: output.name })}</Notice>
                )}
              <OutputPreview output={output} pageClass={pageClass} />
            </Stack>
          ))}
        </Stack>
      )
    },
  )
}

function OutputPreview({
  output: { name, pages, facts, warnings, targets },
  pageClass,
}: {
  output: ShownOutput
  pageClass: string
}): ReactNode {
  const t = useT()
  const byAction = Map.groupBy(targets, ({ action }) => (action ? t(action) : ''))
  return (
    <>
      <Problems tone="warn" problems={warnings} />
      {pages.map((page, index) => (
        <div key={index} className={pageClass}>
          {page}
        </div>
      ))}
      {[...byAction].map(
        ([action, group]) =>
          (action || group.some(({ label }) => label !== name)) && (
            <Text key={action} size={action ? 'sm' : 'xs'} c={action ? undefined : 'dimmed'}>
              <b>{action}</b>{' '}
              {t('preview.targets', { total: group.length, names: group.map(({ label }) => label).join('; ') })}
            </Text>
          ),
      )}
      {facts.length > 0 && (
        <Text size="xs" c="dimmed">
          {facts.map((fact) => t(fact)).join(' ')}
        </Text>
      )}
    </>
  )
}
