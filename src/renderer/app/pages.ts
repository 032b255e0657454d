import {
  IconAddressBook,
  IconAdjustments,
  IconAntenna,
  IconBell,
  IconCalendarEvent,
  IconClipboardText,
  IconDeviceMobileMessage,
  IconDeviceTv,
  IconHistory,
  IconHome,
  IconInbox,
  IconListDetails,
  IconMap2,
  IconPhoneIncoming,
  IconReport,
  IconRipple,
  IconRss,
  IconSpeakerphone,
  IconTopologyStar3,
  IconUsers,
  type Icon,
} from '@tabler/icons-react'
import type { ComponentType } from 'react'
import type { Permission } from '../../shared/accounts.ts'
import { AccountsPage } from '../features/accounts/AccountsPage.tsx'
import { AlarmsPage } from '../features/alarms/AlarmsPage.tsx'
import { AlertsPage } from '../features/alerts/AlertsPage.tsx'
import { AuditPage } from '../features/audit/AuditPage.tsx'
import { DirectoryPage } from '../features/directory/DirectoryPage.tsx'
import { EquipmentPage } from '../features/equipment/EquipmentPage.tsx'
import { InboxPage } from '../features/inbox/InboxPage.tsx'
import { CataloguesPage } from '../features/incidents/CataloguesPage.tsx'
import { EventsPage } from '../features/incidents/EventsPage.tsx'
import { IncidentsPage } from '../features/incidents/IncidentsPage.tsx'
import { StationPage } from '../features/profile/StationPage.tsx'
import { RadioPage } from '../features/radio/RadioPage.tsx'
import { ReportsPage } from '../features/reports/ReportsPage.tsx'
import { SheltersPage } from '../features/shelters/SheltersPage.tsx'
import { ShiftPage } from '../features/shifts/ShiftPage.tsx'
import { SourcesPage } from '../features/sources/SourcesPage.tsx'
import { NetworkPage } from '../features/sync/NetworkPage.tsx'
import { TelevisionPage } from '../features/television/TelevisionPage.tsx'
import { TsunamiPage } from '../features/tsunami/TsunamiPage.tsx'
import type { TextKey } from './i18n.ts'
import { Situation } from './Situation.tsx'

export interface PageEntry {
  path: string
  title: TextKey
  icon: Icon
  component: ComponentType
  needs: Permission
  /** The menu has three groups: the watch, the desk's records, and setting up. */
  beginsGroup?: true
}

export const PAGES: PageEntry[] = [
  { path: '/', title: 'nav.situation', icon: IconMap2, component: Situation, needs: 'station.view' },
  {
    path: '/incidents',
    title: 'nav.incidents',
    icon: IconPhoneIncoming,
    component: IncidentsPage,
    needs: 'station.view',
  },
  { path: '/alerts', title: 'nav.alerts', icon: IconSpeakerphone, component: AlertsPage, needs: 'station.view' },
  { path: '/inbox', title: 'nav.inbox', icon: IconInbox, component: InboxPage, needs: 'station.view' },
  { path: '/alarms', title: 'nav.alarms', icon: IconBell, component: AlarmsPage, needs: 'station.view' },
  { path: '/tsunami', title: 'nav.tsunami', icon: IconRipple, component: TsunamiPage, needs: 'station.view' },
  {
    path: '/television',
    title: 'nav.television',
    icon: IconDeviceTv,
    component: TelevisionPage,
    needs: 'station.view',
  },
  { path: '/radio', title: 'nav.radio', icon: IconDeviceMobileMessage, component: RadioPage, needs: 'station.view' },
  {
    path: '/shelters',
    title: 'nav.shelters',
    icon: IconHome,
    component: SheltersPage,
    needs: 'station.view',
    beginsGroup: true,
  },
  { path: '/shift', title: 'nav.shift', icon: IconClipboardText, component: ShiftPage, needs: 'station.view' },
  { path: '/reports', title: 'nav.reports', icon: IconReport, component: ReportsPage, needs: 'reports.read' },
  {
    path: '/directory',
    title: 'nav.directory',
    icon: IconAddressBook,
    component: DirectoryPage,
    needs: 'station.view',
  },
  {
    path: '/equipment',
    title: 'nav.equipment',
    icon: IconAntenna,
    component: EquipmentPage,
    needs: 'station.view',
    beginsGroup: true,
  },
  { path: '/sources', title: 'nav.sources', icon: IconRss, component: SourcesPage, needs: 'station.view' },
  { path: '/network', title: 'nav.network', icon: IconTopologyStar3, component: NetworkPage, needs: 'station.view' },
  { path: '/events', title: 'nav.events', icon: IconCalendarEvent, component: EventsPage, needs: 'records.manage' },
  { path: '/audit', title: 'nav.audit', icon: IconHistory, component: AuditPage, needs: 'audit.view' },
  {
    path: '/catalogues',
    title: 'nav.catalogues',
    icon: IconListDetails,
    component: CataloguesPage,
    needs: 'station.configure',
  },
  { path: '/accounts', title: 'nav.accounts', icon: IconUsers, component: AccountsPage, needs: 'accounts.manage' },
  { path: '/station', title: 'nav.station', icon: IconAdjustments, component: StationPage, needs: 'station.view' },
]
