import type { Account, AccountFields } from '../../shared/accounts.ts'
import type { Services } from '../api/services.ts'
import type { AlertMessage } from '../features/alerts/index.ts'
import { until } from '../platform/clock.ts'

const POST = { jurisdiction: null, enabled: true }

/** Posts, not people. */
export const CREW = {
  writer: {
    ...POST,
    userName: 'operacion',
    name: 'Operación de turno',
    role: 'daily-records',
    grants: ['alerts.write', 'radio.use'],
  },
  approver: {
    ...POST,
    userName: 'jefatura',
    name: 'Jefatura de turno',
    role: 'operations-chief',
    grants: ['alerts.write', 'alerts.approve', 'radio.use'],
  },
  administrator: {
    ...POST,
    userName: 'admin',
    name: 'Administración',
    role: 'administrator',
    grants: ['alerts.write', 'alerts.approve', 'radio.use'],
  },
} satisfies Record<string, AccountFields>

export const OFFERED_PASSWORD = 'simulacro'
/** What the sign-in page of the demo, or of a drill, shows. */
export const OFFERED_ACCOUNTS = Object.values(CREW).map(({ userName, name, grants }) => ({
  userName,
  name,
  grants,
  password: OFFERED_PASSWORD,
}))

export interface Crew {
  writer: Account
  approver: Account
}

export function hireCrew({ accounts, platform }: Services, passwordHash: string): Crew {
  return platform.store.transaction(() => {
    const { userName, name } = CREW.administrator
    const administrator = accounts.createFirstAdministrator({ userName, name }, passwordHash)
    return {
      writer: accounts.save(administrator, undefined, CREW.writer, passwordHash),
      approver: accounts.save(administrator, undefined, CREW.approver, passwordHash),
    }
  })
}

/** Takes a draft through the same two steps as the console. */
export function submitAndApprove(
  { messages, planner, approvals }: Services,
  { writer, approver }: Crew,
  { id }: AlertMessage,
): void {
  approvals.submit(writer, id, messages.get(id).revision)
  approvals.approve(approver, { id, digest: planner.plan(approver, messages.get(id)).digest })
}

export function untilOutputsUp({ equipment }: Services, limitMs: number): Promise<boolean> {
  return until(
    () => equipment.outputs.all().every((output) => ['up', 'off'].includes(equipment.status(output).health.state)),
    limitMs,
  )
}

export function untilConfirmed({ outbox }: Services, messageId: string, limitMs: number): Promise<boolean> {
  return until(() => outbox.deliveries.ofMessage(messageId).every(({ state }) => state === 'confirmed'), limitMs)
}
