import { hash } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { v7 as uuid } from 'uuid'
import { systemClock } from '../../src/main/platform/clock.ts'
import { BuoySimulator } from '../../src/main/simulators/buoy.ts'
import { startFarEnds } from '../../src/main/simulators/far-ends.ts'
import { listenOnLoopback } from '../../src/main/simulators/loopback.ts'
import { startMailServer } from '../../src/main/simulators/mail-server.ts'
import { Sea } from '../../src/main/simulators/sea.ts'
import { writeEvent } from '../../src/protocols/dart/dart2.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { agencyAlert, receive, xmlOf } from './agency.ts'
import { chance } from './chance.ts'
import { approve, connect, submit } from './client.ts'
import { present } from './files.ts'
import { PNG, register, stepTo, withFiles } from './incidents.ts'
import { MAIL_IN, mailTo, relayAt } from './mail.ts'
import { liveOutputs, setUpStation, signInCookie } from './set-up.ts'
import { freePort } from './ports.ts'

const FIRST_SSI = 101
const PLACES = ['EC-1308', 'EC-1301', 'EC-1314', 'EC-2403', 'EC-0921']

/**
 * Sets an empty station up over its API with a simulator on each link, and gives the things that happen to it in an
 * emergency. Whatever the station says it has taken is noted in `acknowledged`.
 */
export async function stageEmergency(url: () => string, { radios, alerted }: { radios: number; alerted: number }) {
  const { share, bytes } = chance(1)
  const [buoy, sea] = [new BuoySimulator(), new Sea()]
  const gateway = createServer((request, response) => request.resume().on('end', () => response.end()))
  const [ends, relay, buoyBridge, mailPort] = await Promise.all([
    startFarEnds(systemClock, 2),
    startMailServer(),
    listenOnLoopback(buoy),
    freePort(),
    once(gateway.listen(0, '127.0.0.1'), 'listening'),
  ])
  const close = async () => {
    gateway.close().closeAllConnections()
    await Promise.all([ends.close(), relay.close(), buoyBridge.close()])
  }
  const { handsets } = ends.radio

  const { writer } = await setUpStation(url, liveOutputs(ends, alerted))
  const cookie = await signInCookie(url(), 'admin')
  const { client: admin, upload, request } = withFiles(connect(url, cookie), url, cookie)
  const add = (channel: string, settings: Record<string, unknown>) =>
    admin.equipment.save.mutate({ channel, name: channel, mode: 'live', enabled: true, settings })
  await add('mail', { ...relayAt(relay.port), recipients: [{ address: 'sala@municipio.example' }] })
  await add('webhook', { url: `http://127.0.0.1:${(gateway.address() as AddressInfo).port}`, secret: 'x'.repeat(24) })
  const source = { kind: 'smtp', host: '127.0.0.1', port: mailPort, clients: [] }
  await add('mail-in', { ...MAIL_IN, perHour: 100_000, source })
  const { id: inputId } = await add('peer', { link: buoyBridge.link })
  await admin.buoys.save.mutate({ ...present((await admin.buoys.list.query({ exercise: false }))[0]), inputId })
  for (let ssi = FIRST_SSI; ssi < FIRST_SSI + radios; ssi++)
    await admin.fleet.saveRadio.mutate({
      ...{ ssi, name: `Radio ${ssi}`, mailbox: `r${ssi}@radio.example` },
      ...{ areaId: null, enabled: true, listIds: [] },
    })

  // A test waits for the link's first verdict.
  for (const { id, channel } of await admin.equipment.list.query())
    if (channel === 'tetra' || channel === 'mail-in') await admin.equipment.test.mutate({ id })

  const acknowledged = {
    incidents: [] as string[],
    /** By incident. */
    validations: [] as string[],
    photos: [] as string[],
    messages: [] as string[],
    textsOut: [] as string[],
    letters: [] as string[],
    /** Those whose radio was sent a delivery report. */
    get textsIn() {
      return handsets.reports.flatMap(({ to, reference }) => written.get(`${to} ${reference}`) ?? [])
    },
  }
  const written = new Map<string, string>()
  const anyRadio = () => FIRST_SSI + Math.floor(share() * radios)
  const begun = Date.now()
  let [serial, fieldTexts] = [0, 0]
  let onAir: string | undefined

  const fetchWhole = async (path: string) => {
    const response = await request(path)
    await response.arrayBuffer()
    if (!response.ok) throw new Error(`${path}: ${response.status}`)
  }
  const looks = [
    () => admin.incidents.overview.query({ exercise: false }),
    () => admin.incidents.page.query({ exercise: false }),
    () => admin.alarms.list.query(),
    () => admin.alerts.onAir.query(),
    () => admin.equipment.list.query(),
    () => admin.radio.conversation.query({ peer: { ssi: anyRadio() } }),
    () => admin.sirens.board.query(),
    () => fetchWhole('/feeds/alertas/atom.xml'),
  ]

  const acts = {
    async call() {
      const areaId = present(PLACES[++serial % PLACES.length])
      const { id } = await register(admin, { areaId, address: `Calle ${serial}`, phone: `09${1e7 + serial}` })
      acknowledged.incidents.push(id)
      await admin.incidents.addItem.mutate({ ...stepTo('unanswered'), incidentId: id, seenState: 'entered' })
      acknowledged.validations.push(id)
    },
    async photo() {
      const incidentId = acknowledged.incidents.at(-1)
      if (!incidentId) return
      const photo = Buffer.concat([PNG, Buffer.alloc(200_000, bytes(16))])
      await admin.incidents.addPhoto.mutate({ incidentId, uploadId: await upload('photo', photo, 'foto.png') })
      acknowledged.photos.push(hash('sha256', photo))
    },
    /** An alert, and the next time its cancellation. */
    async message() {
      const alertId = onAir
      onAir = undefined
      const id = alertId ? (await writer.alerts.followUp.mutate({ alertId, kind: 'cancel' })).id : await submit(writer)
      acknowledged.messages.push(await approve(admin, id))
      if (!alertId) onAir = id
    },
    async textOut() {
      const text = `Aviso ${++serial}.`
      await admin.radio.send.mutate({ to: { ssi: anyRadio() }, text, exercise: false, key: uuid() })
      acknowledged.textsOut.push(text)
    },
    textIn() {
      // Radios take turns, so that none uses a reference twice.
      const [from, reference] = [FIRST_SSI + (fieldTexts % radios), Math.floor(fieldTexts / radios) & 0xff]
      const text = `Parte ${++fieldTexts}.`
      written.set(`${from} ${reference}`, text)
      const pdu = Buffer.concat([Buffer.from([0x82, 0x04, reference, 1]), Buffer.from(text)])
      handsets.transmit({ from, service: 12, bytes: pdu })
    },
    position() {
      const ssi = anyRadio()
      handsets.positions.set(ssi, [-80.7 + share() / 2, -1 + share() / 2])
      handsets.reportPosition(ssi)
    },
    async letter() {
      const text = `Carta ${++serial}.`
      const reply = await mailTo(mailPort, { to: `r${anyRadio()}@radio.example`, text })
      if (reply !== 250) throw new Error(`A letter was answered with ${reply}`)
      acknowledged.letters.push(text)
    },
    frame: () => buoy.say(writeEvent(1, begun, sea.samples(Date.now() - MINUTE, Date.now(), 15))),
    bulletin: () => receive(admin, xmlOf(agencyAlert(`boletin-${++serial}`, 0))),
    report() {
      const wanted = { name: 'situation', filter: {}, exercise: false, language: 'es' }
      return fetchWhole(`/reports/pdf?request=${encodeURIComponent(JSON.stringify(wanted))}`)
    },
    look: () => present(looks[Math.floor(share() * looks.length)])(),
    /** A console follows the push for some seconds, and is closed without a word. */
    async visit() {
      const signal = AbortSignal.timeout(10_000)
      await request('/trpc/session.changes', { signal })
        .then(({ body }) => present(body).pipeTo(new WritableStream()))
        .catch((error: unknown) => signal.aborted || Promise.reject(error as Error))
    },
    async attend() {
      for (const { key, state } of await admin.alarms.list.query())
        if (state === 'unacknowledged' || state === 'returned') await admin.alarms.acknowledge.mutate({ key })
    },
  }
  return { acts, acknowledged, admin, ends, close }
}

export type Emergency = Awaited<ReturnType<typeof stageEmergency>>
