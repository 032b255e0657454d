import { Group, Stack, Text } from '@mantine/core'
import { IconAlertTriangle, IconExclamationCircle, IconInfoCircle, type Icon } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { Message } from '../../shared/messages/index.ts'
import { distinct } from '../../shared/text.ts'
import { useT } from '../app/i18n.ts'

export type Tone = 'bad' | 'warn' | 'good' | 'quiet'

const COLOURS: Record<Tone, string> = { bad: 'var(--bad)', warn: 'var(--warn)', good: 'var(--good)', quiet: 'dimmed' }

export function Notice({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  const NoticeIcon = tone === 'bad' ? IconExclamationCircle : tone === 'warn' ? IconAlertTriangle : IconInfoCircle
  return (
    <Group
      className="notice"
      c={COLOURS[tone]}
      gap={8}
      wrap="nowrap"
      align="flex-start"
      role={tone === 'bad' ? 'alert' : undefined}
    >
      <NoticeIcon size={16} style={{ flex: 'none', marginTop: 2 }} />
      <Text component="div" miw={0}>
        {children}
      </Text>
    </Group>
  )
}

export function Problems({ problems, tone = 'bad' }: { problems: Message[]; tone?: Tone }): ReactNode {
  const t = useT()
  if (problems.length === 0) return null
  return (
    <Notice tone={tone}>
      <Stack gap={2}>
        {distinct(problems.map((problem) => t(problem))).map((text) => (
          <div key={text}>{text}</div>
        ))}
      </Stack>
    </Notice>
  )
}

/** A state as a shape and a word, never as a colour alone. */
export function Mark({
  tone,
  icon: MarkIcon,
  flashes,
  children,
}: {
  tone: Tone
  icon: Icon
  flashes?: boolean
  children: ReactNode
}): ReactNode {
  return (
    <Text
      span
      c={COLOURS[tone]}
      fw={tone === 'bad' ? 600 : undefined}
      style={{ display: 'inline-flex', alignItems: 'center', gap: 4, whiteSpace: 'nowrap' }}
    >
      <MarkIcon size={16} className={flashes ? 'flashes' : undefined} style={{ flex: 'none' }} />
      {children}
    </Text>
  )
}
