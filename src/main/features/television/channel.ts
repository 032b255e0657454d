import { resolve } from 'node:path'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import type { Notice } from '../../../shared/alerts/notice.ts'
import {
  formatAreaCode,
  televisionSettingsSchema,
  type TelevisionSettings,
} from '../../../shared/channels/television.ts'
import { reaches } from '../../../shared/channels/threshold.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import type { Channel } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Messages } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import { layOutBanner } from './banner.ts'
import { Playout, showingSchema, type Showing } from './playout.ts'
import { addressOf, type Destination } from './sinks.ts'

export function televisionChannel(
  platform: Platform,
  areas: Areas,
  messages: Messages,
): Channel<TelevisionSettings, Showing> {
  const destinationOf = ({ destination }: TelevisionSettings): Destination =>
    destination.kind === 'file'
      ? { ...destination, path: resolve(platform.folder, 'television', destination.path) }
      : destination

  return {
    name: 'television',
    settingsSchema: televisionSettingsSchema,
    payloadSchema: showingSchema,
    claim: (settings) => addressOf(destinationOf(settings)),

    checkChange({ settings }) {
      settings.areaCodes.forEach(
        ({ areaId }, index) => areaId === null || areas.province(areaId, `settings.areaCodes.${index}.areaId`),
      )
    },

    inside: ({ areaCodes }, ground) =>
      distinct(
        areaCodes
          .filter(({ areaId }) => areaId === null || ground.touches(areaId))
          .map(({ code }) => formatAreaCode(code)),
      ),

    preview(notice, { name, settings }) {
      const { wake, fact, warnings } = chooseAreaCodes(notice, settings, areas)
      const banner = notice.kind === 'cancel' ? { pages: [], warnings: [] } : layOutBanner(notice)
      return {
        pages: banner.pages.map((rows) => rows.join('\n')),
        facts: [
          ...(fact ? [fact] : []),
          ...(notice.kind === 'cancel' ? [{ code: 'tv.clears' } as const] : []),
          { code: 'tv.carousel' },
        ],
        warnings: [...warnings, ...banner.warnings],
        targets: [{ target: 'stream', label: name, payload: { wake, pages: banner.pages, exercise: notice.exercise } }],
      }
    },

    open: (output, reportHealth) =>
      new Playout({
        platform,
        output,
        reportHealth,
        destination: destinationOf(output.settings),
        xmlOf: (id) => messages.issued(id).xml,
      }),
  }
}

function chooseAreaCodes(
  notice: Notice,
  settings: TelevisionSettings,
  areas: Areas,
): { wake: number[]; fact?: Message; warnings: Message[] } {
  if (isClosing(notice.kind)) return { wake: [], fact: { code: 'tv.endsWaking' }, warnings: [] }
  const grave = notice.infos.filter((info) => reaches(info, settings.wakeThreshold))
  if (grave.length === 0) return { wake: [], fact: { code: 'tv.belowThreshold' }, warnings: [] }

  const areaIds = distinct(grave.flatMap(notice.areaIdsOf))
  const matching = settings.areaCodes.filter(({ areaId }) => areaId === null || areaIds.includes(areaId))
  const wake = distinct(matching.map(({ code }) => code))
  if (wake.length === 0) return { wake, warnings: [{ code: 'tv.noAreaCode' }] }

  const uncovered = areaIds.filter((id) => !matching.some(({ areaId }) => areaId === null || areaId === id))
  const names = uncovered.map((id) => areas.get(id).name).join(', ')
  return {
    wake,
    fact: { code: 'tv.wakes', params: { codes: wake.map(formatAreaCode).join(', ') } },
    warnings: names ? [{ code: 'tv.areaWithoutCode', params: { names } }] : [],
  }
}
