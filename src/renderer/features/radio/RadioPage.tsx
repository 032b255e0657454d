import { Button, SegmentedControl } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import type { Peer } from '../../../shared/radio.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { optionsOf } from '../../ui/options.ts'
import { Page, Waiting } from '../../ui/Page.tsx'
import { MailLogList } from '../mail/MailLogList.tsx'
import { EmergencyNotices } from './Emergencies.tsx'
import { ListTable, RadioTable } from './FleetTables.tsx'
import { GatewaySettingsDialog } from './GatewaySettingsDialog.tsx'
import { Messenger } from './Messenger.tsx'
import { useFleet } from './queries.ts'
import { StatusTable, TemplateTable } from './Stock.tsx'

const TABLES = { radios: RadioTable, lists: ListTable, statuses: StatusTable, templates: TemplateTable }
const TABS = ['messages', 'radios', 'lists', 'statuses', 'templates', 'mail'] as const

/** `/radio/TAB`, or a conversation: `/radio/ssi/N`, `/radio/list/ID`. */
export function RadioPage(): ReactNode {
  const t = useT()
  const { can } = useSession()
  const [location, navigate] = useLocation()
  const fleet = useFleet()
  const [setting, setSetting] = useState(false)
  const [, , part = '', id = ''] = location.split('/')
  const tabs = TABS.filter((name) => can('radio.use') || name in TABLES)
  const tab = tabs.find((name) => name === part) ?? tabs[0] ?? 'radios'
  const isList = part === 'list' && fleet?.lists.some((list) => list.id === id)
  const peer: Peer | undefined =
    part === 'ssi' && /^\d{1,8}$/.test(id) ? { ssi: Number(id) } : isList ? { listId: id } : undefined

  const chooser = (
    <SegmentedControl
      size="xs"
      data={optionsOf(tabs, (name) => t(`radioTab.${name}`))}
      value={tab}
      onChange={(name) => navigate(`/radio/${name}`)}
    />
  )
  const settings = can('station.configure') && (
    <Button variant="default" onClick={() => setSetting(true)}>
      {t('common.settings')}
    </Button>
  )
  const content = (): ReactNode => {
    if (!fleet) return <Waiting error={null} />
    if (tab === 'messages') return <Messenger fleet={fleet} peer={peer} />
    if (tab === 'mail') return <MailLogList />
    const Table = TABLES[tab]
    return <Table fleet={fleet} />
  }
  return (
    <Page title={t('nav.radio')} help="radio" badges={chooser} actions={settings}>
      <EmergencyNotices />
      {content()}
      {setting && fleet && <GatewaySettingsDialog settings={fleet.settings} onClose={() => setSetting(false)} />}
    </Page>
  )
}
