import { sirenSettingsSchema, type SirenSettings } from '../../../shared/channels/sirens.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { linkAddress } from '../../../shared/outputs.ts'
import type { Channel } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Areas } from '../areas/index.ts'
import type { SirenChecks } from './checks.ts'
import { SirenController } from './controller.ts'
import { commandSchema, isHeardIn, selectSirens, type Command } from './selection.ts'

export function sirenChannel(platform: Platform, areas: Areas, checks: SirenChecks): Channel<SirenSettings, Command> {
  return {
    name: 'sirens',
    settingsSchema: sirenSettingsSchema,
    payloadSchema: commandSchema,
    secrets: ['key'],
    claim: ({ link }) => linkAddress(link),
    link: ({ link }) => link,
    // A forgotten minus sign would put a siren outside every alert, and nothing would ever say so.
    checkChange({ settings: { sirens } }) {
      const index = sirens.findIndex(({ position }) => !areas.isNearCountry(position))
      if (index >= 0) throw new Refusal('position.abroad', undefined, `settings.sirens.${index}.position.0`)
    },
    sites: ({ sirens }) => sirens.map(({ name, position }) => ({ name, position })),
    inside: ({ sirens }, { rings }) =>
      sirens.filter(({ position }) => isHeardIn(rings, position)).map(({ name }) => name),
    preview: (notice, { settings }, history) => selectSirens(notice, settings, history),
    open: ({ id, settings }, reportHealth) => new SirenController(platform, id, settings, checks, reportHealth),
  }
}
