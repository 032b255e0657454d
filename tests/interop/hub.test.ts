import { jetstreamManager } from '@nats-io/jetstream'
import { randomBytes } from 'node:crypto'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, it, onTestFinished } from 'vitest'
import { dial } from '../../src/main/features/sync/hub-client.ts'
import { STREAMS, subjectOf } from '../../src/main/features/sync/hub-names.ts'
import { unpack } from '../../src/main/features/sync/wire.ts'
import { approve, distinctStates, refusal } from '../support/client.ts'
import { present, scratchFolder } from '../support/files.ts'
import { addresses, register } from '../support/incidents.ts'
import { has } from '../support/needs.ts'
import { carry, enrolledStations, peerAt, seatOf, startHub } from '../support/network.ts'
import { liveOutputs } from '../support/set-up.ts'
import type { RunningStation } from '../support/station.ts'

const PATIENT = { timeout: 45_000 }
const CENTRE = 'COE de prueba'

async function hubFor(size: 1 | 3, centre: RunningStation, ...others: RunningStation[]) {
  const folder = scratchFolder()
  const hub = await startHub(folder, size)
  onTestFinished(() => hub.stop())
  await hub.admit(centre.services())
  for (const station of [centre, ...others]) {
    await station.admin.sync.saveHub.mutate(hub.settings)
    await expect.poll(() => station.services().network.member.hub.state, PATIENT).toEqual({ state: 'connected' })
  }
  /** A plain client, with a station's credentials. */
  const clientAs = async (station: RunningStation) => {
    const { own, membership } = station.services().network.member.roster
    const client = await dial({ ...hub.settings, seatId: own.id, isCentre: own.isCentre, seed: membership.secrets.hub })
    onTestFinished(() => client.close())
    return client
  }
  return { ...hub, folder, clientAs }
}

const stateOf = async (at: RunningStation, name: string) => (await peerAt(at, name)).state
const countAt = (station: RunningStation) => station.services().platform.store.number('SELECT count(*) FROM incidents')

describe.runIf(has('nats-server'))('through nats-server', () => {
  it('loses nothing when the leader of three nodes is killed during traffic', async () => {
    const stations = await enrolledStations('SV', { name: 'Espejo', isCentre: true }, { name: 'Kit' })
    const [centre, mirror, kit] = stations
    const hub = await hubFor(3, centre, mirror)
    const client = await hub.clientAs(centre)
    const { cluster, config } = await (
      await jetstreamManager(client, { checkAPI: false })
    ).streams.info(STREAMS.entries)
    expect(config.num_replicas).toBe(3)
    await client.close()

    let total = 0
    for (let round = 0; round < 60; round++) {
      if (round === 20) await hub.kill(Number(cluster?.leader?.slice(-1)) - 1)
      total += (await Promise.all([centre, mirror].map(({ admin }) => register(admin)))).length
      await sleep(20)
    }
    await expect.poll(() => [countAt(centre), countAt(mirror)], PATIENT).toEqual([total, total])
    await expect.poll(() => stateOf(centre, 'Espejo'), PATIENT).toBe('upToDate')

    // With the two that wrote them off the hub, all must come from the nodes that are left.
    for (const { admin } of [centre, mirror]) await admin.sync.saveHub.mutate({})
    await kit.admin.sync.saveHub.mutate(hub.settings)
    await expect.poll(() => countAt(kit), PATIENT).toBe(total)
    expect(stations.flatMap((station) => station.services().network.member.refusals.all())).toEqual([])
  }, 180_000)

  it('passes on attachments and what came by USB, says "up to date" only while it is so, and refills an emptied hub', async () => {
    const [centre, town, kit] = await enrolledStations('SV', { name: 'Municipio' }, { name: 'Kit' })
    const hub = await hubFor(1, centre, town)
    const [clerk, scan] = [kit.filer(), randomBytes(700_000)]
    const plan = { title: 'Plano', description: '', areaId: null, enabled: true }
    const { id } = await clerk.client.directory.saveDocument.mutate({
      ...plan,
      uploadId: await clerk.upload('document', scan),
    })
    await register(kit.admin, { address: 'Sin red' })
    await carry(kit.services(), town.services())
    await expect.poll(() => stateOf(centre, 'Municipio'), PATIENT).toBe('upToDate')
    await expect.poll(() => addresses(centre.admin), PATIENT).toEqual(['Sin red'])
    await expect.poll(() => centre.services().network.member.attachments.missing().size, PATIENT).toBe(0)
    expect(
      Buffer.from(await (await centre.filer({ userName: 'lectora' }).request(`/documents/${id}`)).arrayBuffer()).equals(
        scan,
      ),
    ).toBe(true)

    await hub.kill(0)
    await expect.poll(() => stateOf(centre, 'Municipio'), PATIENT).not.toBe('upToDate')
    await register(town.admin, { address: 'Durante el corte' })
    expect((await peerAt(town, CENTRE)).state).toBe('pending')
    rmSync(join(hub.folder, 'node-1-store'), { recursive: true })
    await hub.start(0)
    await register(centre.admin, { address: 'Después' })
    await kit.admin.sync.saveHub.mutate(hub.settings)
    await expect
      .poll(async () => [countAt(kit), await stateOf(centre, 'Kit'), await stateOf(kit, 'Municipio')], PATIENT)
      .toEqual([3, 'upToDate', 'upToDate'])
  })

  it("admits each station to its own subjects alone, a revoked one to none, and no station to another hub's certificate", async () => {
    const [centre, kit] = await enrolledStations('SV', { name: 'Kit' })
    const hub = await hubFor(1, centre, kit)
    const client = await hub.clientAs(kit)
    const asks = (subject: string) => client.request(subject, '', { timeout: 5000 }).then(() => 'answered', String)
    expect(await asks(subjectOf('entries', seatOf(centre.services())))).toMatch(/Permissions Violation/)
    for (const verb of ['PURGE', 'DELETE', 'UPDATE'])
      expect(await asks(`$JS.API.STREAM.${verb}.${STREAMS.entries}`)).toMatch(/Permissions Violation/)
    expect(await asks(subjectOf('entries', seatOf(kit.services())))).toBe('answered')
    await expect.poll(() => centre.services().network.member.refusals.all()).toMatchObject([{ reason: 'unreadable' }])

    const causeAt = async ({ admin }: RunningStation) => {
      const { hub: state } = present(await admin.sync.status.query())
      return state.state === 'down' && state.cause.code
    }
    await client.close()
    await centre.admin.sync.revoke.mutate({ seatId: seatOf(kit.services()), reason: 'Se perdió' })
    await hub.admit(centre.services())
    await expect.poll(() => causeAt(kit), PATIENT).toBe('hub.refusedUs')
    await register(kit.admin)

    const other = await startHub(scratchFolder(), 1)
    await centre.admin.sync.saveHub.mutate({ ...hub.settings, certificate: other.settings.certificate })
    await expect.poll(() => causeAt(centre), PATIENT).toBe('hub.badCertificate')
    await centre.admin.sync.saveHub.mutate({
      certificate: hub.settings.certificate + readFileSync(join(hub.folder, 'hub-key.pem'), 'utf8'),
    })
    expect(JSON.stringify(await centre.admin.sync.settings.query())).not.toContain('PRIVATE')
  })

  it("drives another station's outputs only by a fresh request, which it answers with its evidence", async () => {
    const [centre, coast] = await enrolledStations('EC', { name: 'Costa', wired: true })
    await centre.admin.equipment.save.mutate(
      present(liveOutputs(centre.ends).find(({ channel }) => channel === 'feed')),
    )
    const hub = await hubFor(1, centre, coast)
    const [client, said] = [await hub.clientAs(centre), [] as Uint8Array[]]
    const own = subjectOf('live', seatOf(centre.services()))
    client.subscribe(own, {
      callback: (_error, { data }) => {
        if (unpack(data)?.kind === 'request') said.push(Uint8Array.from(data))
      },
    })
    await expect.poll(() => stateOf(centre, 'Costa'), PATIENT).toBe('upToDate')
    const ask = (messageId: string) =>
      centre.approver.requests.send.mutate({
        messageId,
        toId: seatOf(coast.services()),
        channels: ['television', 'sirens'],
      })
    const answer = async (messageId: string) =>
      (await centre.approver.requests.ofMessage.query({ messageId }))?.requests.at(-1)
    const onAir = () => coast.ends.television.receiver.emergencies.length

    const id = await centre.issue()
    await expect.poll(() => coast.writer.alerts.onAir.query(), PATIENT).toMatchObject([{ id, progress: [] }])
    expect(await coast.writer.alerts.xml.query({ id })).toBe(await centre.writer.alerts.xml.query({ id }))
    const declined = await ask(id)
    await expect.poll(coast.alarms, PATIENT).toContain('alarm.request unacknowledged')
    const decline = (by: RunningStation['admin']) =>
      refusal(by.requests.refuse.mutate({ id: declined, reason: 'En mantenimiento' }))
    expect([
      await decline(coast.person({ jurisdiction: 'EC-L', grants: ['alerts.approve'] })),
      await decline(coast.approver),
    ]).toEqual(['draft.outsideJurisdiction', 'accepted'])
    await expect
      .poll(() => answer(id), PATIENT)
      .toMatchObject({ state: 'refused', cause: { params: { reason: 'En mantenimiento' } } })
    await expect.poll(centre.alarms).toContain('alarm.requestFailed unacknowledged')
    expect([onAir(), await distinctStates(coast.writer, id)]).toEqual([0, []])

    coast
      .services()
      .network.policy.set({ trusted: [seatOf(centre.services())], others: 'refuse' }, { actor: 'folder-owner' })
    await ask(id)
    await expect
      .poll(
        async () => [...new Set((await answer(id))?.deliveries.map(({ channel, state }) => `${channel} ${state}`))],
        PATIENT,
      )
      .toEqual(['television confirmed', 'sirens confirmed'])
    expect(onAir()).toBeGreaterThan(0)

    // Its end arrives by itself and withdraws nothing, until someone there sends it.
    const end = await centre.close(id, 'false-alarm')
    await expect.poll(coast.alarms, PATIENT).toContain('alarm.outdated unacknowledged')
    expect(onAir()).toBeGreaterThan(0)
    const carrying = { messageId: end, channels: ['television'] }
    await coast.approver.requests.carry.mutate({
      ...carrying,
      digest: (await coast.approver.requests.plan.query(carrying)).digest,
    })
    await expect.poll(onAir, PATIENT).toBe(0)
    expect((await coast.writer.alerts.view.query({ id: end })).deliveries.map(({ channel }) => channel)).toContain(
      'sirens',
    )

    // One that was heard by nobody is worth nothing later, though its signature and its alert are good.
    const missed = await centre.issue()
    await expect.poll(() => coast.services().messages.find(missed), PATIENT).toBeDefined()
    await coast.restart(async () => {
      said.length = 0
      await ask(missed)
      await expect.poll(() => said.length).toBeGreaterThan(0)
      await centre.restart()
    })
    await expect.poll(() => stateOf(coast, CENTRE), PATIENT).toBe('upToDate')
    client.publish(own, said[0])
    await client.flush()
    await register(centre.admin, { areaId: 'EC-1308' })
    await expect.poll(() => countAt(coast), PATIENT).toBe(1)
    expect([await distinctStates(coast.writer, missed), (await answer(missed))?.state]).toEqual([[], 'expired'])

    // The other station can take the alert over.
    const taken = await coast.close(missed, 'cancel')
    await expect
      .poll(async () => (await centre.writer.alerts.list.query()).find((each) => each.id === taken)?.standing, PATIENT)
      .toBe('cancel')
  })

  it('alarms the asker for a channel that did not leave, and for an ending that it will never hold', async () => {
    const [centre, town] = await enrolledStations('EC', { name: 'Manta', jurisdiction: 'EC-1308', wired: true })
    await centre.admin.equipment.save.mutate(
      present(liveOutputs(centre.ends).find(({ channel }) => channel === 'feed')),
    )
    await town.reconfigure('sirens', {}, { enabled: false })
    town
      .services()
      .network.policy.set({ trusted: [seatOf(centre.services())], others: 'refuse' }, { actor: 'folder-owner' })
    await hubFor(1, centre, town)
    await expect.poll(() => stateOf(centre, 'Manta'), PATIENT).toBe('upToDate')
    const messageId = await centre.issue()
    const ask = () =>
      centre.approver.requests.send.mutate({ messageId, toId: seatOf(town.services()), channels: ['feed', 'sirens'] })
    const answer = async () => (await centre.approver.requests.ofMessage.query({ messageId }))?.requests.at(-1)
    const failures = async () => (await centre.alarms()).filter((each) => each.startsWith('alarm.requestFailed'))

    await ask()
    await expect.poll(failures, PATIENT).toEqual(['alarm.requestFailed unacknowledged'])
    await town.reconfigure('sirens', {}, { enabled: true })
    await ask()
    await expect.poll(failures, PATIENT).toEqual(['alarm.requestFailed returned'])

    const { id } = await town.writer.alerts.followUp.mutate({ alertId: messageId, kind: 'cancel' })
    expect((await town.approver.alerts.preview.query({ id })).cautions).toEqual([{ code: 'sync.staysHere' }])
    await approve(town.approver, id)
    await expect.poll(answer, PATIENT).toMatchObject({ cause: { code: 'request.replacedThere' }, deliveries: [] })
    await expect.poll(failures).toContain('alarm.requestFailed unacknowledged')
    expect(await centre.writer.alerts.onAir.query()).toMatchObject([{ id: messageId, standing: 'active' }])
  })

  it('says that a request is for an exercise', async () => {
    const [centre, coast] = await enrolledStations('EC', { name: 'Costa', wired: true })
    await centre.admin.equipment.save.mutate(
      present(liveOutputs(centre.ends).find(({ channel }) => channel === 'television')),
    )
    for (const station of [centre, coast]) await station.reconfigure('television', {}, { mode: 'rehearsal' })
    await hubFor(1, centre, coast)
    await expect.poll(() => stateOf(centre, 'Costa'), PATIENT).toBe('upToDate')
    await centre.admin.profile.startExercise.mutate()
    const messageId = await centre.issue()
    await centre.approver.requests.send.mutate({ messageId, toId: seatOf(coast.services()), channels: ['television'] })
    const requests = async () => (await coast.alarms()).filter((each) => /request/i.test(each))
    await expect.poll(requests, PATIENT).toEqual(['alarm.exerciseRequest unacknowledged'])
  })
})
