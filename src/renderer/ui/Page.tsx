import { Center, Group, Stack, Text, Title } from '@mantine/core'
import type { CSSProperties, ReactNode } from 'react'
import { problemsIn } from '../app/api.ts'
import { useT } from '../app/i18n.ts'
import { HelpButton, type HelpPage } from './Help.tsx'
import { Problems } from './Notice.tsx'

interface PageProps {
  title: string
  /** Beside the title. */
  badges?: ReactNode
  actions?: ReactNode
  help: HelpPage | undefined
  children: ReactNode
}

export function Page({ title, badges, actions, help, children }: PageProps): ReactNode {
  return (
    <Stack h="100%" p={10} gap={10}>
      <Group gap={8} wrap="nowrap" mih={36}>
        <Title order={1} lineClamp={1} miw={80} title={title}>
          {title}
        </Title>
        <Group gap={8} wrap="nowrap" flex="none">
          {badges}
        </Group>
        <Group gap={8} wrap="nowrap" flex="none" ml="auto">
          {actions}
          {help && <HelpButton page={help} />}
        </Group>
      </Group>
      {children}
    </Stack>
  )
}

/** A column that scrolls by itself. It takes the focus, so that a keyboard can scroll it too. */
export function Panel({
  label,
  style,
  children,
}: {
  label: string
  style?: CSSProperties | undefined
  children: ReactNode
}): ReactNode {
  return (
    <section className="panel scrolls" aria-label={label} tabIndex={0} style={style}>
      <Stack p={12} gap={10}>
        {children}
      </Stack>
    </section>
  )
}

/** A panel with nothing to show yet, which says what to do next. */
export function EmptyPanel({ children }: { children: string }): ReactNode {
  return (
    <Center className="panel" p="lg" flex={1}>
      <Text c="dimmed" ta="center">
        {children}
      </Text>
    </Center>
  )
}

/** Stands in for data that has not arrived. */
export function Waiting({ error }: { error: unknown }): ReactNode {
  const t = useT()
  return (
    <Stack p="md">
      {error ? <Problems problems={problemsIn(error)} /> : <Text c="dimmed">{t('common.loading')}</Text>}
    </Stack>
  )
}
