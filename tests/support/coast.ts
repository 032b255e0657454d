import type { Duplex } from 'node:stream'
import { expect, onTestFinished } from 'vitest'
import { untilOutputsUp } from '../../src/main/demo/crew.ts'
import { BuoySimulator, messagesOf } from '../../src/main/simulators/buoy.ts'
import { listenOnLoopback, type Device } from '../../src/main/simulators/loopback.ts'
import { Sea, wave } from '../../src/main/simulators/sea.ts'
import { SirenSimulator } from '../../src/main/simulators/sirens.ts'
import { radioAddress, XbeeSimulator } from '../../src/main/simulators/xbee.ts'
import { HOUR, MINUTE } from '../../src/shared/time.ts'
import type { PolicyFields } from '../../src/shared/tsunami/buoys.ts'
import { present } from './files.ts'
import type { RunningStation } from './station.ts'

export const SIREN_KEY = 'una clave de dieciséis'

/** A far end that keeps what it hears, and writes what it is told to. */
export class Wire implements Device {
  heard = ''
  #stream: Duplex | undefined

  connect(stream: Duplex) {
    this.#stream = stream.on('data', (chunk: Buffer) => (this.heard += chunk.toString('latin1')))
  }

  async write(text: string) {
    await expect.poll(() => this.#stream?.writable).toBe(true)
    this.#stream?.write(text, 'latin1')
  }
}

export async function onLoopback(device: Device, port?: number) {
  const listening = await listenOnLoopback(device, port)
  onTestFinished(() => listening.close())
  return listening
}

export async function addOutput(
  station: RunningStation,
  channel: string,
  name: string,
  settings: Record<string, unknown>,
  mode: 'live' | 'rehearsal' = 'live',
) {
  const { id } = await station.admin.equipment.save.mutate({ channel, name, mode, enabled: true, settings })
  if ((settings.link as { kind: string }).kind !== 'listen') await untilOutputsUp(station.services(), 20_000)
  return id
}

export async function addPeer(
  station: RunningStation,
  name: string,
  device: Device,
  settings: object = {},
  mode?: 'live' | 'rehearsal',
) {
  return addOutput(station, 'peer', name, { link: (await onLoopback(device)).link, ...settings }, mode)
}

/** The pack's five sirens, by any path. */
export async function addSirens(station: RunningStation, device: Device, settings: object = {}) {
  const { exampleSirens } = await station.admin.tsunami.settings.query()
  return addOutput(station, 'sirens', 'Playas', {
    link: (await onLoopback(device)).link,
    sirens: exampleSirens.map((siren, index) => ({ ...siren, address: index + 1, radio: radioAddress(index + 1) })),
    ...{ key: SIREN_KEY, selection: 'in-area', soundThreshold: 'severe', soundSeconds: 180, replySeconds: 5 },
    ...settings,
  })
}

export function beachOf(station: RunningStation, mode: 1 | 2) {
  const sirens = [1, 2, 3, 4, 5].map(() => new SirenSimulator(SIREN_KEY, station.clock))
  const xbee = new XbeeSimulator(
    mode,
    Object.fromEntries(sirens.map((siren, index) => [radioAddress(index + 1), siren])),
  )
  return {
    xbee,
    obeyed: () => sirens.flatMap((siren) => siren.obeyed.map(({ siren: number, action }) => `${number} ${action}`)),
  }
}

export function arm(station: RunningStation, id: string, fields: Partial<PolicyFields>) {
  return station.admin.buoys.arm.mutate({
    id,
    policy: 'wave',
    countdownSeconds: 60,
    areaIds: ['EC-M'],
    templateId: 'tsunami',
    templateRevision: 0,
    ...fields,
  })
}

export async function changeBuoy(station: RunningStation, id: string, fields: object) {
  const buoy = present((await station.admin.buoys.list.query({ exercise: false })).find((each) => each.id === id))
  await station.admin.buoys.save.mutate({ ...buoy, ...fields })
}

/** The verdicts of all the lines that came in, oldest first. */
export function verdicts(station: RunningStation) {
  return station
    .services()
    .frames.page({ search: '', before: null, limit: 100_000 })
    .map(({ verdict }) => verdict)
    .filter((verdict) => verdict !== 'sent')
    .reverse()
}

/** One of the pack's buoys, on a link of its own. `say` returns once the station has taken the messages in. */
export async function mooredBuoy(station: RunningStation, id = 'EC-manta', mode?: 'live' | 'rehearsal') {
  const terminal = new BuoySimulator()
  await changeBuoy(station, id, { inputId: await addPeer(station, `Enlace ${id}`, terminal, {}, mode) })
  const say = async (...messages: string[]) => {
    const before = verdicts(station).length
    terminal.say(...messages)
    await expect.poll(() => verdicts(station).length).toBe(before + messages.length)
  }
  return { id, say }
}

/** Half a day of calm, and a wave that began `minutesAgo`, as far as `untilAgo`. */
export function waveMessages(now: number, { minutesAgo = 9, untilAgo = 0, mm = 300 } = {}) {
  const onset = Math.floor(now / MINUTE - minutesAgo) * MINUTE
  const sea = new Sea([wave(onset, mm, 24)])
  const samples = [
    ...sea.samples(onset - 12 * HOUR, onset - HOUR, 900),
    ...sea.samples(onset - 20 * MINUTE, now - untilAgo * MINUTE, 60),
  ]
  return messagesOf(samples).map(({ text }) => text)
}
