import { Button, Center, Group, Stack, Text, Title } from '@mantine/core'
import { IconLanguage } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { setLanguage, useLanguage, useT } from '../app/i18n.ts'
import logo from './logo.svg'

/** The screens before sign-in. */
export function Doorway({
  title,
  subtitle,
  isExercise,
  children,
}: {
  title: string
  subtitle?: string
  isExercise?: boolean
  children: ReactNode
}): ReactNode {
  const t = useT()
  const language = useLanguage()
  return (
    <Center component="main" mih="100%" p="md" bd={isExercise ? '4px solid var(--exercise)' : undefined}>
      <Stack className="panel" w={500} maw="100%" p="xl" gap="md">
        <Group wrap="nowrap" align="flex-start">
          <img src={logo} alt="" width={48} height={48} />
          <div style={{ flex: 1, minWidth: 0 }}>
            <Title order={1}>{title}</Title>
            <Text c="dimmed">{subtitle}</Text>
          </div>
          <Button
            variant="default"
            size="compact-sm"
            leftSection={<IconLanguage size={16} />}
            onClick={() => setLanguage(language === 'es' ? 'en' : 'es')}
          >
            {t('frame.otherLanguage')}
          </Button>
        </Group>
        {children}
      </Stack>
    </Center>
  )
}
