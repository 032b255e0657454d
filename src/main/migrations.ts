import { accountMigrations } from './features/accounts/index.ts'
import { alarmMigrations } from './features/alarms/index.ts'
import { alertMigrations } from './features/alerts/index.ts'
import { areaMigrations } from './features/areas/index.ts'
import { buoyMigrations } from './features/buoys/index.ts'
import { damageMigrations } from './features/damage/index.ts'
import { directoryMigrations } from './features/directory/index.ts'
import { dispatchMigrations } from './features/dispatch/index.ts'
import { equipmentMigrations } from './features/equipment/index.ts'
import { feedMigrations } from './features/feed/index.ts'
import { hazardMigrations } from './features/hazards/index.ts'
import { importMigrations } from './features/imports/index.ts'
import { inboxMigrations } from './features/inbox/index.ts'
import { incidentMigrations } from './features/incidents/index.ts'
import { mailMigrations } from './features/mail/index.ts'
import { profileMigrations } from './features/profile/index.ts'
import { radioMigrations } from './features/radio/index.ts'
import { routingMigrations } from './features/routing/index.ts'
import { shelterMigrations } from './features/shelters/index.ts'
import { shiftMigrations } from './features/shifts/index.ts'
import { signatureMigrations } from './features/signatures/index.ts'
import { sirenMigrations } from './features/sirens/index.ts'
import { sourceMigrations } from './features/sources/index.ts'
import { syncMigrations } from './features/sync/index.ts'
import { televisionMigrations } from './features/television/index.ts'
import { tsunamiMigrations } from './features/tsunami/index.ts'
import { journalMigrations } from './platform/journal/migrations.ts'
import { outboxMigrations } from './platform/outbox/migrations.ts'

export const MIGRATIONS = [
  ...journalMigrations,
  ...outboxMigrations,
  ...profileMigrations,
  ...accountMigrations,
  ...alarmMigrations,
  ...equipmentMigrations,
  ...alertMigrations,
  ...televisionMigrations,
  ...feedMigrations,
  ...areaMigrations,
  ...directoryMigrations,
  ...incidentMigrations,
  ...importMigrations,
  ...damageMigrations,
  ...shelterMigrations,
  ...signatureMigrations,
  ...sourceMigrations,
  ...inboxMigrations,
  ...hazardMigrations,
  ...radioMigrations,
  ...mailMigrations,
  ...dispatchMigrations,
  ...sirenMigrations,
  ...routingMigrations,
  ...buoyMigrations,
  ...tsunamiMigrations,
  ...syncMigrations,
  ...shiftMigrations,
]
