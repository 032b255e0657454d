import { ActionIcon, Drawer, Typography } from '@mantine/core'
import { IconHelp } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import Markdown from 'react-markdown'
import { useLanguage, useT } from '../app/i18n.ts'

export type HelpPage =
  | 'situation'
  | 'incidents'
  | 'radio'
  | 'tsunami'
  | 'television'
  | 'damage'
  | 'shelters'
  | 'reports'
  | 'directory'
  | 'audit'
  | 'catalogues'
  | 'alerts'
  | 'validator'
  | 'inbox'
  | 'sources'
  | 'alarms'
  | 'equipment'
  | 'accounts'
  | 'network'
  | 'station'
  | 'shift'
  | 'drills'

const FOLDER = '../../../resources/help'
const PAGES = import.meta.glob<string>('../../../resources/help/*/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
})

export function HelpButton({ page }: { page: HelpPage }): ReactNode {
  const t = useT()
  const language = useLanguage()
  const [opened, setOpened] = useState(false)
  return (
    <>
      <ActionIcon
        variant="default"
        size={36}
        aria-label={t('frame.help')}
        title={t('frame.help')}
        onClick={() => setOpened(true)}
      >
        <IconHelp size={18} />
      </ActionIcon>
      <Drawer
        opened={opened}
        onClose={() => setOpened(false)}
        title={t('frame.help')}
        size="lg"
        closeButtonProps={{ 'aria-label': t('common.close') }}
      >
        <Typography fz="sm">
          <Markdown>{PAGES[`${FOLDER}/${language}/${page}.md`]}</Markdown>
        </Typography>
      </Drawer>
    </>
  )
}
