import { DRAWN_LAYERS, TILED_LAYERS } from '../shared/sources.ts'
import { MINUTE } from '../shared/time.ts'
import type { Services } from './api/services.ts'
import { Accounts, accountSharing, Sessions } from './features/accounts/index.ts'
import { Alarms } from './features/alarms/index.ts'
import {
  alertSharing,
  Approvals,
  Board,
  Documents,
  Drafts,
  Messages,
  Planner,
  SavedAreas,
  Templates,
  Territory,
  watchClock,
  watchExpiry,
} from './features/alerts/index.ts'
import { Areas, areaSharing, Basemaps } from './features/areas/index.ts'
import { Audit, Corrections } from './features/audit/index.ts'
import { Backups } from './features/backups/index.ts'
import { Buoys, Records, Seas, Telemetry, watchBuoys } from './features/buoys/index.ts'
import { Assessments, damageSharing } from './features/damage/index.ts'
import { Directory, Library } from './features/directory/index.ts'
import { Dispatcher, openIncidentsForRadios } from './features/dispatch/index.ts'
import { Drills } from './features/drills/index.ts'
import { Bridges, Equipment, Outputs, watchEquipment } from './features/equipment/index.ts'
import { feedChannel, Feeds, type Site } from './features/feed/index.ts'
import { Layers, Overlays } from './features/hazards/index.ts'
import { Imports } from './features/imports/index.ts'
import { feedReader, folderReader, Inbox, watchInbox } from './features/inbox/index.ts'
import {
  Desk,
  IncidentLists,
  Incidents,
  incidentSharing,
  IncidentViews,
  Merging,
  watchUnanswered,
} from './features/incidents/index.ts'
import { Lan } from './features/lan/index.ts'
import { Intake, mailChannel, mailInput, MailLog, Post, postForRadios, watchOutages } from './features/mail/index.ts'
import { Arrivals, Receivers, Recordings } from './features/modem/index.ts'
import { mqttChannel } from './features/mqtt/index.ts'
import { Profile } from './features/profile/index.ts'
import { Gateway, radioChannel } from './features/radio/index.ts'
import { Reports } from './features/reports/index.ts'
import { Frames, peerChannel, Routing } from './features/routing/index.ts'
import { ShelterDesk, Shelters, shelterSharing, ShelterViews } from './features/shelters/index.ts'
import { DutyLog } from './features/shifts/index.ts'
import { Pins, StationKey } from './features/signatures/index.ts'
import { SirenBoard, sirenChannel, SirenChecks } from './features/sirens/index.ts'
import { Poller, Sources } from './features/sources/index.ts'
import { Network, Settling, watchNetwork } from './features/sync/index.ts'
import { Inserters, Playouts, televisionChannel } from './features/television/index.ts'
import { Detections, Outlooks, Places, Quakes, Replay, Warner, Warnings } from './features/tsunami/index.ts'
import { webhookChannel } from './features/webhook/index.ts'
import { Files } from './platform/files.ts'
import type { Channel } from './platform/outbox/channel.ts'
import { Outbox } from './platform/outbox/outbox.ts'
import type { Platform } from './platform/platform.ts'

/** Builds every feature on an open database. Nothing listens or sends until the station starts it. */
export function buildServices(platform: Platform, site: Site): Services {
  const outbox = new Outbox(platform)
  const profile = new Profile(platform)
  const areas = new Areas(platform.store)
  const accounts = new Accounts(platform, areas)
  const sessions = new Sessions(platform, accounts)
  const alarms = new Alarms(platform, accounts, areas)
  const outputs = new Outputs(platform)
  const messages = new Messages(platform.store)
  const territory = new Territory(areas)
  const stationKey = new StationKey(platform, profile)
  const core = { platform, outbox, profile, areas, accounts, sessions, alarms, messages, territory, stationKey }
  const documents = new Documents(core)
  const feeds = new Feeds({ ...core, outputs, documents })
  const gateway = new Gateway({ ...core, outputs })
  const mailLog = new MailLog(platform)
  const sirenChecks = new SirenChecks(platform)
  const frames = new Frames(platform)
  const routing = new Routing({ ...core, outputs, frames, alarms })
  const playouts = new Playouts(core)
  const arrivals = new Arrivals(platform, (): Inbox => inbound.inbox)
  const receivers = new Receivers({ ...core, arrivals })

  const channels: Channel[] = [
    televisionChannel({ ...core, playouts, inserters: new Inserters(core) }),
    radioChannel(gateway, areas),
    sirenChannel(platform, areas, sirenChecks),
    feedChannel(platform, feeds, site),
    mailChannel(platform.clock, profile, messages),
    webhookChannel(platform.clock, messages),
    mqttChannel(platform.clock, messages),
    mailInput(platform, new Intake({ ...core, gateway, mailLog })),
    peerChannel(platform, routing, frames),
    receivers.channel,
  ]
  const equipment = new Equipment(platform, outbox, outputs, channels)

  const base = {
    ...core,
    equipment,
    bridges: new Bridges(platform, equipment),
    gateway,
    mailLog,
    feeds,
    documents,
    templates: new Templates(platform),
    pins: new Pins(platform, profile, stationKey),
  }
  watchEquipment(base)
  const planner = new Planner(base)
  const drafts = new Drafts(base)
  watchClock(base)
  const files = new Files(platform)
  const records = {
    ...base,
    files,
    corrections: new Corrections(platform.clock, profile, sessions),
    directory: new Directory(platform, areas),
    library: new Library(platform, files, areas),
    incidents: new Incidents(platform.store),
    shelters: new Shelters(platform.store),
  }
  const desks = {
    desk: new Desk(records),
    assessments: new Assessments(records),
    shelterDesk: new ShelterDesk(records),
  }
  watchUnanswered(platform, profile, alarms)
  const inbound = buildInbound({ ...base, drafts, planner })
  const approvals = new Approvals({ ...base, planner })
  const board = new Board(base)
  platform.repeat(MINUTE, () => frames.prune(equipment.settings.get().captureDays))

  return {
    ...records,
    ...desks,
    dispatcher: buildRadioServices({ ...records, ...desks }),
    shelterViews: new ShelterViews(records),
    reports: new Reports(records),
    basemaps: new Basemaps(platform, files),
    audit: new Audit(platform.store),
    incidentLists: new IncidentLists(platform.store, areas),
    incidentViews: new IncidentViews(records),
    imports: new Imports({ ...records, ...desks }),
    lan: new Lan(base),
    planner,
    drafts,
    savedAreas: new SavedAreas(platform, territory),
    ...inbound,
    approvals,
    playouts,
    receivers,
    recordings: new Recordings({ platform, receivers, arrivals }),
    frames,
    routing,
    sirenBoard: new SirenBoard({ ...base, drafts, sirenChecks }),
    ...buildTsunamiWatch({ ...base, ...inbound, drafts, approvals, routing }),
    board,
    dutyLog: new DutyLog({ ...base, board }),
    drills: new Drills(),
    backups: new Backups(base),
    ...buildSharing({ ...records, ...desks, approvals, planner }),
  }
}

function buildSharing(
  needs: Pick<
    Services,
    | 'platform'
    | 'outbox'
    | 'files'
    | 'profile'
    | 'areas'
    | 'accounts'
    | 'alarms'
    | 'messages'
    | 'territory'
    | 'approvals'
    | 'planner'
    | 'directory'
    | 'library'
    | 'incidents'
    | 'desk'
    | 'assessments'
    | 'shelters'
  >,
): Pick<Services, 'merging' | 'network' | 'settling'> {
  const { platform, areas, incidents, assessments } = needs
  const { store } = platform
  const families = [
    ...areaSharing(store, areas),
    accountSharing(store, areas, needs.accounts),
    alertSharing(store, areas, needs.messages, needs.territory),
    ...needs.directory.sharing(),
    needs.library.sharing(),
    ...incidentSharing(store, areas, incidents),
    ...damageSharing(store, areas, incidents, assessments.types),
    shelterSharing(store, areas, incidents, needs.shelters),
  ]
  const merging = new Merging(needs, [assessments.carry])
  const network = new Network({ ...needs, families })
  const settling = new Settling({ ...needs, merging }, (chain) => network.nameOfChain(chain))
  needs.planner.consult((message) => network.cautionsOn(message))
  watchExpiry(needs, (chain) => network.isOwnChain(chain))
  watchNetwork({ ...needs, network, settling })
  return { merging, network, settling }
}

/** In the order in which they hear a message: commands first, so that none joins a timeline. */
function buildRadioServices(
  needs: Pick<
    Services,
    | 'platform'
    | 'profile'
    | 'areas'
    | 'alarms'
    | 'outbox'
    | 'equipment'
    | 'bridges'
    | 'gateway'
    | 'mailLog'
    | 'incidents'
    | 'desk'
  >,
): Dispatcher {
  const post = new Post(needs)
  watchOutages({ ...needs, post })
  postForRadios({ ...needs, post })
  openIncidentsForRadios(needs)
  return new Dispatcher(needs)
}

function buildInbound(
  needs: Pick<
    Services,
    'platform' | 'profile' | 'areas' | 'alarms' | 'pins' | 'messages' | 'territory' | 'drafts' | 'planner'
  >,
): Pick<Services, 'sources' | 'poller' | 'inbox' | 'layers' | 'overlays'> {
  const { platform, profile, areas, alarms } = needs
  const sources = new Sources(platform, profile)
  const inbox = new Inbox({ ...needs, sources })
  const layers = new Layers(platform)
  const overlays = new Overlays(platform, areas, sources)
  const poller = new Poller(platform, sources, alarms)
  poller.follow(['cap-feed'], feedReader(inbox))
  poller.follow(['cap-folder'], folderReader(inbox))
  poller.follow(DRAWN_LAYERS, layers.reader)
  poller.follow(TILED_LAYERS, overlays.reader)
  needs.planner.consult((message) => inbox.cautionsOn(message))
  watchInbox({ ...needs, sources, inbox })
  return { sources, poller, inbox, layers, overlays }
}

function buildTsunamiWatch(
  needs: Pick<
    Services,
    | 'platform'
    | 'profile'
    | 'areas'
    | 'alarms'
    | 'messages'
    | 'territory'
    | 'templates'
    | 'drafts'
    | 'approvals'
    | 'routing'
    | 'sources'
    | 'poller'
    | 'layers'
  >,
): Pick<
  Services,
  'buoys' | 'seas' | 'seaRecords' | 'places' | 'outlooks' | 'quakes' | 'detections' | 'warner' | 'replay'
> {
  const { platform } = needs
  const buoys = new Buoys(needs)
  const places = new Places(needs)
  const outlooks = new Outlooks({ platform, places, buoys })
  const quakes = new Quakes({ ...needs, places, outlooks })
  const seas = new Seas(platform, buoys, (exercise) => quakes.origins(exercise))
  const seaRecords = new Records(platform)
  const detections = new Detections(needs)
  const warnings = new Warnings({ ...needs, quakes, outlooks })
  const warner = new Warner({ ...needs, buoys, places, quakes, detections, warnings })
  const telemetry = new Telemetry({ ...needs, buoys, seas }, (sighting) => warner.consider(sighting))
  needs.poller.follow(['ndbc'], telemetry.reader)
  watchBuoys({ ...needs, buoys })
  return {
    buoys,
    seas,
    seaRecords,
    places,
    outlooks,
    quakes,
    detections,
    warner,
    replay: new Replay({ ...needs, seaRecords, warner }),
  }
}
