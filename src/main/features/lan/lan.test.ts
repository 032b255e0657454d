import { once } from 'node:events'
import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, it } from 'vitest'
import { PASSWORD, refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { ask, connectOverTls, followPush, switchLanOn, takePort } from '../../../../tests/support/lan.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { freePort } from '../../../../tests/support/ports.ts'
import { DAY } from '../../../shared/time.ts'
import { generateCredentials } from './certificates.ts'

async function stationOnLan() {
  const station = await runningStation({ wired: false })
  const lan = await switchLanOn(station.admin)
  const { id } = station.hire({ role: 'administrator' })
  const seat = (cookie = station.cookieFor(id)) => followPush(lan.url, { ca: lan.ca, headers: { cookie } })
  const health = (url = lan.url, ca = lan.ca) =>
    ask(`${url}/healthz`, { ca }).then(
      (response) => response.resume().statusCode,
      (error: unknown) => (error as NodeJS.ErrnoException).code,
    )
  const causes = () =>
    station
      .services()
      .alarms.list()
      .flatMap(({ state, cause }) => (state === 'unacknowledged' ? cause?.code : []))
  return { ...station, lan, seat, health, causes, cookie: station.cookieFor(id) }
}

const base64 = (pem: string) => Buffer.from(pem).toString('base64')

it('checks host, origin and cookie on the LAN, and takes no first run from it', async () => {
  const { admin, lan, services, url } = await stationOnLan()
  await admin.lan.generateCertificate.mutate({ names: ['Sala.Example'] })
  const ca = present((await admin.lan.status.query()).certificate).pem
  const signIn = async (headers: object) =>
    (
      await ask(
        `${lan.url}/trpc/accounts.signIn`,
        { ca, servername: 'localhost', method: 'POST', headers: { 'content-type': 'application/json', ...headers } },
        JSON.stringify({ userName: 'admin', password: PASSWORD }),
      )
    ).resume()
  const { headers } = await signIn({ host: 'sala.example', origin: 'https://sala.example' })
  expect(headers['set-cookie']?.[0]).toMatch(/HttpOnly; Secure; SameSite=Strict/)
  const refused = [await signIn({ host: 'otra.example' }), await signIn({ origin: url() })]
  expect(refused.map(({ statusCode }) => statusCode)).toEqual([421, 403])

  services().accounts.isEmpty = () => true
  expect(await refusal(connectOverTls({ ...lan, ca }).session.openDemo.mutate())).toBe('station.setUpLocally')
})

it('counts desks, and closes them when it is switched off from one of them', async () => {
  const { admin, lan, seat, health, cookie } = await stationOnLan()
  const [first, twin, leaving] = [await seat(cookie), await seat(cookie), await seat()]
  await expect(seat('')).rejects.toThrow('refused')
  expect(await admin.lan.status.query()).toMatchObject({
    desks: 2,
    urls: [lan.url, `https://localhost:${lan.settings.port}`],
  })
  leaving.destroy()
  await expect.poll(async () => (await admin.lan.status.query()).desks).toBe(1)

  const cut = Promise.all([once(first, 'error'), once(twin, 'error')])
  await connectOverTls(lan, cookie).lan.save.mutate({ ...lan.settings, enabled: false })
  await cut
  expect([await health(), await admin.lan.status.query()]).toMatchObject([
    'ECONNREFUSED',
    { isListening: false, desks: 0 },
  ])
})

it('keeps the working listener and its desks through a bad change, and moves on a good one', async () => {
  const { admin, lan, seat, health } = await stationOnLan()
  await seat()
  const [taken, beside] = [await takePort(), await takePort(lan.settings.port, '127.0.0.2')]
  const save = (change: object) => refusal(admin.lan.save.mutate({ ...lan.settings, ...change }))
  expect([
    await save({ port: taken.port }),
    // On the same port, the old listener has to make way first.
    await save({ address: '127.0.0.2' }),
    await save({ address: 'sala' }),
    await refusal(admin.lan.generateCertificate.mutate({ names: ['https://sala:8443'] })),
    await refusal(admin.lan.supplyCertificate.mutate({ certificate: base64('hola'), key: '', passphrase: '' })),
    await save({}),
  ]).toEqual(['lan.portInUse', 'lan.portInUse', 'lan.badAddress', 'lan.badName', 'lan.notCertificate', 'accepted'])
  expect([await health(), await admin.lan.status.query()]).toMatchObject([200, { settings: lan.settings, desks: 1 }])

  await Promise.all([taken.free(), beside.free()])
  await save({ port: taken.port })
  expect([await health(), await health(`https://127.0.0.1:${taken.port}`)]).toEqual(['ECONNREFUSED', 200])
})

it('starts without its port, alarms until it has it, and warns of expiry', async () => {
  const { lan, health, causes, restart, services, clock } = await stationOnLan()
  let taken: Awaited<ReturnType<typeof takePort>> | undefined
  await restart(async () => void (taken = await takePort(lan.settings.port)))
  expect(causes()).toEqual(['lan.portInUse'])
  await taken?.free()
  const after = async (days: number) => {
    clock.shift += days * DAY
    await services().lan.keepListening()
    return causes()
  }
  expect([await after(790), await after(10), await after(30), await health()]).toEqual([
    [],
    ['lan.expiring'],
    ['lan.expired'],
    200,
  ])
})

it('serves a supplied certificate, and keeps its key in a private database and the backups only', async () => {
  const { admin, lan, health, folder, services, cookie } = await stationOnLan()
  const { cert, key } = generateCredentials('Propio', [], Date.now())
  await admin.lan.supplyCertificate.mutate({ certificate: base64(key + cert), key: '', passphrase: '' })
  expect([await health(lan.url, cert), await health()]).toEqual([200, 'DEPTH_ZERO_SELF_SIGNED_CERT'])

  await admin.backups.take.mutate()
  const backup = join(folder, 'backups', present((await admin.backups.list.query()).backups[0]).file)
  const journal = JSON.stringify(services().platform.store.all('SELECT * FROM journal'))
  const places = {
    status: await text(await ask(`${lan.url}/trpc/lan.status`, { ca: cert, headers: { cookie } })),
    journal,
    log: readFileSync(join(folder, 'logs', 'station.log'), 'utf8'),
    backup: readFileSync(backup, 'latin1'),
  }
  const secret = present(key.split('\n')[2])
  expect(Object.entries(places).flatMap(([name, content]) => (content.includes(secret) ? name : []))).toEqual([
    'backup',
  ])
  expect(journal).toContain(present((await admin.lan.status.query()).certificate).fingerprint)
  expect(['', '-wal'].map((ending) => statSync(join(folder, `station.sqlite${ending}`)).mode & 0o777)).toEqual([
    0o600, 0o600,
  ])
})

it('is off at first, and stays off in the demo, whose passwords are public', async () => {
  const { admin, services } = await runningStation({ wired: false })
  expect(await admin.lan.status.query()).toMatchObject({ isListening: false, certificate: null })
  const profile = services().profile.get()
  services().profile.get = () => ({ ...profile, demo: true })
  const settings = { enabled: true, address: '127.0.0.1', port: await freePort() }
  expect(await refusal(admin.lan.save.mutate(settings))).toBe('station.demoIsLocal')
})
