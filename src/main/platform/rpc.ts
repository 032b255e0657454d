import { initTRPC, TRPCError, type TRPC_ERROR_CODE_KEY } from '@trpc/server'
import { ZodError } from 'zod'
import { may, type Account, type Permission } from '../../shared/accounts.ts'
import { problemsOf } from '../../shared/fields.ts'
import { Refusal, type Message, type MessageCode } from '../../shared/messages/index.ts'
import { isDamage, isDiskFull } from './store/store.ts'

/** Who is calling. */
export interface Caller {
  /** Read afresh at each use, so that a disabled account loses its open subscriptions too. */
  account(): Account | undefined
  isLocked(): boolean
  sessionToken: string | undefined
  address: string
  isLocal: boolean
  setSessionToken(token: string | undefined): void
}

const STATUS: Partial<Record<MessageCode, TRPC_ERROR_CODE_KEY>> = {
  'access.signedOut': 'UNAUTHORIZED',
  'access.denied': 'FORBIDDEN',
  'access.locked': 'FORBIDDEN',
  'access.throttled': 'TOO_MANY_REQUESTS',
  'record.missing': 'NOT_FOUND',
}

const trpc = initTRPC.context<Caller>().create({
  // Only codes leave the station: no stack, and no text that might hold a path or a secret.
  errorFormatter: ({ shape, error }) => ({
    code: shape.code,
    message: error.code,
    data: { code: shape.data.code, httpStatus: shape.data.httpStatus, problems: explain(error) },
  }),
})

function explain({ cause, code }: TRPCError): Message[] {
  if (cause instanceof Refusal) return [cause.reason]
  if (cause instanceof ZodError && code === 'BAD_REQUEST') return problemsOf(cause).slice(0, 50)
  if (isDiskFull(cause)) return [{ code: 'station.diskFull' }]
  if (isDamage(cause)) return [{ code: 'alarm.damaged' }, { code: 'alarm.damaged.action' }]
  return [{ code: code === 'INTERNAL_SERVER_ERROR' ? 'station.unexpected' : 'input.invalid' }]
}

export const router = trpc.router

/** A call that needs no sign-in. */
export const anyone = trpc.procedure.use(async ({ next }) => {
  const result = await next()
  const cause = result.ok ? undefined : result.error.cause
  if (cause instanceof Refusal) throw new TRPCError({ code: STATUS[cause.reason.code] ?? 'BAD_REQUEST', cause })
  return result
})

/** A call for signed-in people who hold the permission. */
// oxlint-disable-next-line typescript/explicit-function-return-type -- tRPC's builder type cannot be named
export function allowed(permission: Permission) {
  return anyone.use(({ ctx, next }) => next({ ctx: { user: admit(ctx, permission) } }))
}

export function admit(caller: Caller, permission: Permission): Account {
  const user = caller.account()
  if (!user) throw new Refusal('access.signedOut')
  if (!may(user, permission)) throw new Refusal('access.denied')
  if (permission !== 'station.watch' && caller.isLocked()) throw new Refusal('access.locked')
  return user
}
