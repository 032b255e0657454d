import { deskSettingsSchema, profileChangeSchema } from '../../../shared/profile.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Profile } from './profile.ts'

export function profileRouter(profile: Profile) {
  return router({
    change: allowed('station.configure')
      .input(profileChangeSchema)
      .mutation(({ ctx, input }) => profile.change(input, { actor: ctx.user.id })),
    changeDesk: allowed('station.configure')
      .input(deskSettingsSchema)
      .mutation(({ ctx, input }) => profile.change({ desk: input }, { actor: ctx.user.id })),
    startExercise: allowed('exercise.start').mutation(({ ctx }) =>
      profile.change({ mode: 'exercise' }, { actor: ctx.user.id }),
    ),
    endExercise: allowed('exercise.end').mutation(({ ctx }) =>
      profile.change({ mode: 'live' }, { actor: ctx.user.id }),
    ),
  })
}
