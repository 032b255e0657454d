import { SegmentedControl } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { useT } from '../../app/i18n.ts'
import { optionsOf } from '../../ui/options.ts'
import { Page } from '../../ui/Page.tsx'
import { ContactList, InstitutionList } from './Contacts.tsx'
import { LibraryList } from './Library.tsx'

const TABS = { contacts: ContactList, institutions: InstitutionList, library: LibraryList }

export function DirectoryPage(): ReactNode {
  const t = useT()
  const [tab, setTab] = useState<keyof typeof TABS>('contacts')
  const List = TABS[tab]
  const options = optionsOf(Object.keys(TABS) as (typeof tab)[], (name) => t(`directory.${name}`))
  return (
    <Page
      title={t('nav.directory')}
      help="directory"
      badges={<SegmentedControl size="xs" data={options} value={tab} onChange={setTab} />}
    >
      <List />
    </Page>
  )
}
