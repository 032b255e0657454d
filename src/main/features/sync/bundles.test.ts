import Database from 'better-sqlite3'
import { hash } from 'node:crypto'
import { rmSync } from 'node:fs'
import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { connect, PASSWORD, refusal } from '../../../../tests/support/client.ts'
import { present, scratchFolder } from '../../../../tests/support/files.ts'
import { addresses, APANECA, call, PNG, register, SANTA_TECLA } from '../../../../tests/support/incidents.ts'
import {
  allReports,
  bundleOf,
  carry,
  enrol,
  enrolledStations,
  meet,
  openDesk,
  OWNER,
  peerAt,
  seatOf,
  takeIn,
} from '../../../../tests/support/network.ts'
import type { RunningStation } from '../../../../tests/support/station.ts'
import { DAY, HOUR, MINUTE } from '../../../shared/time.ts'
import type { Services } from '../../api/services.ts'
import { putInPlace } from '../../restore.ts'
import { MIGRATIONS } from '../../migrations.ts'
import { stagingOf, unpackBackup, writeBackup } from '../backups/index.ts'
import { incidentRegistered } from '../incidents/entries.ts'

function newDesk(folder = scratchFolder()) {
  const desk = openDesk(folder)
  onTestFinished(() => desk.platform.close())
  return desk
}

function record({ desk }: Services, address: string, areaId = APANECA) {
  const { id, ...fields } = call({ address, areaId })
  desk.write({ id, fields, exercise: false, state: 'entered', importKey: null }, OWNER)
}

const listed = async ({ admin }: RunningStation) => (await addresses(admin)).sort()
const refused = ({ network }: Services) =>
  network.member.refusals
    .all()
    .map(({ reason }) => reason)
    .sort()
const ownSegment = ({ network, platform }: Services, after = 0) =>
  network.member.chains.segment(platform.journal.stationId, after)

describe('a bundle', () => {
  it('carries records, accounts, areas and attachments through a third station, and shows none of it in clear', async () => {
    const [centre, kit, town] = await enrolledStations(
      'SV',
      { name: 'Kit' },
      { name: 'Apaneca', jurisdiction: APANECA },
    )
    const clerk = town.filer({ name: 'Guardia de Apaneca', userName: 'apaneca', jurisdiction: APANECA })
    const { id } = await register(clerk.client, { address: 'Cañar, Usulután' })
    await clerk.client.incidents.addPhoto.mutate({ incidentId: id, uploadId: await clerk.upload('photo', PNG) })
    const plan = { title: 'Plan', description: '', areaId: APANECA, enabled: true }
    await clerk.client.directory.saveDocument.mutate({
      ...plan,
      uploadId: await clerk.upload('document', 'Rutas hacia el mirador', 'plan.txt'),
    })
    const place = {
      ...town.services().areas.get(APANECA),
      parentId: APANECA,
      name: 'El Saitillal',
      level: 'cantón',
      codes: [],
      aliases: [],
    }
    const { id: areaId } = await town.admin.areas.save.mutate(place)
    await register(town.admin, { address: 'En el cantón', areaId })

    const bundle = await bundleOf(town.services())
    expect([bundle.includes(PNG), bundle.includes('mirador'), bundle.includes('Apaneca')]).toEqual([
      false,
      false,
      false,
    ])
    expect(await takeIn(kit.services(), bundle)).toMatchObject({
      from: 'Apaneca',
      files: 2,
      isWhole: true,
      missing: [],
    })
    await carry(kit.services(), centre.services())

    expect(await listed(centre)).toEqual(['Cañar, Usulután', 'En el cantón'])
    const { by, items } = await centre.admin.incidents.view.query({ id })
    const photo = await centre.filer().request(`/photos/${present(items[0]).id}`)
    expect([by, Buffer.from(await photo.arrayBuffer())]).toEqual(['Guardia de Apaneca', PNG])
    await expect.poll(() => centre.admin.directory.documents.query({ search: 'mirador' })).toHaveLength(1)

    // Each station has its own `admin`, and nobody signs in where they were given no password.
    const signIn = (userName: string) =>
      refusal(connect(centre.url).accounts.signIn.mutate({ userName, password: PASSWORD }))
    expect([await signIn('admin'), await signIn('apaneca')]).toEqual(['accepted', 'access.wrongPassword'])
    const account = present((await centre.admin.accounts.list.query()).find(({ userName }) => userName === 'apaneca'))
    await centre.admin.accounts.save.mutate({ ...account, password: PASSWORD })
    expect(await signIn('apaneca')).toBe('accepted')
  })

  it('does no harm repeated, cut short, damaged or out of order, and says what is still missing', async () => {
    const [centre, kit] = await enrolledStations('SV', { name: 'Kit' })
    const [from, to] = [centre.services(), kit.services()]
    await meet(centre, kit)
    await meet(centre, kit)
    expect(await peerAt(centre, 'Kit')).toMatchObject({ state: 'matched', toSend: 0 })
    const head = () => from.platform.store.number('SELECT sequence FROM journal_heads WHERE is_local')
    const before = head()
    from.platform.store.transaction(() => Array.from({ length: 450 }, (_, index) => record(from, `Calle ${index}`)))
    const whole = await bundleOf(from, to)
    expect(await peerAt(centre, 'Kit')).toMatchObject({ state: 'pending', toSend: 450 })

    const lacking = (first: number) => [{ station: 'COE de prueba', from: before + first, to: head() }]
    const damaged = Buffer.from(whole)
    damaged.writeUInt8(~damaged.readUInt8(whole.length >> 2) & 0xff, whole.length >> 2)
    expect(await takeIn(to, damaged)).toMatchObject({ added: 0, isWhole: false, missing: lacking(1) })
    expect(await peerAt(kit, 'COE de prueba')).toMatchObject({ state: 'pending', toReceive: 450 })
    // What followed the damage was kept, and needs only the part before it.
    expect(await takeIn(to, whole.subarray(0, whole.length * 0.7))).toMatchObject({
      added: 450,
      isWhole: false,
      missing: [],
    })
    expect(await takeIn(to, whole)).toMatchObject({ added: 0, repeated: 450, isWhole: true })
    expect(await peerAt(kit, 'COE de prueba')).toMatchObject({ state: 'matched', toReceive: 0 })
    expect(allReports(to, Date.now() + DAY)).toEqual(allReports(from, Date.now() + DAY))

    for (const [bytes, cause] of [
      ['', /empty/],
      ['PK…', /not an Atalaya bundle/],
      [whole.subarray(0, 60), /start of the bundle/],
    ] as const)
      await expect(takeIn(to, Buffer.from(bytes))).rejects.toThrow(cause)
  })

  it('is written though an attachment is absent, and neither side is then said to match', async () => {
    const [centre, kit] = await enrolledStations('SV', { name: 'Kit' })
    const clerk = kit.filer()
    const { id } = await register(clerk.client)
    await clerk.client.incidents.addPhoto.mutate({ incidentId: id, uploadId: await clerk.upload('photo', PNG) })
    rmSync(join(kit.folder, 'files', hash('sha256', PNG)))
    expect(await carry(kit.services(), centre.services())).toMatchObject({ isWhole: true, missingFiles: 1 })
    await meet(centre, kit)
    await meet(centre, kit)
    expect(await peerAt(centre, 'Kit')).toMatchObject({ state: 'pending', toSend: 0, toReceive: 0, missingFiles: 1 })
    const [photo] = (await centre.admin.incidents.view.query({ id })).items
    expect(
      await (await centre.filer({ userName: 'lectora' }).request(`/photos/${present(photo).id}`)).text(),
    ).toContain('file.notArrived')
  })

  it.each([HOUR, 365 * DAY, DAY - Date.now()])(
    'is taken from a clock that is wrong, with a warning (%#)',
    async (shift) => {
      const [centre, kit] = await enrolledStations('SV', { name: 'Kit' })
      kit.clock.shift = shift
      record(kit.services(), 'Con otra hora')
      await carry(kit.services(), centre.services())
      expect(await listed(centre)).toEqual(['Con otra hora'])
      expect((await peerAt(centre, 'Kit')).skewMinutes / (shift / 60_000)).toBeCloseTo(1, 1)
      await expect.poll(centre.alarms).toContain('alarm.clocks unacknowledged')
    },
  )
})

describe('a station refuses, and alarms for,', () => {
  it('entries that are unsigned, altered, from a stranger or outside their jurisdiction', async () => {
    const [centre, town] = await enrolledStations('SV', { name: 'Apaneca', jurisdiction: APANECA })
    const [stranger, to] = [newDesk(), centre.services()]
    const { chains } = to.network.member
    stranger.profile.create({ country: 'SV', name: 'Otra red', timeZone: 'America/El_Salvador' }, OWNER)
    await stranger.network.found()
    record(stranger, 'De otra red')
    await expect(carry(stranger, to)).rejects.toThrow(/another network/)
    chains.receive(ownSegment(stranger))

    await register(town.admin, { address: 'Cierta' })
    const genuine = ownSegment(town.services())
    chains.receive({ ...genuine, signature: '' })
    chains.receive(JSON.parse(JSON.stringify(genuine).replace('Cierta', 'Falsa')) as typeof genuine)
    expect([await listed(centre), refused(to)]).toEqual([[], ['altered', 'stranger', 'unsigned']])

    const far = await register(centre.admin, { address: 'Lejos', areaId: SANTA_TECLA })
    await meet(centre, town)
    expect(await refusal(register(town.admin, { areaId: SANTA_TECLA }))).toBe('sync.outsideJurisdiction')
    // As a changed copy of the program would.
    const { platform, desk, accounts } = town.services()
    platform.journal.overseer = undefined
    record(town.services(), 'Ajena', SANTA_TECLA)
    desk.append(far.id, { kind: 'validation', at: Date.now(), state: 'false', means: 'radio', note: '' }, OWNER)
    const chief = present(to.accounts.byUserName('admin'))
    accounts.save(present(accounts.byUserName('admin')), chief.id, { ...chief, enabled: false }, undefined)
    expect(await carry(town.services(), to)).toMatchObject({ refused: 3 })
    expect([await listed(centre), to.incidents.get(far.id).state]).toEqual([['Cierta', 'Lejos'], 'entered'])
    await expect
      .poll(async () => (await centre.alarms()).filter((each) => each.includes('refusedEntries')))
      .toHaveLength(4)
    await centre.admin.sync.dismiss.mutate({ reason: 'outside', seatId: seatOf(town.services()) })
    expect(refused(to)).not.toContain('outside')
  })

  it('what a revoked station signed, even where it had been taken, and gives it nothing more to read', async () => {
    const [centre, mirror, lost] = await enrolledStations('SV', { name: 'Espejo', isCentre: true }, { name: 'Kit' })
    await register(lost.admin, { address: 'Antes' })
    await meet(centre, mirror, lost)
    await register(lost.admin, { address: 'Después' })
    await carry(lost.services(), mirror.services())
    expect(await listed(mirror)).toEqual(['Antes', 'Después'])

    const revoke = (by: RunningStation, whom: RunningStation) =>
      refusal(by.admin.sync.revoke.mutate({ seatId: seatOf(whom.services()), reason: 'Se perdió' }))
    expect([await revoke(lost, mirror), await revoke(mirror, centre), await revoke(centre, lost)]).toEqual([
      'sync.mayNotRevoke',
      'sync.mayNotRevoke',
      'accepted',
    ])
    await meet(centre, mirror)
    await meet(centre, mirror)
    expect([await listed(centre), await listed(mirror)]).toEqual([['Antes'], ['Antes']])
    expect([
      refused(centre.services()),
      (await peerAt(centre, 'Espejo')).state,
      (await peerAt(mirror, 'Kit')).state,
    ]).toEqual([['revoked'], 'matched', 'revoked'])
    await expect(carry(mirror.services(), lost.services())).rejects.toThrow(/revoked/)
    expect(centre.services().network.stationsFile()).not.toContain(seatOf(lost.services()))
  })

  it('the stations that a revoked centre enrols afterwards, and keeps those it had', async () => {
    const [centre, mirror] = await enrolledStations('SV', { name: 'Espejo', isCentre: true })
    const [earlier, later] = [newDesk(), newDesk()]
    await enrol(mirror.services(), earlier, { name: 'Anterior' })
    await meet(centre, mirror)
    centre.services().network.revoke(seatOf(mirror.services()), OWNER)
    await enrol(mirror.services(), later, { name: 'Posterior' })
    for (const desk of [earlier, later]) {
      record(desk, desk.profile.get().name)
      await carry(desk, centre.services())
    }
    expect(await listed(centre)).toEqual(['Anterior'])
  })
})

describe('a copy of a station', () => {
  const restore = ({ folder, restart }: RunningStation, backup: string) =>
    restart(() =>
      Promise.resolve(void putInPlace(folder, unpackBackup(backup, stagingOf(folder), MIGRATIONS.length), OWNER)),
    )

  it('restored from a backup, rejoins, gets back what it had recorded since and repeats no number', async () => {
    const [centre, kit] = await enrolledStations('SV', { name: 'Kit' })
    await register(kit.admin, { address: 'Antes de la copia' })
    const backup = join(scratchFolder(), 'copia')
    writeBackup(kit.folder, backup, Date.now())
    await register(kit.admin, { address: 'Después de la copia' })
    await meet(centre, kit)
    await restore(kit, backup)
    const { prefix } = kit.services().profile.get()
    record(kit.services(), 'Ya restaurada')
    await kit.restart()
    expect(kit.services().profile.get().prefix).toBe(prefix)
    await meet(centre, kit)
    await meet(centre, kit)
    expect(await listed(centre)).toEqual(['Antes de la copia', 'Después de la copia', 'Ya restaurada'])
    expect(allReports(kit.services(), Date.now() + DAY)).toEqual(allReports(centre.services(), Date.now() + DAY))
    expect([refused(centre.services()), refused(kit.services()), (await peerAt(centre, 'Kit')).state]).toEqual([
      [],
      [],
      'matched',
    ])
  })

  it('restored from a backup, is warned before an alert expires that it had issued since, and the others are not', async () => {
    const [centre, kit] = await enrolledStations('EC', { name: 'Kit', wired: true })
    const backup = join(scratchFolder(), 'copia')
    writeBackup(kit.folder, backup, Date.now())
    await kit.issue({ validMinutes: 60 })
    await meet(centre, kit)
    await restore(kit, backup)
    await meet(centre, kit)
    await meet(centre, kit)
    const expiring = ({ services }: RunningStation) =>
      services()
        .alarms.list()
        .filter(({ message }) => message.code === 'alarm.expiring')
    for (const { clock } of [centre, kit]) clock.shift = 50 * MINUTE
    await expect.poll(() => expiring(kit)).toHaveLength(1)
    expect(expiring(centre)).toEqual([])
  })

  it('goes on under a new identity, and where it cannot know that it is one, its fork is refused', async () => {
    const [centre, kit] = await enrolledStations('SV', { name: 'Kit' })
    const [cloned, imaged, rolledBack] = [scratchFolder(), scratchFolder(), scratchFolder()]
    await kit.restart(async () => {
      for (const to of [cloned, imaged, rolledBack]) await cp(kit.folder, to, { recursive: true })
    })
    // A disk's image is the same in every mark.
    const [image, snapshot] = [imaged, rolledBack].map((folder) => {
      const database = new Database(join(folder, 'station.sqlite'))
      database.exec("UPDATE network SET home = ''").close()
      return newDesk(folder)
    }) as [Services, Services]
    const clone = newDesk(cloned)
    for (const [desk, address] of [
      [kit.services(), 'Original'],
      [clone, 'Clon'],
      [image, 'Imagen'],
    ] as const) {
      record(desk, address)
      await carry(desk, centre.services())
    }
    expect([await listed(centre), refused(centre.services())]).toEqual([['Clon', 'Original'], ['fork']])

    await carry(centre.services(), snapshot)
    record(snapshot, 'Instantánea')
    await carry(snapshot, centre.services())
    expect(await listed(centre)).toEqual(['Clon', 'Instantánea', 'Original'])
  })
})

it('keeps and passes on an entry that it cannot read, and applies it after an upgrade', async () => {
  const [centre, old] = await enrolledStations('SV', { name: 'Antigua' })
  const far = newDesk()
  await enrol(centre.services(), far, { name: 'Lejana' })
  const { journal } = centre.services().platform
  journal.record({ type: 'drone.launched', version: 1, apply: () => undefined }, 'dron', {}, OWNER)
  record(centre.services(), 'De una versión más nueva')
  const known = incidentRegistered.version
  try {
    incidentRegistered.version = known - 1
    await carry(centre.services(), old.services())
  } finally {
    incidentRegistered.version = known
  }
  expect([await listed(old), refused(old.services())]).toEqual([[], []])
  await carry(old.services(), far)
  expect(
    far.platform.store.number("SELECT count(*) FROM journal WHERE type IN ('drone.launched', 'incident.registered')"),
  ).toBe(2)
  await old.restart()
  expect(await listed(old)).toEqual(['De una versión más nueva'])
})
