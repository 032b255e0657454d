import type { Accounts, Sessions } from '../features/accounts/index.ts'
import type { Alarms } from '../features/alarms/index.ts'
import type {
  Approvals,
  Board,
  Documents,
  Drafts,
  Messages,
  Planner,
  SavedAreas,
  Templates,
  Territory,
} from '../features/alerts/index.ts'
import type { Areas, Basemaps } from '../features/areas/index.ts'
import type { Audit } from '../features/audit/index.ts'
import type { Buoys, Records, Seas } from '../features/buoys/index.ts'
import type { Assessments } from '../features/damage/index.ts'
import type { Directory, Library } from '../features/directory/index.ts'
import type { Dispatcher } from '../features/dispatch/index.ts'
import type { Drills } from '../features/drills/index.ts'
import type { Bridges, Equipment } from '../features/equipment/index.ts'
import type { Feeds } from '../features/feed/index.ts'
import type { Layers, Overlays } from '../features/hazards/index.ts'
import type { Imports } from '../features/imports/index.ts'
import type { Inbox } from '../features/inbox/index.ts'
import type { Lan } from '../features/lan/index.ts'
import type { Desk, IncidentLists, Incidents, IncidentViews, Merging } from '../features/incidents/index.ts'
import type { MailLog } from '../features/mail/index.ts'
import type { Profile } from '../features/profile/index.ts'
import type { Gateway } from '../features/radio/index.ts'
import type { Reports } from '../features/reports/index.ts'
import type { Frames, Routing } from '../features/routing/index.ts'
import type { ShelterDesk, Shelters, ShelterViews } from '../features/shelters/index.ts'
import type { DutyLog } from '../features/shifts/index.ts'
import type { Pins, StationKey } from '../features/signatures/index.ts'
import type { SirenBoard } from '../features/sirens/index.ts'
import type { Poller, Sources } from '../features/sources/index.ts'
import type { Receivers, Recordings } from '../features/modem/index.ts'
import type { Backups } from '../features/backups/index.ts'
import type { Network, Settling } from '../features/sync/index.ts'
import type { Playouts } from '../features/television/index.ts'
import type { Detections, Outlooks, Places, Quakes, Replay, Warner } from '../features/tsunami/index.ts'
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
  lan: Lan
  equipment: Equipment
  bridges: Bridges
  gateway: Gateway
  mailLog: MailLog
  dispatcher: Dispatcher
  messages: Messages
  territory: Territory
  drafts: Drafts
  planner: Planner
  approvals: Approvals
  board: Board
  documents: Documents
  templates: Templates
  savedAreas: SavedAreas
  stationKey: StationKey
  pins: Pins
  feeds: Feeds
  sources: Sources
  poller: Poller
  inbox: Inbox
  layers: Layers
  overlays: Overlays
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
  sirenBoard: SirenBoard
  backups: Backups
  merging: Merging
  network: Network
  settling: Settling
  playouts: Playouts
  receivers: Receivers
  recordings: Recordings
  frames: Frames
  routing: Routing
  buoys: Buoys
  seas: Seas
  seaRecords: Records
  places: Places
  outlooks: Outlooks
  quakes: Quakes
  detections: Detections
  warner: Warner
  replay: Replay
  dutyLog: DutyLog
  drills: Drills
}
