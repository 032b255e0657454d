import { z } from 'zod'
import type { Account } from '../../../shared/accounts.ts'
import { idField, reasonField } from '../../../shared/fields.ts'
import {
  hubSettingsSchema,
  invitedSchema,
  MOST_INVITATION_BYTES,
  REFUSALS,
  requestPolicySchema,
  seatIdField,
  type RequestState,
} from '../../../shared/sync.ts'
import type { Files } from '../../platform/files.ts'
import type { Platform } from '../../platform/platform.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Accounts } from '../accounts/index.ts'
import { withoutPayloads, type Approvals, type Messages, type Territory } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import { readInvitation } from './invitation.ts'
import type { Network } from './network.ts'
import type { Settling } from './settling.ts'

interface Needs {
  platform: Platform
  files: Files
  areas: Areas
  accounts: Accounts
  messages: Messages
  territory: Territory
  approvals: Approvals
  network: Network
  settling: Settling
}

const carrying = z.object({
  messageId: idField,
  channels: z.array(z.string().max(40)).min(1, 'request.needsChannel').max(20),
})

export function syncRouter({ platform, files, areas, network, settling }: Needs) {
  // A network is the whole country's, and so is an invitation's key.
  const configuring = allowed('station.configure').use(({ ctx, next }) => {
    areas.assertWithin(null, ctx.user.jurisdiction)
    return next()
  })
  return router({
    status: allowed('station.view').query(() => {
      const member = network.find()
      if (!member) return null
      const { roster, peers, hub, chains, bundles, attachments, refusals } = member
      const { name, jurisdiction, isCentre, id } = roster.own
      return {
        own: {
          name,
          jurisdiction,
          isCentre,
          isFounder: id === roster.membership.founder.id,
          isRevoked: roster.isRevoked(roster.own),
        },
        founder: roster.membership.founder.name,
        hub: hub.state,
        stations: peers.rows(),
        entries: chains.holdings().total,
        missing: bundles.gaps(),
        missingFiles: attachments.missing().size,
        waiting: platform.store.number("SELECT count(*) FROM journal WHERE standing = 'waiting'"),
        refusals: refusals.all().map((refused) => ({ ...refused, name: roster.nameOf(refused.seatId) })),
      }
    }),
    settings: configuring.query(() => ({ hub: network.hubSettings.get(), policy: network.policy.get() })),
    invite: configuring
      .input(invitedSchema)
      .mutation(({ ctx, input }) => network.invite(input, { actor: ctx.user.id })),
    join: configuring
      .input(z.object({ file: z.base64().max(2 * MOST_INVITATION_BYTES, 'invitation.notOne') }))
      .mutation(({ ctx, input }) =>
        network.join(readInvitation(Buffer.from(input.file, 'base64')), { actor: ctx.user.id }),
      ),
    revoke: configuring
      .input(z.object({ seatId: seatIdField, reason: reasonField }))
      .mutation(({ ctx, input }) => network.revoke(input.seatId, { actor: ctx.user.id, reason: input.reason })),
    saveHub: configuring
      .input(hubSettingsSchema)
      .mutation(({ ctx, input }) => network.useHub(input, { actor: ctx.user.id })),
    stationsFile: configuring.query(() => network.stationsFile()),
    dismiss: configuring
      .input(z.object({ reason: z.enum(REFUSALS), seatId: z.string().max(32) }))
      .mutation(({ input }) => network.member.refusals.dismiss(input.reason, input.seatId)),
    // Trusting a station approves, beforehand, whatever it will ask for.
    savePolicy: allowed('requests.trust')
      .input(requestPolicySchema)
      .mutation(({ ctx, input }) => {
        areas.assertWithin(null, ctx.user.jurisdiction)
        network.policy.set(input, { actor: ctx.user.id })
      }),
    importBundle: allowed('bundles.carry')
      .input(z.object({ uploadId: idField }))
      .mutation(async ({ ctx, input }) => {
        const upload = files.upload(input.uploadId, ctx.user.id, 'bundle')
        try {
          return await network.member.bundles.read(upload.path, network.signal)
        } finally {
          await files.drop(upload)
        }
      }),

    conflicts: allowed('station.view')
      .input(z.object({ incidentId: idField.optional() }))
      .query(({ ctx, input }) => settling.list(ctx.user.jurisdiction, input.incidentId)),
    settle: allowed('conflicts.settle')
      .input(
        z.object({
          incidentId: idField,
          key: z.string().max(1000),
          seen: z.array(z.string().max(40)).max(1000),
          chosen: z.int().min(0),
          reason: reasonField,
        }),
      )
      .mutation(({ ctx, input }) => settling.settle(ctx.user, input)),
  })
}

export function requestsRouter({ accounts, messages, territory, approvals, network }: Needs) {
  const approving = allowed('alerts.approve')
  const visible = (user: Account, id: string): string => territory.assertShows(user, messages.get(id)).id
  return router({
    ofMessage: allowed('station.view')
      .input(z.object({ messageId: idField }))
      .query(({ ctx, input }) => {
        const [member, message] = [network.find(), messages.get(visible(ctx.user, input.messageId))]
        if (!member) return null
        const { roster, peers, requestLog, requests } = member
        const carriers = (id: string): string[] =>
          requestLog.ofMessage(id).flatMap(({ toId, answer }) => (answer?.state === 'accepted' ? toId : []))
        const earlier = messages.ofAlert(message.alertId).flatMap(({ id }) => (id === message.id ? [] : carriers(id)))
        return {
          issuedAt:
            message.elsewhere && !network.isOwnChain(message.elsewhere) ? network.nameOfChain(message.elsewhere) : null,
          staysHere: requests.staysHere(message),
          isCarriedHere: messages.hasLeftHere(message.id),
          stations: peers
            .rows()
            .flatMap(({ id, name, isLive, state }) =>
              state === 'revoked'
                ? []
                : { id, name, isLive, carriesEarlier: earlier.includes(id) && !carriers(message.id).includes(id) },
            ),
          requests: requestLog.ofMessage(message.id).map(({ id, at, fromId, toId, channels, actor, answer }) => {
            const state: RequestState =
              answer?.state ?? (fromId === roster.own.id && !requests.isAwaited(id) ? 'expired' : 'sent')
            return {
              ...{
                id,
                at,
                channels,
                state,
                from: roster.nameOf(fromId),
                to: roster.nameOf(toId),
                by: accounts.nameOf(actor),
              },
              isForUs: toId === roster.own.id,
              cause: answer?.cause ?? null,
              deliveries: answer?.deliveries ?? [],
            }
          }),
        }
      }),
    send: approving
      .input(carrying.extend({ toId: seatIdField }))
      .mutation(({ ctx, input }) =>
        network.member.requests.send(ctx.user, visible(ctx.user, input.messageId), input.toId, input.channels),
      ),
    plan: approving.input(carrying).query(({ ctx, input }) => {
      const { digest, outputs } = approvals.planCarrying(visible(ctx.user, input.messageId), input.channels)
      return { digest, outputs: outputs.map(withoutPayloads) }
    }),
    carry: approving
      .input(carrying.extend({ digest: z.string().max(100) }))
      .mutation(({ ctx, input }) =>
        network.member.requests.carry(ctx.user, visible(ctx.user, input.messageId), input.channels, input.digest),
      ),
    refuse: approving
      .input(z.object({ id: idField, reason: reasonField }))
      .mutation(({ ctx, input }) => network.member.requests.refuse(ctx.user, input.id, input.reason)),
  })
}
