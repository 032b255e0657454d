import { sirenSettingsSchema, type SirenSettings } from '../../../shared/channels/sirens.ts'
import { linkAddress } from '../../../shared/outputs.ts'
import type { Channel } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import { SirenController } from './controller.ts'
import { commandSchema, selectSirens, type Command } from './selection.ts'

export function sirenChannel(platform: Platform): Channel<SirenSettings, Command> {
  return {
    name: 'sirens',
    settingsSchema: sirenSettingsSchema,
    payloadSchema: commandSchema,
    secrets: ['key'],
    claim: ({ link }) => linkAddress(link),
    sites: ({ sirens }) => sirens.map(({ name, position }) => ({ name, position })),
    preview: (notice, { settings }, history) => selectSirens(notice, settings, history),
    open: ({ id, settings }, reportHealth) => new SirenController(platform, id, settings, reportHealth),
  }
}
