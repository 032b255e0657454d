import { accountsRouter } from '../features/accounts/index.ts'
import { alarmsRouter } from '../features/alarms/index.ts'
import { alertsRouter, stockRouter } from '../features/alerts/index.ts'
import { areasRouter } from '../features/areas/index.ts'
import { auditRouter } from '../features/audit/index.ts'
import { buoysRouter } from '../features/buoys/index.ts'
import { coverageRouter } from '../features/coverage/index.ts'
import { damageRouter } from '../features/damage/index.ts'
import { directoryRouter } from '../features/directory/index.ts'
import { dispatchRouter } from '../features/dispatch/index.ts'
import { drillsRouter } from '../features/drills/index.ts'
import { equipmentRouter } from '../features/equipment/index.ts'
import { hazardsRouter } from '../features/hazards/index.ts'
import { importsRouter } from '../features/imports/index.ts'
import { inboxRouter } from '../features/inbox/index.ts'
import { incidentsRouter } from '../features/incidents/index.ts'
import { lanRouter } from '../features/lan/index.ts'
import { mailRouter } from '../features/mail/index.ts'
import { profileRouter } from '../features/profile/index.ts'
import { fleetRouter, radioRouter } from '../features/radio/index.ts'
import { reportsRouter } from '../features/reports/index.ts'
import { routingRouter } from '../features/routing/index.ts'
import { sheltersRouter } from '../features/shelters/index.ts'
import { shiftsRouter } from '../features/shifts/index.ts'
import { signaturesRouter } from '../features/signatures/index.ts'
import { sirensRouter } from '../features/sirens/index.ts'
import { sourcesRouter } from '../features/sources/index.ts'
import { backupsRouter } from '../features/backups/index.ts'
import { modemRouter } from '../features/modem/index.ts'
import { requestsRouter, syncRouter } from '../features/sync/index.ts'
import { televisionRouter } from '../features/television/index.ts'
import { tsunamiRouter } from '../features/tsunami/index.ts'
import { router } from '../platform/rpc.ts'
import type { Services } from './services.ts'
import { sessionRouter, type DemoOffer } from './session-router.ts'

export function apiRouter(services: Services, demo: DemoOffer) {
  return router({
    session: sessionRouter(services, demo),
    profile: profileRouter(services.profile),
    areas: areasRouter(services),
    audit: auditRouter(services.audit),
    directory: directoryRouter(services),
    incidents: incidentsRouter(services),
    damage: damageRouter(services.assessments),
    shelters: sheltersRouter(services),
    imports: importsRouter(services),
    reports: reportsRouter(services),
    accounts: accountsRouter(services.accounts, services.sessions, (chain) => services.network.nameOfChain(chain)),
    alarms: alarmsRouter(services.alarms),
    lan: lanRouter(services),
    equipment: equipmentRouter(services),
    radio: radioRouter(services),
    fleet: fleetRouter(services),
    dispatch: dispatchRouter(services),
    mail: mailRouter(services.mailLog),
    alerts: alertsRouter(services),
    stock: stockRouter(services),
    coverage: coverageRouter(services),
    signatures: signaturesRouter(services),
    sources: sourcesRouter(services),
    inbox: inboxRouter(services.inbox),
    hazards: hazardsRouter(services),
    sirens: sirensRouter(services.sirenBoard),
    routing: routingRouter(services),
    buoys: buoysRouter(services),
    backups: backupsRouter(services),
    sync: syncRouter(services),
    requests: requestsRouter(services),
    modem: modemRouter(services),
    television: televisionRouter(services),
    tsunami: tsunamiRouter(services),
    shifts: shiftsRouter(services.dutyLog),
    drills: drillsRouter(services),
  })
}

export type Api = ReturnType<typeof apiRouter>
