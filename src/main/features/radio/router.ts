import { z } from 'zod'
import { idField, reasonField, recordIdField, seenField } from '../../../shared/fields.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import {
  choicesField,
  gatewaySettingsSchema,
  listFieldsSchema,
  peerSchema,
  radioFieldsSchema,
  radioTemplateSchema,
  statusFieldsSchema,
  textField,
} from '../../../shared/radio.ts'
import type { Platform } from '../../platform/platform.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Profile } from '../profile/index.ts'
import { Conversations } from './conversations.ts'
import type { Gateway } from './gateway.ts'

interface Needs {
  platform: Platform
  profile: Profile
  gateway: Gateway
}

const message = z.object({ id: z.int() })
const addressed = z.object({ to: peerSchema, exercise: z.boolean() })

export function radioRouter({ platform, profile, gateway }: Needs) {
  const { fleet, tracker, emergencies, terminals } = gateway
  const conversations = new Conversations(platform, gateway)
  const using = allowed('radio.use')
  const isRehearsing = (): boolean => profile.get().mode === 'exercise'
  // During an exercise a real radio may still need an answer, so the console says which it means.
  const checked = (exercise: boolean): boolean => {
    if (exercise && !isRehearsing()) throw new Refusal('radio.exerciseOver')
    return exercise
  }
  return router({
    states: allowed('station.watch').query(() => ({
      radios: [...tracker.states(isRehearsing())].map(([ssi, { status, ...state }]) => ({
        ...state,
        ssi,
        name: fleet.nameOf(ssi),
        isRetired: fleet.radio(ssi)?.enabled === false,
        // An emergency is told by the list below, for just as long as it is open.
        status:
          status && fleet.status(status.value).meaning !== 'emergency'
            ? { ...fleet.status(status.value), at: status.at }
            : undefined,
      })),
      emergencies: emergencies.open(),
    })),
    trail: allowed('station.view')
      .input(z.object({ ssi: z.int(), exercise: z.boolean() }))
      .query(({ input }) => tracker.trail(input.ssi, input.exercise)),
    overview: using.query(() => ({
      unread: conversations.unread(),
      queued: platform.store.number("SELECT count(*) FROM radio_sendings WHERE state = 'queued'"),
      hasLive: terminals.exist(false),
      hasRehearsal: terminals.exist(true),
    })),
    conversation: using
      .input(z.object({ peer: peerSchema, pages: z.int().min(1).max(50).default(1) }))
      .query(({ ctx, input }) => conversations.of(ctx.user, input.peer, input.pages)),
    recipients: using.input(message).query(({ ctx, input }) => conversations.recipients(ctx.user, input.id)),
    send: using
      .input(
        addressed.extend({
          key: idField,
          text: textField,
          immediate: z.boolean().default(false),
          choices: choicesField.default(null),
        }),
      )
      .mutation(({ ctx, input }) => ({
        id: gateway.send({ ...input, exercise: checked(input.exercise), author: ctx.user.name }),
      })),
    locate: using
      .input(addressed)
      .mutation(({ ctx, input }) => ({ id: gateway.locate(input.to, checked(input.exercise), ctx.user.name) })),
    cancel: using
      .input(message)
      .mutation(({ ctx, input }) => ({ total: gateway.cancel(conversations.message(ctx.user, input.id).id) })),
    resend: using
      .input(message.extend({ ssi: z.int().optional() }))
      .mutation(({ ctx, input }) => gateway.resend(conversations.message(ctx.user, input.id), input.ssi)),
    markRead: using
      .input(z.object({ ids: z.array(z.int()).max(3000) }))
      .mutation(({ input }) => conversations.markRead(input.ids)),
    closeEmergency: allowed('emergencies.close')
      .input(message.extend({ reason: reasonField }))
      .mutation(({ ctx, input }) => emergencies.close(ctx.user, input.id, input.reason)),
  })
}

export function fleetRouter({ platform, gateway: { fleet, settings } }: Needs) {
  const managing = allowed('records.manage')
  const seen = { seen: seenField }
  return router({
    all: allowed('station.view').query(() => ({
      radios: fleet.radios.all(),
      lists: fleet.lists.all().map((list) => ({ ...list, members: fleet.members(list).map(({ ssi }) => ssi) })),
      statuses: fleet.statuses.all(),
      templates: fleet.templates.all(),
      settings: settings.get(),
    })),
    saveRadio: managing
      .input(radioFieldsSchema.extend({ ...seen, listIds: z.array(recordIdField).max(500) }))
      .mutation(({ ctx, input: { seen, listIds, ...fields } }) => ({
        id: fleet.saveRadio(seen, fields, listIds, { actor: ctx.user.id }),
      })),
    saveList: managing.input(listFieldsSchema.safeExtend(seen)).mutation(({ ctx, input: { seen, ...fields } }) => ({
      id: fleet.saveList(seen, fields, { actor: ctx.user.id }),
    })),
    saveStatus: managing.input(statusFieldsSchema.extend(seen)).mutation(({ ctx, input: { seen, ...fields } }) => ({
      id: fleet.saveStatus(seen, fields, { actor: ctx.user.id }),
    })),
    saveTemplate: managing.input(radioTemplateSchema.extend(seen)).mutation(({ ctx, input: { seen, ...fields } }) => ({
      id: fleet.templates.save(platform, seen, fields, { actor: ctx.user.id }),
    })),
    saveSettings: allowed('station.configure')
      .input(gatewaySettingsSchema)
      .mutation(({ ctx, input }) => settings.set(input, { actor: ctx.user.id })),
  })
}
