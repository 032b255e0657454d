import { MESSAGES } from '../../shared/messages/index.ts'
import { WORDS } from '../../shared/words/index.ts'
import { accountTexts } from '../features/accounts/texts.ts'
import { alarmTexts } from '../features/alarms/texts.ts'
import { alertTexts } from '../features/alerts/texts.ts'
import { composerTexts } from '../features/alerts/composer/texts.ts'
import { areaTexts } from '../features/areas/texts.ts'
import { auditTexts } from '../features/audit/texts.ts'
import { buoyTexts } from '../features/buoys/texts.ts'
import { damageTexts } from '../features/damage/texts.ts'
import { directoryTexts } from '../features/directory/texts.ts'
import { dispatchTexts } from '../features/dispatch/texts.ts'
import { drillTexts } from '../features/drills/texts.ts'
import { equipmentTexts } from '../features/equipment/texts.ts'
import { feedTexts } from '../features/feed/texts.ts'
import { hazardTexts } from '../features/hazards/texts.ts'
import { importTexts } from '../features/imports/texts.ts'
import { inboxTexts } from '../features/inbox/texts.ts'
import { incidentTexts } from '../features/incidents/texts.ts'
import { mailTexts } from '../features/mail/texts.ts'
import { mqttTexts } from '../features/mqtt/texts.ts'
import { profileTexts } from '../features/profile/texts.ts'
import { radioTexts } from '../features/radio/texts.ts'
import { reportTexts } from '../features/reports/texts.ts'
import { routingTexts } from '../features/routing/texts.ts'
import { shelterTexts } from '../features/shelters/texts.ts'
import { shiftTexts } from '../features/shifts/texts.ts'
import { lanTexts } from '../features/lan/texts.ts'
import { signatureTexts } from '../features/signatures/texts.ts'
import { sirenTexts } from '../features/sirens/texts.ts'
import { sourceTexts } from '../features/sources/texts.ts'
import { televisionTexts } from '../features/television/texts.ts'
import { syncTexts } from '../features/sync/texts.ts'
import { backupTexts } from '../features/backups/texts.ts'
import { modemTexts } from '../features/modem/texts.ts'
import { tsunamiTexts } from '../features/tsunami/texts.ts'
import { webhookTexts } from '../features/webhook/texts.ts'
import { appTexts } from './texts.ts'

export const CATALOGUE = {
  ...MESSAGES,
  ...appTexts,
  ...profileTexts,
  ...accountTexts,
  ...alarmTexts,
  ...alertTexts,
  ...equipmentTexts,
  ...televisionTexts,
  ...radioTexts,
  ...dispatchTexts,
  ...sirenTexts,
  ...routingTexts,
  ...buoyTexts,
  ...tsunamiTexts,
  ...modemTexts,
  ...backupTexts,
  ...syncTexts,
  ...feedTexts,
  ...mailTexts,
  ...webhookTexts,
  ...mqttTexts,
  ...composerTexts,
  ...lanTexts,
  ...signatureTexts,
  ...sourceTexts,
  ...inboxTexts,
  ...hazardTexts,
  ...areaTexts,
  ...auditTexts,
  ...WORDS,
  ...directoryTexts,
  ...importTexts,
  ...incidentTexts,
  ...damageTexts,
  ...shelterTexts,
  ...reportTexts,
  ...shiftTexts,
  ...drillTexts,
}
