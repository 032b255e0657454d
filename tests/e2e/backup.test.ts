import { createHash } from 'node:crypto'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { commitRestore, stagingOf, unpackBackup } from '../../src/main/features/backups/index.ts'
import { MIGRATIONS } from '../../src/main/migrations.ts'
import { DAY } from '../../src/shared/time.ts'
import { connect, distinctStates, PASSWORD, refusal, states } from '../support/client.ts'
import { present, scratchFile, scratchFolder } from '../support/files.ts'
import { atalaya, startServing } from '../support/processes.ts'
import { shelter } from '../support/relief.ts'
import { setUpStation } from '../support/set-up.ts'
import { runningStation } from '../support/station.ts'

function attach(folder: string, content: Buffer) {
  const name = createHash('sha256').update(content).digest('hex')
  mkdirSync(join(folder, 'files'), { recursive: true })
  writeFileSync(join(folder, 'files', name), content)
  return name
}

it('restores a running station, with its attachments and key, and sends nothing again that was cancelled since', async () => {
  const station = await runningStation()
  const { folder, ends } = station
  const photo = Buffer.alloc(9_000_000, 'foto')
  const name = attach(folder, photo)
  const id = await station.issue()
  await expect.poll(() => distinctStates(station.writer, id)).toEqual(['confirmed'])
  const before = { ...station.services().profile.get(), key: station.services().stationKey.describe().fingerprint }
  const out = join(scratchFolder(), 'copia')
  expect((await atalaya('backup', '--out', out, '--data', folder)).status).toBe(0)
  expect(statSync(out).mode & 0o077).toBe(0)
  await station.close(id, 'false-alarm')
  expect((await atalaya('restore', out, '--data', folder)).stderr).toMatch(/in use|already running/i)

  const elsewhere = join(scratchFolder(), 'nueva')
  expect((await atalaya('restore', out, '--data', elsewhere)).status).toBe(0)
  expect(readFileSync(join(elsewhere, 'files', name)).equals(photo)).toBe(true)

  await station.restart(async () => {
    const { replaced } = JSON.parse((await atalaya('restore', out, '--data', folder, '--json')).stdout) as {
      replaced: string
    }
    expect(JSON.parse((await atalaya('status', '--data', replaced, '--json')).stdout)).toMatchObject({
      journal: { intact: true },
    })
  })
  const { profile, stationKey, messages, alarms, outbox } = station.services()
  expect([profile.get().sender, stationKey.describe().fingerprint, messages.issuedCount()]).toEqual([
    before.sender,
    before.key,
    1,
  ])
  expect(profile.get().prefix).not.toBe(before.prefix)
  expect(outbox.deliveries.ofMessage(id).map(({ dueAt, releasedAt }) => [dueAt, releasedAt !== null])).toEqual(
    Array(7).fill([null, true]),
  )
  expect(alarms.list().map(({ message }) => message.code)).toEqual(['alarm.restoredAlert'])
  expect(await refusal(states(station.writer, id))).toBe('access.signedOut')
  await expect.poll(() => [ends.television.receiver.emergencies, ends.television.receiver.text]).toEqual([[], []])
  expect(JSON.parse((await atalaya('status', '--data', folder, '--json')).stdout)).toMatchObject({
    journal: { intact: true },
  })
})

it('takes them on schedule and rotates them, but drops none for one that holds damage', async () => {
  const station = await runningStation({ wired: false })
  const { backups } = station.services()
  await station.admin.backups.saveSettings.mutate({ kept: 2 })
  const after = async (days: number) => {
    station.clock.shift += days * DAY
    await backups.keepSchedule()
    return (await backups.list()).length
  }
  expect([await after(0.5), await after(0.6), await after(0.5), await after(0.6), await after(1.1)]).toEqual([
    0, 1, 1, 2, 2,
  ])
  writeFileSync(join(station.folder, 'files', attach(station.folder, Buffer.from('plano'))), 'otra cosa')
  expect([await after(1.1), station.services().alarms.list()]).toMatchObject([
    3,
    [{ cause: { code: 'backup.damagedFiles' } }],
  ])
  backups.settings.set(
    { everyHours: 24, kept: 2, folder: join(scratchFile('file', 'x'), 'inside') },
    { actor: 'folder-owner' },
  )
  expect([await after(1.1), station.services().alarms.list()]).toMatchObject([
    0,
    [{ cause: { code: 'backup.failed' } }],
  ])
})

it('refuses a backup that is cut short, altered or none at all, and leaves the station as it was', async () => {
  const station = await runningStation({ wired: false })
  attach(station.folder, Buffer.from('un plano de evacuación'))
  await station.admin.backups.take.mutate()
  const bytes = readFileSync(
    join(station.folder, 'backups', present((await station.admin.backups.list.query()).backups[0]).file),
  )
  const altered = Buffer.from(bytes.toString('latin1').replace('un plano', 'un plato'), 'latin1')
  await station.restart(async () => {
    const database = readFileSync(join(station.folder, 'station.sqlite'))
    const causes = []
    for (const content of [bytes.subarray(0, bytes.length / 2), altered, database, 'hola', ''])
      causes.push(
        /damaged|not an Atalaya backup/.exec(
          (await atalaya('restore', scratchFile('copia', content), '--data', station.folder)).stderr,
        )?.[0],
      )
    expect(causes).toEqual(['damaged', 'damaged', ...Array<string>(3).fill('not an Atalaya backup')])
    expect(readFileSync(join(station.folder, 'station.sqlite')).equals(database)).toBe(true)
  })
})

it('never starts empty where a database has gone, and finishes a restore that a crash cut short', async () => {
  const station = await runningStation({ wired: false })
  const { folder } = station
  await station.admin.backups.take.mutate()
  const [file = ''] = readdirSync(join(folder, 'backups'))
  await station.restart(async () => {
    const emptied = scratchFolder()
    cpSync(folder, emptied, { recursive: true })
    writeFileSync(join(emptied, 'station.sqlite'), '')
    expect(await atalaya('serve', '--port', '0', '--data', emptied)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('atalaya restore') as unknown,
    })

    unpackBackup(join(folder, 'backups', file), stagingOf(folder), MIGRATIONS.length)
    const kept = commitRestore(folder, Date.now())
    mkdirSync(kept, { recursive: true })
    renameSync(join(folder, 'station.sqlite'), join(kept, 'station.sqlite'))
  })
  expect([station.services().profile.get().name, existsSync(stagingOf(folder))]).toEqual(['COE de prueba', false])
})

it('restores from the console, at the same address, unless a real alert is on air', async () => {
  const live = await runningStation()
  await live.admin.backups.take.mutate()
  await live.issue()
  live.services().backups.restart = () => expect.unreachable()
  const which = async (client: typeof live.admin) => ({
    which: { file: present((await client.backups.list.query()).backups[0]).file },
    reason: 'Prueba de restauración',
  })
  expect(await refusal(live.admin.backups.restore.mutate(await which(live.admin)))).toBe('backup.alertOnAir')

  const data = scratchFolder()
  const served = await startServing(['serve', '--port', '0', '--data', data])
  onTestFinished(() => served.kill())
  const { approver } = await setUpStation(() => served.url, [])
  await approver.profile.startExercise.mutate()
  await approver.backups.take.mutate()
  const [backup = ''] = readdirSync(join(data, 'backups'))
  const { stderr } = await atalaya('restore', join(data, 'backups', backup), '--data', scratchFolder())
  expect(stderr).toContain('it is in exercise mode')
  await approver.profile.endExercise.mutate()
  await approver.backups.saveSettings.mutate({ kept: 3 })
  await approver.backups.restore.mutate(await which(approver))
  const keptNow = async () => {
    const admin = connect(() => served.url)
    await admin.accounts.signIn.mutate({ userName: 'admin', password: PASSWORD })
    return [(await admin.backups.list.query()).settings.kept, (await admin.session.state.query()).station?.mode]
  }
  await expect.poll(keptNow, { interval: 500 }).toEqual([7, 'live'])
})

it('names the damage in a table that it reads, at the console and in the status', async () => {
  const station = await runningStation({ wired: false })
  const { store } = station.services().platform
  const [root, size] = [
    store.number("SELECT rootpage FROM sqlite_schema WHERE name = 'shelters'"),
    store.number('PRAGMA page_size'),
  ]
  await station.restart(() => {
    const path = join(station.folder, 'station.sqlite')
    writeFileSync(path, readFileSync(path).fill(0xa5, (root - 1) * size, root * size))
    return Promise.resolve()
  })
  expect(await refusal(station.admin.shelters.save.mutate(shelter({ areaId: 'EC-M' })))).toBe('alarm.damaged')
  expect(await station.alarms()).toContain('alarm.damaged unacknowledged')
  expect(await atalaya('status', '--data', station.folder)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is damaged/) as string,
  })
})

it('refuses a folder that it cannot write its backups in', async () => {
  const { admin } = await runningStation({ wired: false })
  expect(await refusal(admin.backups.saveSettings.mutate({ folder: join(scratchFile('nota', ''), 'copias') }))).toBe(
    'backup.badFolder',
  )
})
