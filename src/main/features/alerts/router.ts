import { z } from 'zod'
import type { Account } from '../../../shared/accounts.ts'
import { contentSchema, MAX_CAP_BYTES, MAX_CAP_MEGABYTES } from '../../../shared/alerts/content.ts'
import { FOLLOW_UPS, isClosing } from '../../../shared/alerts/lifecycle.ts'
import { idField, reasonField } from '../../../shared/fields.ts'
import { ringsOf } from '../../../shared/geometry.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Platform } from '../../platform/platform.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Profile } from '../profile/index.ts'
import type { Pins } from '../signatures/index.ts'
import { adviceOn } from './advice.ts'
import type { Approvals } from './approvals.ts'
import type { Board } from './board.ts'
import type { Documents } from './documents.ts'
import type { Drafts } from './drafts.ts'
import type { AlertMessage, Messages } from './messages.ts'
import { withoutPayloads, type Planner } from './planner.ts'
import type { Templates } from './templates.ts'
import type { Territory } from './territory.ts'
import { validate } from './validate.ts'

interface Needs {
  platform: Platform
  messages: Messages
  territory: Territory
  drafts: Drafts
  planner: Planner
  approvals: Approvals
  board: Board
  profile: Profile
  pins: Pins
  templates: Templates
  documents: Documents
}

const message = z.object({ id: idField })
const revised = message.extend({ revision: z.int() })

export function alertsRouter(needs: Needs) {
  const { platform, profile, pins, messages, territory, templates, drafts, documents, planner, approvals, board } =
    needs
  const visible = (user: Account, id: string): AlertMessage => territory.assertShows(user, messages.get(id))
  const watching = allowed('station.watch')
  const reading = allowed('station.view')
  const writing = allowed('alerts.write')

  return router({
    list: watching.query(({ ctx }) => board.list(ctx.user)),
    onAir: watching.query(({ ctx }) => board.onAir(ctx.user)),
    view: reading.input(message).query(({ ctx, input }) => board.view(ctx.user, input.id)),
    content: reading.input(message).query(({ ctx, input }) => ({
      revision: visible(ctx.user, input.id).revision,
      content: messages.content(input.id),
    })),
    shapes: watching.input(message).query(({ ctx, input }) => {
      const { infos } = messages.content(visible(ctx.user, input.id).id)
      const rings = ringsOf(infos.flatMap((info) => territory.resolve(info).areas))
      // Each language repeats the same shapes.
      return [...new Map(rings.map((ring) => [ring.join(), ring])).values()]
    }),
    xml: reading
      .input(message)
      .query(({ ctx, input }) => messages.issued(visible(ctx.user, input.id).id).xml.toString()),
    preview: reading.input(message).query(({ ctx, input }) => {
      const previewed = visible(ctx.user, input.id)
      const { outputs, problems, cautions, digest, content } = planner.plan(ctx.user, previewed)
      return {
        revision: previewed.revision,
        channels: content.channels,
        outputs: outputs.map(withoutPayloads),
        problems,
        cautions,
        digest,
      }
    }),

    advice: writing
      .input(message)
      .query(({ ctx, input }) => adviceOn(documents.alertOf(visible(ctx.user, input.id)), profile.get().timeZone)),
    check: reading.input(z.object({ base64: z.string() })).mutation(({ input }) => {
      const bytes = Buffer.from(input.base64, 'base64')
      if (bytes.length > MAX_CAP_BYTES) throw new Refusal('cap.tooLarge', { megabytes: MAX_CAP_MEGABYTES })
      return validate(bytes, pins)
    }),

    /** Those in use, of the station's mode unless the other is asked for. */
    templates: writing
      .input(z.object({ exercise: z.boolean() }).optional())
      .query(({ input }) =>
        templates.list(input?.exercise ?? profile.get().mode === 'exercise').filter(({ enabled }) => enabled),
      ),
    create: writing
      .input(z.object({ templateId: z.string().max(80).nullable() }))
      .mutation(({ ctx, input }) => ({ id: drafts.fromTemplate(ctx.user, input.templateId).id })),
    importFile: writing
      .input(z.object({ name: z.string().max(260), base64: z.string() }))
      .mutation(async ({ ctx, input }) => ({
        id: (await drafts.fromFile(ctx.user, input.name, Buffer.from(input.base64, 'base64'))).id,
      })),
    /** An update opens as a draft. An ending needs no writing, so it goes straight to approval. */
    followUp: writing.input(z.object({ alertId: idField, kind: z.enum(FOLLOW_UPS) })).mutation(({ ctx, input }) =>
      platform.store.transaction(() => {
        const { id, revision } = drafts.followUp(ctx.user, input.alertId, input.kind)
        if (isClosing(input.kind)) approvals.submit(ctx.user, id, revision)
        return { id }
      }),
    ),
    save: writing
      .input(revised.extend({ content: contentSchema }))
      .mutation(({ ctx, input }) => ({ revision: drafts.save(ctx.user, input.id, input.revision, input.content) })),
    submit: writing.input(revised).mutation(({ ctx, input }) => approvals.submit(ctx.user, input.id, input.revision)),
    sendBack: allowed('alerts.handle')
      .input(message.extend({ comment: reasonField.optional() }))
      .mutation(({ ctx, input }) => approvals.sendBack(ctx.user, input.id, input.comment)),
    discard: allowed('alerts.handle')
      .input(message)
      .mutation(({ ctx, input }) => approvals.discard(ctx.user, input.id)),
    approve: allowed('alerts.approve')
      .input(message.extend({ digest: z.string().max(64), overrideReason: reasonField.optional() }))
      .mutation(({ ctx, input }) => approvals.approve(ctx.user, input)),
  })
}
