import type { Accounts, Sessions } from '../features/accounts/index.ts'
import type { Alarms } from '../features/alarms/index.ts'
import type { Approvals, Board, Drafts, Messages, Planner, Territory } from '../features/alerts/index.ts'
import type { Areas, Basemaps } from '../features/areas/index.ts'
import type { Audit } from '../features/audit/index.ts'
import type { Assessments } from '../features/damage/index.ts'
import type { Directory, Library } from '../features/directory/index.ts'
import type { Equipment } from '../features/equipment/index.ts'
import type { Feeds } from '../features/feed/index.ts'
import type { Imports } from '../features/imports/index.ts'
import type { Desk, IncidentLists, Incidents, IncidentViews } from '../features/incidents/index.ts'
import type { Profile } from '../features/profile/index.ts'
import type { Reports } from '../features/reports/index.ts'
import type { ShelterDesk, Shelters, ShelterViews } from '../features/shelters/index.ts'
import type { Files } from '../platform/files.ts'
import type { Outbox } from '../platform/outbox/outbox.ts'
import type { Platform } from '../platform/platform.ts'

/** The running features of one station. */
export interface Services {
  platform: Platform
  outbox: Outbox
  profile: Profile
  areas: Areas
  accounts: Accounts
  sessions: Sessions
  alarms: Alarms
  equipment: Equipment
  messages: Messages
  territory: Territory
  drafts: Drafts
  planner: Planner
  approvals: Approvals
  board: Board
  feeds: Feeds
  files: Files
  basemaps: Basemaps
  audit: Audit
  directory: Directory
  library: Library
  incidents: Incidents
  desk: Desk
  incidentLists: IncidentLists
  incidentViews: IncidentViews
  assessments: Assessments
  shelters: Shelters
  shelterDesk: ShelterDesk
  shelterViews: ShelterViews
  imports: Imports
  reports: Reports
}
