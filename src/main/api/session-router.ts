import { z } from 'zod'
import { firstAdministratorSchema, type Account } from '../../shared/accounts.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { newStationSchema } from '../../shared/profile.ts'
import { hashPassword } from '../features/accounts/index.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { allowed, anyone, router } from '../platform/rpc.ts'
import { changedTopics } from './push.ts'
import type { Services } from './services.ts'

export interface DemoOffer {
  /** Starts the demo, a station of its own, and gives its address. */
  open?: () => Promise<string>
  /** Shown on the sign-in page. Only the demo has any. */
  accounts?: (Pick<Account, 'userName' | 'name' | 'grants'> & { password: string })[]
}

/** What a console needs before and around sign-in: first-run set-up, who it is, and the push. */
export function sessionRouter({ platform, profile, accounts, sessions }: Services, demo: DemoOffer) {
  // Until there is an account, the only proof of authority is sitting at the station's own computer.
  const firstRun = anyone.use(({ ctx, next }) => {
    if (!accounts.isEmpty()) throw new Refusal('access.denied')
    if (!ctx.isLocal) throw new Refusal('station.setUpLocally')
    return next()
  })

  return router({
    state: anyone.query(({ ctx }) => ({
      station: profile.find() ?? null,
      needsSetUp: accounts.isEmpty(),
      user: ctx.account() ?? null,
      locked: ctx.isLocked(),
      offersDemo: demo.open !== undefined,
      demoAccounts: demo.accounts ?? [],
    })),

    setUp: firstRun
      .input(z.object({ station: newStationSchema.nullable(), administrator: firstAdministratorSchema }))
      .mutation(async ({ ctx, input }) => {
        const { password, ...names } = input.administrator
        const hash = await hashPassword(password)
        const token = platform.store.transaction(() => {
          if (input.station) profile.create(input.station, { actor: FOLDER_OWNER })
          if (!profile.find()) throw new Refusal('station.notSetUp')
          return sessions.open(accounts.createFirstAdministrator(names, hash).id)
        })
        ctx.setSessionToken(token)
      }),

    openDemo: firstRun.mutation(async () => {
      if (!demo.open) throw new Refusal('access.denied')
      return { url: await demo.open() }
    }),

    changes: allowed('station.watch').subscription(async function* ({ ctx, signal }) {
      for await (const topics of changedTopics(platform, signal)) {
        if (!ctx.account()) throw new Refusal('access.signedOut')
        yield { topics, now: platform.clock.now() }
      }
    }),
  })
}
