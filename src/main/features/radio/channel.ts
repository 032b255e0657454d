import { z } from 'zod'
import { splitText } from '../../../protocols/tetra/sds.ts'
import { languageWarnings, markIfExercise, publicSentences, type Notice } from '../../../shared/alerts/notice.ts'
import { radioSettingsSchema, type RadioSettings } from '../../../shared/channels/radio.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { linkAddress } from '../../../shared/outputs.ts'
import { shorten } from '../../../shared/text.ts'
import { SECOND } from '../../../shared/time.ts'
import { tryDevice, type Channel } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Areas } from '../areas/index.ts'
import { Terminal } from './terminal.ts'

/** About three parts. Every part delays every radio after it; only a headline is worth more. */
const USUAL_LIMIT = 320
const HEADLINE_LIMIT = 975

const textSchema = z.object({
  coding: z.enum(['latin1', 'utf16']),
  parts: z.array(z.string()).min(1),
  isGroup: z.boolean(),
})

export function radioChannel(platform: Platform, areas: Areas): Channel<RadioSettings, z.infer<typeof textSchema>> {
  return {
    name: 'tetra',
    settingsSchema: radioSettingsSchema,
    payloadSchema: textSchema,
    reachesOnlyResponders: true,
    claim: ({ link }) => linkAddress(link),
    checkChange({ settings }) {
      settings.recipients.forEach(
        ({ areaId }, index) => areaId && areas.get(areaId, `settings.recipients.${index}.areaId`),
      )
    },
    inside: ({ recipients }, ground) =>
      recipients.filter(({ areaId }) => areaId && ground.touches(areaId)).map(({ name }) => name),

    preview(notice, { settings }, { earlier }) {
      const { text, isWhole } = radioText(notice)
      const sds = splitText(text)
      const recipients = settings.recipients.filter(({ ssi }) => !isClosing(notice.kind) || earlier.has(String(ssi)))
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

    open({ id, name, settings }, reportHealth) {
      const terminal = new Terminal(platform, id, settings.link, reportHealth)
      return {
        send: (attempt) =>
          terminal.sendText(
            Number(attempt.target),
            attempt.payload,
            attempt.payload.isGroup ? null : settings.reportSeconds * SECOND,
            attempt,
          ),
        test: async () => [await tryDevice(name, () => terminal.check())],
        counters: () => terminal.counters,
        close: () => terminal.close(),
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
