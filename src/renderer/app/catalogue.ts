import { MESSAGES } from '../../shared/messages/index.ts'
import { WORDS } from '../../shared/words/index.ts'
import { accountTexts } from '../features/accounts/texts.ts'
import { alarmTexts } from '../features/alarms/texts.ts'
import { alertTexts } from '../features/alerts/texts.ts'
import { capTexts } from '../features/alerts/cap-texts.ts'
import { areaTexts } from '../features/areas/texts.ts'

import { auditTexts } from '../features/audit/texts.ts'
import { damageTexts } from '../features/damage/texts.ts'
import { directoryTexts } from '../features/directory/texts.ts'
import { equipmentTexts } from '../features/equipment/texts.ts'
import { feedTexts } from '../features/feed/texts.ts'
import { importTexts } from '../features/imports/texts.ts'
import { incidentTexts } from '../features/incidents/texts.ts'
import { profileTexts } from '../features/profile/texts.ts'
import { radioTexts } from '../features/radio/texts.ts'
import { reportTexts } from '../features/reports/texts.ts'
import { shelterTexts } from '../features/shelters/texts.ts'
import { sirenTexts } from '../features/sirens/texts.ts'
import { televisionTexts } from '../features/television/texts.ts'
import { appTexts } from './texts.ts'

export const CATALOGUE = {
  ...MESSAGES,
  ...appTexts,
  ...profileTexts,
  ...accountTexts,
  ...alarmTexts,
  ...alertTexts,
  ...capTexts,
  ...equipmentTexts,
  ...televisionTexts,
  ...radioTexts,
  ...sirenTexts,
  ...feedTexts,
  ...areaTexts,
  ...auditTexts,
  ...WORDS,
  ...directoryTexts,
  ...importTexts,
  ...incidentTexts,
  ...damageTexts,
  ...shelterTexts,
  ...reportTexts,
}
