import { z } from 'zod'
import { accountFieldsSchema, passwordField } from '../../../shared/accounts.ts'
import { idField } from '../../../shared/fields.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { allowed, anyone, router } from '../../platform/rpc.ts'
import type { Accounts } from './accounts.ts'
import { hashPassword } from './passwords.ts'
import type { Sessions } from './sessions.ts'

const typedField = z.string().min(1).max(200)

export function accountsRouter(accounts: Accounts, sessions: Sessions, stationName: (chain: string) => string) {
  return router({
    signIn: anyone.input(z.object({ userName: typedField, password: typedField })).mutation(async ({ ctx, input }) => {
      const token = await sessions.signIn(input.userName, input.password, ctx.address)
      sessions.close(ctx.sessionToken)
      ctx.setSessionToken(token)
    }),
    signOut: anyone.mutation(({ ctx }) => {
      sessions.close(ctx.sessionToken)
      ctx.setSessionToken(undefined)
    }),
    lock: allowed('station.watch').mutation(({ ctx }) => sessions.setLocked(ctx.sessionToken, true)),
    unlock: allowed('station.watch')
      .input(z.object({ password: typedField }))
      .mutation(async ({ ctx, input }) => {
        if (!(await sessions.verify(ctx.user.userName, input.password, ctx.address)))
          throw new Refusal('access.wrongPassword', undefined, 'password')
        sessions.setLocked(ctx.sessionToken, false)
      }),
    changePassword: allowed('station.view')
      .input(z.object({ current: typedField, password: passwordField }))
      .mutation(async ({ ctx, input }) =>
        ctx.setSessionToken(await sessions.changePassword(ctx.user, input.current, input.password, ctx.address)),
      ),
    list: allowed('accounts.manage').query(({ ctx }) =>
      accounts.visibleTo(ctx.user).map((account) => ({
        ...account,
        revision: accounts.revisionOf(account.id),
        madeAt: stationName(accounts.originOf(account.id)),
        signsInHere: accounts.signsInHere(account.id),
      })),
    ),
    save: allowed('accounts.manage')
      .input(
        accountFieldsSchema.extend({
          id: idField.optional(),
          password: passwordField.optional(),
          revision: z.int().optional(),
        }),
      )
      .mutation(async ({ ctx, input: { id, password, revision, ...fields } }) => {
        const hash = password === undefined ? undefined : await hashPassword(password)
        if (id !== undefined && revision !== undefined && revision !== accounts.revisionOf(id))
          throw new Refusal('record.changed')
        return accounts.save(ctx.user, id, fields, hash)
      }),
  })
}
