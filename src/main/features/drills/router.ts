import { z } from 'zod'
import { channelsOf, DRILL_SPEEDS, MOST_SCENARIO_BYTES, SCENARIOS } from '../../../shared/drills.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Drills } from './drills.ts'
import { bundledScenario, readScenario } from './scenario.ts'

const chosen = z.union([
  z.object({ name: z.enum(SCENARIOS) }),
  z.object({ file: z.base64().max(2 * MOST_SCENARIO_BYTES, 'scenario.tooLarge') }),
])

export function drillsRouter({ drills }: { drills: Drills }) {
  const training = allowed('exercise.start')
  return router({
    list: training.query(({ ctx }) => ({
      isLocal: ctx.isLocal,
      running: drills.host?.running() ?? null,
      scenarios: SCENARIOS.map((name) => {
        const bytes = bundledScenario(name)
        const { title, country, steps } = readScenario(bytes)
        const count = steps.length + steps.flatMap(channelsOf).length
        return { name, title, country, steps: count, minutes: steps.at(-1)?.minute ?? 0, text: bytes.toString() }
      }),
    })),
    start: training.input(chosen).mutation(({ ctx, input }) => {
      // Its accounts have a password that everyone knows, so it listens on this computer alone.
      if (!ctx.isLocal) throw new Refusal('drill.localOnly')
      return drills.hosting.start(
        readScenario('name' in input ? bundledScenario(input.name) : Buffer.from(input.file, 'base64')),
      )
    }),
    stop: training.mutation(() => drills.hosting.stop()),

    state: allowed('station.watch').query(() => drills.playing?.state() ?? null),
    setSpeed: allowed('station.view')
      .input(z.object({ speed: z.literal(DRILL_SPEEDS) }))
      .mutation(({ input }) => drills.own.setSpeed(input.speed)),
  })
}
