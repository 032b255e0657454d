import Database from 'better-sqlite3'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { get } from 'node:https'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { connect, PASSWORD, refusal } from '../support/client.ts'
import { EXAMPLE, EXAMPLE_PATH, scratchFile, scratchFolder } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { atalaya, BIN, run, startServing } from '../support/processes.ts'

async function serving(...parameters: Parameters<typeof startServing>) {
  const station = await startServing(...parameters)
  onTestFinished(() => station.kill())
  return station
}

async function expectOneLine(cause: RegExp, ...args: string[]) {
  const { status, stdout, stderr } = await atalaya(...args)
  expect([status, stdout, stderr.split('\n').length], stderr).toEqual([2, '', 2])
  expect(stderr).toMatch(cause)
}

it('init, serve and status work on one folder, and status notices a forged journal', async () => {
  const data = scratchFolder()
  await expectOneLine(/no station in/, 'status', '--data', data)
  expect(
    (await atalaya('init', '--country', 'SV', '--name', 'Protección Civil Ahuachapán', '--data', data)).status,
  ).toBe(0)
  await expectOneLine(/already exists/, 'init', '--country', 'EC', '--name', 'Otra', '--data', data)

  const station = await serving(['serve', '--port', '0', '--data', data])
  expect([(await fetch(`${station.url}/healthz`)).status, (await fetch(station.url)).status]).toEqual([200, 200])
  const client = connect(() => station.url)
  expect(await client.session.state.query()).toMatchObject({
    needsSetUp: true,
    demoAccounts: [],
    station: { country: 'SV', timeZone: 'America/El_Salvador' },
  })
  expect(await refusal(client.accounts.signIn.mutate({ userName: 'admin', password: 'simulacro' }))).toBe(
    'access.wrongPassword',
  )
  await client.session.setUp.mutate({
    station: null,
    administrator: { userName: 'admin', name: 'Administración', password: PASSWORD },
  })
  await expectOneLine(/already running/, 'serve', '--port', '0', '--data', data)
  await expectOneLine(/Port \d+ is in use/, 'serve', '--port', new URL(station.url).port, '--data', scratchFolder())

  const status = () => run(process.execPath, [BIN, 'status', '--json'], { ATALAYA_DATA: data })
  expect(JSON.parse((await status()).stdout)).toMatchObject({
    counts: { incidents: 0, shelters: 0, alerts: 0 },
    journal: { entries: 3, intact: true },
  })
  await station.kill()
  expect(await station.status()).toBe(0)
  new Database(join(data, 'station.sqlite')).exec("UPDATE journal SET actor = 'otro' WHERE sequence = 2").close()
  const forged = await status()
  expect([forged.status, JSON.parse(forged.stdout)]).toMatchObject([1, { journal: { intact: false } }])
})

it('reset-password lets a locked-out administrator back in', async () => {
  const data = scratchFolder()
  let station = await serving(['serve', '--port', '0', '--data', data])
  const client = connect(() => station.url)
  await client.session.setUp.mutate({
    station: { country: 'EC', name: 'COE', timeZone: 'UTC' },
    administrator: { userName: 'admin', name: 'A', password: PASSWORD },
  })
  await station.kill()
  await expectOneLine(/no account "otro"; there are: admin/, 'reset-password', 'otro', '--data', data)
  const { password } = JSON.parse((await atalaya('reset-password', 'admin', '--data', data, '--json')).stdout) as {
    password: string
  }
  station = await serving(['serve', '--port', '0', '--data', data])
  const signIn = (typed: string) => refusal(client.accounts.signIn.mutate({ userName: 'admin', password: typed }))
  expect([await signIn(PASSWORD), await signIn(password)]).toEqual(['access.wrongPassword', 'accepted'])
})

it('the demo keeps its own folder, survives a restart, and never issues a real alert', async () => {
  const data = scratchFolder()
  for (let start = 0; start < 2; start++) {
    const demo = await serving(['serve', '--demo', '--port', '0', '--data', data])
    const client = connect(() => demo.url)
    const { demoAccounts } = await client.session.state.query()
    await client.accounts.signIn.mutate({ userName: 'admin', password: demoAccounts[0]?.password ?? '' })
    expect((await client.alerts.list.query()).map(({ exercise }) => exercise)).toEqual([true, true, true, true])
    await expect
      .poll(async () =>
        (await client.alerts.onAir.query()).flatMap(({ progress }) =>
          progress.map(({ confirmed, total }) => total - confirmed),
        ),
      )
      .toEqual(Array(8).fill(0))
    expect((await client.alarms.list.query()).map(({ message }) => message.code)).not.toContain('alarm.buoySilent')
    expect(await refusal(client.profile.endExercise.mutate())).toBe('station.demoIsExercise')
    await demo.kill()
  }
  expect(readdirSync(data)).toEqual(['demo'])
})

it.runIf(process.platform === 'linux')(
  'with no window to be had, says so in one line and serves the browser',
  async () => {
    const station = await serving(['--data', scratchFolder()], { DISPLAY: '', WAYLAND_DISPLAY: '' })
    expect((await fetch(`${station.url}/healthz`)).status).toBe(200)
    expect(station.stderr()).toMatch(/^[^\n]*Electron[^\n]*browser\.\n$/)
  },
)

it('names the file and the cause in one line, and writes nothing', async () => {
  const out = join(scratchFolder(), 'out')
  const drill = (cause: RegExp, file: string) => expectOneLine(cause, 'drill', '--alert', file, '--out', out, '--json')
  await drill(/cortada\.xml: The file is cut short/, scratchFile('cortada.xml', EXAMPLE.slice(0, 500)))
  await drill(/enorme\.xml: .*5 MB limit/, scratchFile('enorme.xml', EXAMPLE.padEnd(6 * 1024 * 1024)))
  await drill(/nada\.xml: no such file/, join(out, 'nada.xml'))
  await drill(/it is a folder/, scratchFolder())
  await expectOneLine(
    /tsunami-manabi\.xml: .*not an MPEG transport stream/,
    'tv',
    'extract',
    EXAMPLE_PATH,
    '--out',
    out,
  )
  await expectOneLine(/no command "frobnicate"/, 'frobnicate')
  await expectOneLine(
    /--time-zone/,
    'init',
    '--country',
    'EC',
    '--name',
    'A',
    '--time-zone',
    'Marte/Olimpo',
    '--data',
    out,
  )
  await expectOneLine(/needs TLS/, 'serve', '--host', '0.0.0.0', '--data', out)
  expect(existsSync(out)).toBe(false)
})

it.each(['', 'serve', 'init', 'status', 'drill', 'tv extract'])('"%s --help" has an example', async (command) => {
  expect(await atalaya(...command.split(' ').filter(Boolean), '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Example:\n {2}atalaya/) as string,
  })
})

describe.runIf(has('openssl'))('with a certificate', () => {
  it('serves TLS under the names in it and no other', async () => {
    const folder = scratchFolder()
    const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')]
    await run('openssl', [
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-subj',
      '/CN=sala.example',
      '-addext',
      'subjectAltName=DNS:sala.example',
      '-out',
      cert,
      '-keyout',
      key,
    ])
    const { url } = await serving([
      'serve',
      '--port',
      '0',
      '--data',
      join(folder, 'data'),
      '--tls-cert',
      cert,
      '--tls-key',
      key,
    ])
    const statusAs = (host: string) =>
      new Promise((resolve, reject) =>
        get(url, { ca: readFileSync(cert), servername: 'sala.example', headers: { host } }, (response) =>
          resolve(response.resume().statusCode),
        ).on('error', reject),
      )
    expect([await statusAs('sala.example'), await statusAs('otra.example')]).toEqual([200, 421])
  })
})
