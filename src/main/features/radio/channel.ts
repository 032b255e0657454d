import { z } from 'zod'
import { splitText } from '../../../protocols/tetra/split.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { languageWarnings, markIfExercise, publicSentences, type Notice } from '../../../shared/alerts/notice.ts'
import { radioSettingsSchema, type RadioSettings } from '../../../shared/channels/radio.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { linkAddress, type Readings, type TestResult } from '../../../shared/outputs.ts'
import { shorten } from '../../../shared/text.ts'
import { SECOND } from '../../../shared/time.ts'
import { nothingToSend, tryDevice, type Channel } from '../../platform/outbox/channel.ts'
import type { Areas } from '../areas/index.ts'
import { sendConfirmed } from './confirmed-text.ts'
import type { Recipient } from './fleet.ts'
import type { Gateway } from './gateway.ts'

/** About three parts. Every part delays every radio after it; only a headline is worth more. */
const USUAL_LIMIT = 320
const HEADLINE_LIMIT = 975

const textSchema = z.object({
  coding: z.enum(['latin1', 'utf16']),
  parts: z.array(z.string()).min(1),
  numbered: z.boolean().optional(),
  isGroup: z.boolean(),
})

export function radioChannel(gateway: Gateway, areas: Areas): Channel<RadioSettings, z.infer<typeof textSchema>> {
  const { terminals, fleet, tracker } = gateway

  function recipientsOf({ recipients, listIds }: RadioSettings): Recipient[] {
    const all = [...recipients, ...listIds.flatMap((listId) => fleet.recipients({ listId }))]
    return [...Map.groupBy(all, ({ ssi }) => ssi).values()].flatMap((alike) => alike.slice(0, 1))
  }

  return {
    name: 'tetra',
    settingsSchema: radioSettingsSchema,
    payloadSchema: textSchema,
    reachesOnlyResponders: true,
    claim: ({ link }) => linkAddress(link),
    link: ({ link }) => link,
    checkChange({ settings }) {
      settings.recipients.forEach(
        ({ areaId }, index) => areaId && areas.get(areaId, `settings.recipients.${index}.areaId`),
      )
      for (const id of settings.listIds) fleet.lists.get(id, 'settings.listIds')
    },
    inside: (settings, ground) =>
      recipientsOf(settings)
        .filter(({ areaId }) => areaId && ground.touches(areaId))
        .map(({ name }) => name),

    preview(notice, { settings }, { earlier }) {
      const { text, isWhole } = radioText(notice)
      const sds = splitText(text, { numbered: settings.numbersParts })
      const all = recipientsOf(settings)
      // A radio that has left its list since the alert must still hear that it is over.
      const recipients = isClosing(notice.kind)
        ? [...earlier].map(([target, { isGroup }]) => {
            const ssi = Number(target)
            return { ssi, isGroup, name: all.find((each) => each.ssi === ssi)?.name ?? fleet.nameOf(ssi) }
          })
        : all
      if (recipients.length === 0) return nothingToSend({ code: 'radio.noRecipients' })
      const facts: Message[] = [{ code: 'radio.parts', params: { total: sds.parts.length } }]
      const warnings = languageWarnings(notice)
      if (recipients.some(({ isGroup }) => isGroup)) facts.push({ code: 'radio.groups' })
      if (sds.coding === 'utf16') warnings.push({ code: 'radio.wideText' })
      if (!isWhole) warnings.push({ code: 'plan.shortened' })
      const targets = recipients.map(({ ssi, name, isGroup }) => ({
        target: String(ssi),
        label: name,
        payload: { ...sds, isGroup },
      }))
      return { pages: sds.parts, facts, warnings, targets }
    },

    open(output, reportHealth) {
      const own = terminals.open(output, reportHealth)
      const { name, mode, settings } = output
      const { setUp } = own.terminal
      return {
        send(attempt) {
          const { target, payload, failures, exercise } = attempt
          const to = Number(target)
          return sendConfirmed(terminals.standIn(own, failures, exercise && mode === 'live').terminal, {
            to,
            text: payload,
            reportMs: payload.isGroup ? null : settings.reportSeconds * SECOND,
            nextReference: () => terminals.nextReference(to),
            progress: attempt,
          })
        },
        async test(): Promise<TestResult[]> {
          const result = await tryDevice(name, () => own.terminal.check())
          const raw = setUp.refused.join(' ')
          return raw ? [result, { target: name, ok: false, evidence: { code: 'radio.notRouted', raw } }] : [result]
        },
        counters: () => own.terminal.counters,
        readings: (): Readings => ({
          identity: setUp.ssi === null ? '' : `SSI ${setUp.ssi}`,
          signalDbm: setUp.signalDbm,
          errors: own.terminal.errors,
          devices: recipientsOf(settings).map(({ ssi, name: alias }) => ({
            name: alias,
            address: `SSI ${ssi}`,
            isSilent: false,
            lastHeard: tracker.stateOf(ssi, mode === 'rehearsal')?.heardAt ?? null,
          })),
        }),
        close: () => terminals.close(own),
      }
    },
  }
}

function radioText(notice: Notice): { text: string; isWhole: boolean } {
  const sentences = publicSentences(notice)
  const whole = sentences.join(' ')
  const [headline = ''] = sentences
  // The margin keeps the cut, which falls back to a word's end, clear of the headline.
  const limit = Math.max(USUAL_LIMIT, Math.min(headline.length + 25, HEADLINE_LIMIT))
  return { text: markIfExercise(notice, shorten(whole, limit)), isWhole: whole.length <= limit }
}
