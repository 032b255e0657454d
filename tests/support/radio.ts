import { v7 as uuid } from 'uuid'
import { expect, onTestFinished } from 'vitest'
import { listenOnLoopback } from '../../src/main/simulators/loopback.ts'
import { Handsets } from '../../src/main/simulators/tetra-handsets.ts'
import { TetraTerminalSimulator, type Habits } from '../../src/main/simulators/tetra-terminal.ts'
import type { OutputFields } from '../../src/shared/outputs.ts'
import type { ListFields, Peer, RadioFields } from '../../src/shared/radio.ts'
import { present } from './files.ts'
import { runningStation } from './station.ts'

export const KEY = {
  emergency: 0,
  available: 0x8003,
  finished: 0x8004,
  enRoute: 0x8005,
  onScene: 0x8006,
  unavailable: 0x8008,
}

/** A live station with one terminal, and radios 101 to 103 in its fleet. */
export async function radioStation(habits: Partial<Habits> = {}, settings: object = {}) {
  const station = await runningStation({ wired: false })
  const { admin } = station
  const handsets = new Handsets()
  let terminals = 0

  const untilHealth = (id: string, state: string) =>
    expect
      .poll(async () => (await admin.equipment.list.query()).find((each) => each.id === id)?.health.state)
      .toBe(state)

  async function addDevice(channel: string, own: object, fields: Partial<OutputFields> = {}) {
    const { id } = await admin.equipment.save.mutate({
      channel,
      name: channel,
      mode: 'live',
      enabled: true,
      settings: { ...own },
      ...fields,
    })
    await untilHealth(id, 'up')
    return id
  }

  async function addTerminal(own: object = {}, fields: Partial<OutputFields> = {}, network = handsets) {
    const ssi = 9000 + ++terminals
    const radio = new TetraTerminalSimulator({ latencyMs: 2, ssi, ...habits }, network)
    let bridge = await listenOnLoopback(radio)
    onTestFinished(() => bridge.close())
    const all = { link: bridge.link, recipients: [], reportSeconds: 60, ...settings, ...own }
    const id = await addDevice('tetra', all, { name: `Terminal ${terminals}`, ...fields })
    return {
      id,
      ssi,
      radio,
      written: () => radio.recording.bytes().toString('latin1'),
      unplug: () => bridge.close().then(() => untilHealth(id, 'down')),
      plugIn: async () => void (bridge = await listenOnLoopback(radio, bridge.link.port)),
    }
  }

  const addRadio = async (ssi: number, fields: Partial<RadioFields> = {}) =>
    (
      await admin.fleet.saveRadio.mutate({
        ssi,
        name: `Radio ${ssi}`,
        mailbox: '',
        areaId: null,
        enabled: true,
        listIds: [],
        ...fields,
      })
    ).id
  const addList = async (fields: Partial<ListFields>) =>
    (
      await admin.fleet.saveList.mutate({
        kind: 'list',
        name: 'Lista',
        mailbox: '',
        ssi: null,
        radioIds: [],
        postIds: [],
        enabled: true,
        ...fields,
      })
    ).id
  const peerOf = (to: number | string): Peer => (typeof to === 'number' ? { ssi: to } : { listId: to })
  const lines = async (to: number | string) => (await admin.radio.conversation.query({ peer: peerOf(to) })).lines

  return {
    ...station,
    handsets,
    terminal: await addTerminal(),
    radioIds: [await addRadio(101, { mailbox: 'bomberos@radio.example' }), await addRadio(102), await addRadio(103)],
    addDevice,
    addTerminal,
    addRadio,
    addList,
    untilHealth,
    lines,
    send: async (to: number | string, text: string, more: object = {}) =>
      (await admin.radio.send.mutate({ to: peerOf(to), text, exercise: false, key: uuid(), ...more })).id,
    stateOf: async (id: number) => (await admin.radio.recipients.query({ id })).map(({ state }) => state).join(),
    last: async (to: number | string) => present((await lines(to)).at(-1)),
    shown: (ssi: number) => handsets.texts.filter(({ to }) => to === ssi).map(({ text }) => text),
    /** Resolves once the station has handled all that the radios sent before. */
    settled: async () => {
      await admin.equipment.test.mutate({
        id: present((await admin.equipment.list.query()).find(({ channel }) => channel === 'tetra')).id,
      })
    },
  }
}

export type RadioStation = Awaited<ReturnType<typeof radioStation>>
