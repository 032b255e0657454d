import { resolve } from 'node:path'
import { HIGHEST_INSERTER_CODE } from '../../../protocols/isdb/inserter-limits.ts'
import { COMPONENTS } from '../../../protocols/isdb/multiplex.ts'
import { MOST_ATTENUATION_DB } from '../../../shared/channels/modem.ts'
import { layerSums } from '../../../shared/channels/television-budget.ts'
import {
  formatAreaCode,
  isTransmitter,
  televisionSettingsSchema,
  type TelevisionSettings,
} from '../../../shared/channels/television.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Output } from '../../../shared/outputs.ts'
import { distinct } from '../../../shared/text.ts'
import type { Channel } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Territory } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import { matchAreaCodes } from './area-codes.ts'
import type { Inserters } from './inserters.ts'
import type { Playouts } from './playouts.ts'
import { previewOf } from './preview.ts'
import { showingSchema, type Showing } from './showing.ts'
import { addressOf } from './stream/sinks.ts'

interface Needs {
  platform: Platform
  areas: Areas
  territory: Territory
  playouts: Playouts
  inserters: Inserters
}

export function televisionChannel({
  platform,
  areas,
  territory,
  playouts,
  inserters,
}: Needs): Channel<TelevisionSettings, Showing> {
  const inFolder = <Place extends object>(place: Place, ...folder: string[]): Place =>
    'path' in place ? { ...place, path: resolve(platform.folder, 'television', ...folder, String(place.path)) } : place
  const programmeOf = ({ programme }: TelevisionSettings): TelevisionSettings['programme'] =>
    inFolder(programme, 'programmes')

  function checkCodes({ mode, settings }: Output<TelevisionSettings>): void {
    settings.areaCodes.forEach(({ code, areaId, invented }, index) => {
      if (areaId !== null) areas.get(areaId, `settings.areaCodes.${index}.areaId`)
      const params = { code: formatAreaCode(code) }
      if (invented && mode === 'live') throw new Refusal('tv.inventedCode', params)
      if (settings.destination.kind === 'inserter' && code > HIGHEST_INSERTER_CODE)
        throw new Refusal('inserter.badCode', params)
    })
  }

  function checkStream(settings: TelevisionSettings): void {
    const over = layerSums(settings).find(({ fits }) => !fits)
    if (over) throw Refusal.of(over.sum)
    const taken = [settings.pmtPid]
    for (const group of settings.profile === 'both' ? (['pids', 'secondPids'] as const) : (['pids'] as const))
      for (const component of COMPONENTS) {
        const pid = settings[group][component]
        if (taken.includes(pid)) throw new Refusal('tv.pidTaken', { pid })
        taken.push(pid)
      }
    const placeOf = (place: object): string | undefined =>
      'path' in place
        ? String(place.path)
        : 'host' in place && 'port' in place
          ? [place.host, place.port].join()
          : undefined
    const input = placeOf(programmeOf(settings))
    if (input !== undefined && input === placeOf(inFolder(settings.destination))) throw new Refusal('tv.feedsItself')
  }

  function checkTransmitter({
    mode,
    enabled,
    settings: { destination, profile, programme },
  }: Output<TelevisionSettings>): void {
    if (!isTransmitter(destination)) return
    const field = (name: string): string => `settings.destination.${name}`
    if (programme.kind.startsWith('relay')) throw new Refusal('modem.noRelay', undefined, 'settings.programme.kind')
    if (destination.rate === '64/63' && profile !== 'one-seg')
      throw new Refusal('modem.oneSegRate', undefined, field('rate'))
    if (destination.kind === 'simulated' && mode === 'live')
      throw new Refusal('modem.simulatedIsRehearsal', undefined, 'mode')
    if (destination.kind !== 'pluto' || !enabled) return
    if (destination.uri === '') throw new Refusal('modem.needsUri', undefined, field('uri'))
    if (!destination.isLicensed) throw new Refusal('modem.needsLicence', undefined, field('isLicensed'))
    if (destination.attenuationDb >= MOST_ATTENUATION_DB)
      throw new Refusal('modem.needsPower', undefined, field('attenuationDb'))
  }

  return {
    name: 'television',
    settingsSchema: televisionSettingsSchema,
    payloadSchema: showingSchema,
    claim: ({ destination }) => addressOf(inFolder(destination)).replace(/^rtp:/, 'udp:'),

    checkChange(output) {
      checkCodes(output)
      checkTransmitter(output)
      if (output.settings.destination.kind !== 'inserter') checkStream(output.settings)
    },

    inside: ({ areaCodes }, ground) =>
      distinct(
        areaCodes
          .filter(({ areaId, geocode }) => (areaId === null ? !geocode : ground.touches(areaId)))
          .map(({ code }) => formatAreaCode(code)),
      ),

    preview: (notice, output, history) =>
      previewOf(notice, output, history, (given) =>
        matchAreaCodes(given, output.settings, areas, (geocode) => territory.areaOf(geocode)),
      ),

    open(output, reportHealth) {
      const { settings } = output
      const destination = inFolder(settings.destination)
      if (destination.kind === 'inserter') return inserters.open(output.name, destination, reportHealth)
      return playouts.open(
        { ...output, settings: { ...settings, programme: programmeOf(settings) } },
        destination,
        reportHealth,
      )
    },
  }
}
