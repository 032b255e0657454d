import { z } from 'zod'
import { emptyArea } from '../../../shared/alerts/content.ts'
import { idField, reasonField } from '../../../shared/fields.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import { quakeSchema, watchSettingsSchema, type QuakeFields } from '../../../shared/tsunami/quakes.ts'
import { spanSchema } from '../../../shared/tsunami/sea.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Drafts, Territory } from '../alerts/index.ts'
import { coastOf, seriesOf, type Records } from '../buoys/index.ts'
import type { Profile } from '../profile/index.ts'
import type { Outlook, Outlooks } from './outlooks.ts'
import type { Places } from './places.ts'
import type { Quakes } from './quakes.ts'
import type { Replay } from './replay.ts'
import type { Warner } from './warner.ts'
import { USUAL_TEMPLATE } from './warnings.ts'

interface Needs {
  profile: Profile
  territory: Territory
  drafts: Drafts
  seaRecords: Records
  places: Places
  outlooks: Outlooks
  quakes: Quakes
  warner: Warner
  replay: Replay
}

const one = z.object({ id: idField })
const speedField = z.int().min(0).max(3600)

export function tsunamiRouter(needs: Needs) {
  const { profile, territory, drafts, seaRecords, places, outlooks, quakes, warner, replay } = needs
  const reading = allowed('station.view')
  const operating = allowed('tsunami.operate')
  const outlookOf = (quake: QuakeFields): Outlook => {
    const { isochrones, ...outlook } = outlooks.of(quake)
    return outlook
  }

  return router({
    settings: reading.query(() => ({ ...places.get(), exampleSirens: coastOf(profile.get().country).sirens })),
    saveSettings: allowed('station.configure')
      .input(watchSettingsSchema)
      .mutation(({ ctx, input }) => places.save(input, { actor: ctx.user.id })),

    quakes: reading.query(() => quakes.followed().map((quake) => ({ ...quake, ...outlookOf(quake) }))),
    /** Of an earthquake that is being followed, or of a record's. */
    isochrones: reading.input(one.extend({ isRecord: z.boolean() })).query(({ input }) => {
      const quake = input.isRecord ? seaRecords.get(input.id).quake : quakes.get(input.id)
      return quake ? outlooks.of(quake).isochrones : []
    }),
    typeQuake: operating
      .input(quakeSchema.extend({ id: idField.optional() }))
      .mutation(({ ctx, input: { id, ...fields } }) => ({ id: quakes.type(id, fields, { actor: ctx.user.id }) })),
    dismissQuake: operating
      .input(one.extend({ reason: reasonField }))
      .mutation(({ ctx, input }) => quakes.dismiss(input.id, { actor: ctx.user.id, reason: input.reason })),
    /** Near its source a wave may land before any buoy feels it. */
    draftForQuake: allowed('alerts.write')
      .input(one)
      .mutation(({ ctx, input }) => {
        const quake = quakes.get(input.id)
        if (quake.exercise !== (profile.get().mode === 'exercise')) throw new Refusal('quake.otherMode')
        const { arrivals } = outlookOf(quake)
        const reached = distinct(arrivals.flatMap(({ areaId }) => areaId ?? []))
        const areaIds = (reached.length > 0 ? reached : places.coast()).filter(
          (id) =>
            territory.overreach(ctx.user, { infos: [{ areas: [{ ...emptyArea(), areaIds: [id] }] }] }).length === 0,
        )
        const onset = arrivals.find(({ areaId }) => areaIds.includes(areaId ?? ''))?.at
        return { id: drafts.fromTemplate(ctx.user, USUAL_TEMPLATE, { area: { ...emptyArea(), areaIds }, onset }).id }
      }),

    detections: allowed('station.watch').query(() => warner.standing()),
    stop: operating.input(one).mutation(({ ctx, input }) => warner.stop(ctx.user, input.id)),
    reset: operating
      .input(one.extend({ reason: reasonField }))
      .mutation(({ ctx, input }) => warner.reset(ctx.user, input.id, input.reason)),

    /** While it is being replayed, only as far as the replay has come. */
    record: reading.input(one.extend(spanSchema.shape)).query(async ({ input }) => {
      const analysis = await seaRecords.analysis(input.id)
      const playing = replay.state()
      return seriesOf(analysis, input.from, input.to, playing?.recordId === input.id ? playing.now : Infinity)
    }),
    recordOutlook: reading.input(one).query(({ input }) => {
      const { quake } = seaRecords.get(input.id)
      return quake && { ...quake, ...outlookOf(quake) }
    }),
    replay: reading.query(() => replay.state()),
    startReplay: operating
      .input(one.extend({ speed: speedField, from: z.number().optional() }))
      .mutation(({ input }) => replay.start(input.id, input.speed, input.from)),
    setReplaySpeed: operating
      .input(z.object({ speed: speedField }))
      .mutation(({ input }) => replay.setSpeed(input.speed)),
    stopReplay: operating.mutation(() => replay.stop()),
  })
}
