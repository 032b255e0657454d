import { z } from 'zod'
import { idField, nameField } from './fields.ts'

export const ROLES = [
  'registry',
  'validation',
  'follow-up',
  'closure',
  'daily-records',
  'operations-chief',
  'administrator',
] as const
export type Role = (typeof ROLES)[number]
/** Given person by person, whatever the role. */
export const GRANTS = ['alerts.write', 'alerts.approve', 'radio.use'] as const

export const passwordField = z.string().min(8, 'account.passwordShort').max(200)

export const accountFieldsSchema = z.object({
  userName: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^[a-z0-9._-]{3,32}$/, 'account.userName'),
  name: nameField,
  role: z.enum(ROLES),
  grants: z.array(z.enum(GRANTS)).max(GRANTS.length),
  /** An area's id, or null for the whole country. */
  jurisdiction: z.string().max(80).nullable(),
  enabled: z.boolean(),
})
export type AccountFields = z.infer<typeof accountFieldsSchema>

export const accountSchema = accountFieldsSchema.extend({ id: idField })
export type Account = z.infer<typeof accountSchema>

export const firstAdministratorSchema = accountFieldsSchema
  .pick({ userName: true, name: true })
  .extend({ password: passwordField })

type Rule = (account: Account) => boolean
const isAdministrator: Rule = ({ role }) => role === 'administrator'
const isManager: Rule = (account) => isAdministrator(account) || account.role === 'operations-chief'
const usesRadio: Rule = ({ grants }) => grants.includes('radio.use')
const handlesAlerts: Rule = ({ grants }) => grants.includes('alerts.write') || grants.includes('alerts.approve')

/** The daily-records role, and those above it, do the work of all four desks. */
const works =
  (...desks: Role[]): Rule =>
  (account) =>
    isManager(account) || [...desks, 'daily-records'].includes(account.role)

const RULES = {
  // What a wall display shows. It is all that a locked screen may ask for.
  'station.watch': () => true,
  'station.view': () => true,
  'incidents.register': works('registry'),
  'incidents.validate': works('validation'),
  'incidents.follow': works('follow-up', 'closure'),
  'incidents.close': works('closure'),
  'incidents.attach': works('registry', 'validation', 'follow-up', 'closure'),
  'damage.record': works('follow-up', 'closure'),
  'damage.names': works('follow-up', 'closure'),
  'shelters.count': works('follow-up', 'closure'),
  'reports.read': works('follow-up', 'closure'),
  // And merging two records of one incident.
  'conflicts.settle': works('follow-up', 'closure'),
  // A laptop's operator must be able to carry a USB stick, which holds nothing they could read.
  'bundles.carry': works('follow-up', 'closure'),
  // Events, shelters, contacts, documents and imports.
  'records.manage': isManager,
  'corrections.authorise': isManager,
  'audit.view': isManager,
  'station.configure': isAdministrator,
  'exercise.start': isManager,
  // Whoever may have to send a real alert must be able to leave an exercise.
  'exercise.end': (account) => isManager(account) || handlesAlerts(account),
  'accounts.manage': isManager,
  'outputs.test': (account) => isManager(account) || handlesAlerts(account),
  'alarms.shelve': (account) => isManager(account) || handlesAlerts(account),
  'alarms.maintain': isManager,
  'alerts.write': ({ grants }) => grants.includes('alerts.write'),
  'alerts.approve': ({ grants }) => grants.includes('alerts.approve'),
  'alerts.handle': handlesAlerts,
  // Arming a buoy approves, beforehand, whatever it will send.
  'tsunami.arm': (account) => isAdministrator(account) && account.grants.includes('alerts.approve'),
  'requests.trust': (account) => isAdministrator(account) && account.grants.includes('alerts.approve'),
  'tsunami.operate': (account) => isManager(account) || handlesAlerts(account),
  'radio.use': usesRadio,
  // A radio's answers move the incident, so sending it is a follow-up too.
  'incidents.dispatch': (account) => usesRadio(account) && works('follow-up', 'closure')(account),
  'emergencies.close': (account) => usesRadio(account) || isManager(account),
  // Raw lines hold the radios' messages.
  'links.monitor': (account) => usesRadio(account) || isAdministrator(account),
} satisfies Record<string, Rule>

export type Permission = keyof typeof RULES

export function may(account: Account, permission: Permission): boolean {
  const rule: Rule = RULES[permission]
  return account.enabled && rule(account)
}
