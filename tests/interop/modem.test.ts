import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer, type Socket } from 'node:net'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { PACKAGE_ROOT } from '../../src/main/platform/paths.ts'
import { Demodulator } from '../../src/protocols/modem/demodulator.ts'
import { modemCode } from '../../src/main/platform/modem-code.ts'
import { hertzOf } from '../../src/protocols/modem/formats.ts'
import { keyText } from '../../src/protocols/signature/keys.ts'
import { createPublicKey } from 'node:crypto'
import { until } from '../../src/main/platform/clock.ts'
import { BROADCAST, numberedPackets, through, transmitted } from '../support/air.ts'
import { refusal, states } from '../support/client.ts'
import { present, scratchFolder } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { atalaya, run, startServing } from '../support/processes.ts'
import { liveOutputs, setUpStation } from '../support/set-up.ts'
import { runningStation, type RunningStation } from '../support/station.ts'
import { freePort } from '../support/ports.ts'

const PLUTO = {
  kind: 'pluto',
  uri: 'ip:127.0.0.1',
  rate: '64/63',
  bandwidthKhz: 1000,
  attenuationDb: 20.25,
  isLicensed: true,
}
const SLOW = { timeout: 70_000 }

/** The real flowgraphs, with files where the radio's block would be. */
function standIn() {
  const folder = scratchFolder()
  const env = { PYTHONPATH: join(PACKAGE_ROOT, 'tests', 'support', 'radio-stand-in'), RADIO_FOLDER: folder }
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
  onTestFinished(() => void vi.unstubAllEnvs())
  const path = join(folder, 'calls.jsonl')
  const lines = () =>
    (existsSync(path) ? readFileSync(path, 'utf8').trim().split('\n') : []).map(
      (line) => JSON.parse(line) as [number, string, ...unknown[]],
    )
  return {
    folder,
    env,
    pids: () => [...new Set(lines().map(([pid]) => pid))],
    calls: () => lines().map((line) => line.slice(1).join(' ')),
  }
}

function isRunning(pid: number) {
  const path = `/proc/${pid}/stat`
  return existsSync(path) && !readFileSync(path, 'utf8').includes(') Z ')
}

async function addReceiver({ admin }: RunningStation, source: object, isFieldKit: boolean) {
  const settings = { source, physicalChannel: 30, isFieldKit }
  const { id } = await admin.equipment.save.mutate({
    channel: 'tv-receiver',
    name: 'Receptor',
    mode: 'live',
    enabled: true,
    settings,
  })
  return { id, heard: () => admin.modem.heard.query({ id }) }
}

describe.runIf(has('gnuradio'))('with GNU Radio', () => {
  it.runIf(has('ffmpeg')).each([
    ['one-seg', '64/63', 10],
    ['full-seg', '384/63', 26],
  ] as const)(
    'carries a signed alert in %s, through a noisy channel, to the inbox of a second station',
    { timeout: 180_000 },
    async (profile, rate, cnDb) => {
      const [centre, field] = await Promise.all([runningStation(), runningStation({ wired: false })])
      const { stationKey, profile: own, messages } = centre.services()
      const port = await freePort()
      const { fullSeg } = (await centre.output('television')).settings as Record<string, object>
      await centre.admin.profile.startExercise.mutate()
      await centre.reconfigure(
        'television',
        {
          profile,
          programme: { kind: 'card' },
          fullSeg: { ...fullSeg, picture: '720x480', videoKbps: 1000 },
          destination: { kind: 'simulated', port, rate, cnDb, offsetHz: -31_000 },
        },
        { mode: 'rehearsal' },
      )
      const receiver = await addReceiver(field, { kind: 'simulated', port, rate }, profile === 'one-seg')
      const id = await centre.issue()
      field
        .services()
        .pins.add(own.get().sender, keyText(createPublicKey(stationKey.signer().key)), { actor: 'folder-owner' })

      await expect
        .poll(() => field.admin.modem.arrivals.query(), SLOW)
        .toMatchObject([
          {
            row: { standing: 'live', summary: { signature: { state: 'trusted' } } },
            rings: expect.arrayContaining([expect.anything()]) as unknown,
          },
        ])
      const { row } = present((await field.admin.modem.arrivals.query())[0])
      expect(
        await field.services().inbox.original(present(field.services().accounts.byUserName('admin')), row.id),
      ).toEqual(messages.issued(id).xml)
      await expect.poll(() => states(centre.writer, id)).toMatchObject({ 'television stream': 'confirmed' })
      await expect.poll(receiver.heard, SLOW).toMatchObject({
        reading: { flag: true, locks: 1, layers: [{ uncorrected: 0 }] },
        report: {
          ewbs: [{ areas: [0xa01] }],
          pids: expect.arrayContaining([expect.objectContaining({ use: 'video' })]) as unknown,
        },
      })
      expect(Math.abs(present((await receiver.heard())?.reading.merDb) - cnDb)).toBeLessThan(2)
      await expect
        .poll(() => field.admin.alarms.list.query())
        .toContainEqual(
          expect.objectContaining({
            priority: 'medium',
            message: expect.objectContaining({ code: 'alarm.inboundTest' }) as unknown,
          }),
        )
      expect((await field.alarms()).includes('alarm.tvFlag unacknowledged')).toBe(profile === 'one-seg')

      const { name } = await field.admin.modem.record.mutate({ id: receiver.id, seconds: 3 })
      await expect
        .poll(() => field.admin.modem.recordings.query(), SLOW)
        .toMatchObject([{ seconds: expect.closeTo(3, 4) as unknown }])
      await centre.reconfigure('television', {}, { enabled: false })
      const out = join(field.folder, 'layers')
      expect(
        (
          await atalaya(
            'tv',
            'demodulate',
            join(field.folder, 'television', 'recordings', `${name}.sigmf-meta`),
            '--out',
            out,
          )
        ).status,
      ).toBe(0)
      const { stdout } = await run('ffprobe', [
        '-v',
        'quiet',
        '-count_frames',
        '-show_entries',
        'stream=codec_name,nb_read_frames',
        '-of',
        'csv',
        join(out, 'layer-a.ts'),
      ])
      expect(stdout).toMatch(/h264,[1-9][^]*aac_latm,[1-9]/)
    },
  )

  it('tunes a Pluto before it lets it be heard, counts its underruns, restarts it, and silences it at the end', async () => {
    const radio = standIn()
    writeFileSync(join(radio.folder, 'is-slow'), '')
    const station = await runningStation()
    await station.reconfigure('television', { profile: 'one-seg', destination: PLUTO })
    const id = await station.issue()
    await expect.poll(() => states(station.writer, id)).toMatchObject({ 'television stream': 'confirmed' })
    expect(radio.calls()).toEqual([
      'open ip:127.0.0.1 true,true 24576 false',
      'set_attenuation 0 89.75',
      'set_len_tag_key ',
      'set_bandwidth 1000000',
      'set_frequency 569142857',
      'set_samplerate 1015873',
      'set_filter_params Auto  0 0',
      'set_attenuation 0 20.25',
    ])
    await expect
      .poll(() => station.admin.alarms.list.query())
      .toMatchObject([{ cause: { code: 'modem.underruns', params: { total: 1 } } }])

    process.kill(present(radio.pids()[0]), 'SIGKILL')
    await expect.poll(() => states(station.writer, id)).toMatchObject({ 'television stream': 'failed' })
    await expect.poll(() => states(station.writer, id), SLOW).toMatchObject({ 'television stream': 'confirmed' })
    await station.reconfigure('television', {}, { enabled: false })
    await expect.poll(() => radio.pids().map(isRunning)).toEqual([false, false])
    expect(radio.calls().at(-1)).toBe('set_attenuation 0 89.75')

    const flags: boolean[] = []
    const demodulator = new Demodulator(
      modemCode,
      { format: 'cf32_le', hertz: hertzOf('64/63') },
      { packets: () => undefined, frame: ({ flag }) => void flags.push(flag) },
    )
    demodulator.push(readFileSync(join(radio.folder, 'air.cf32')))
    expect(flags.join(' ')).toMatch(/^(false )*(true )+(false ?)+$/)
  })

  it('leaves no transmitter running when the station is killed', async () => {
    const radio = standIn()
    const { ends } = await runningStation({ wired: false })
    const served = await startServing(['serve', '--port', '0', '--data', scratchFolder()], radio.env)
    onTestFinished(() => served.kill())
    const television = present(liveOutputs(ends)[0])
    await setUpStation(
      () => served.url,
      [{ ...television, settings: { ...television.settings, profile: 'one-seg', destination: PLUTO } }],
    )
    await expect.poll(() => radio.calls().at(-1)).toBe('set_attenuation 0 20.25')
    await served.kill()
    expect(await until(() => !radio.pids().some(isRunning), 10_000)).toBe(true)
    expect(radio.calls().at(-1)).toBe('set_attenuation 0 89.75')
  })

  it.each([
    [{ kind: 'pluto', uri: 'ip:127.0.0.1', rate: '64/63', gainDb: 40 }, '64/63', 'set_gain 0 40'],
    [{ kind: 'rtl-sdr', gainDb: null, ppm: -3 }, '128/63', 'set_frequency_correction 0 -3'],
  ])('receives from %j, and counts its overruns', async (source, rate, call) => {
    const radio = standIn()
    const once = transmitted(BROADCAST, '64/63', 6)
    // Each sample twice is the same signal at twice the rate, with images that the receiver must reject.
    const samples =
      rate === '64/63'
        ? once
        : Float32Array.from({ length: 2 * once.length }, (_, index) => once[2 * (index >> 2) + (index & 1)] ?? 0)
    writeFileSync(join(radio.folder, 'air.cf32'), samples)
    writeFileSync(join(radio.folder, 'is-slow'), '')
    const station = await runningStation({ wired: false })
    const { id } = await addReceiver(station, source, true)
    await expect.poll(async () => (await station.output('tv-receiver')).health).toEqual({ state: 'up' })
    expect([radio.calls(), await station.admin.equipment.test.mutate({ id })]).toMatchObject([
      expect.arrayContaining([call]),
      [{ ok: true }],
    ])
    await expect.poll(station.alarms).toEqual(['alarm.overruns unacknowledged'])
    await station.reconfigure('tv-receiver', {}, { enabled: false })
    await expect.poll(() => radio.pids().map(isRunning)).toEqual([false])
  })

  it('passes its self-test on a fair channel, and fails it on a hopeless one', async () => {
    const { admin } = await runningStation({ wired: false })
    const checks = async (cnDb: number) =>
      Object.values((await admin.modem.selfTest.mutate({ isOneSeg: true, cnDb })).checks)
    expect(await checks(9)).toEqual([true, true, true, true, true])
    expect((await checks(1)).slice(1)).toEqual([false, false, false, false])
  })
})

it('refuses to transmit until there is an address, a licence and some power', async () => {
  const { reconfigure } = await runningStation()
  const trying = (destination: object, fields = {}) =>
    refusal(reconfigure('television', { profile: 'one-seg', destination: { ...PLUTO, ...destination } }, fields))
  expect([
    await trying({ uri: '' }),
    await trying({ uri: 'pluto.local' }),
    await trying({ isLicensed: false }),
    await trying({ attenuationDb: 89.75 }),
    await trying({ kind: 'simulated', port: 1 }),
    await trying({ uri: '', isLicensed: false }, { enabled: false }),
  ]).toEqual([
    'modem.needsUri',
    'modem.badUri',
    'modem.needsLicence',
    'modem.needsPower',
    'modem.simulatedIsRehearsal',
    'accepted',
  ])
})

it('says what to install where there is no GNU Radio, and still replays a recording', async () => {
  vi.stubEnv('ATALAYA_PYTHON', '/no/such/python')
  onTestFinished(() => void vi.unstubAllEnvs())
  const station = await runningStation()
  const { client, upload } = station.filer()
  await station.reconfigure(
    'television',
    { destination: { kind: 'simulated', port: await freePort(), rate: '512/63' } },
    { mode: 'rehearsal' },
  )
  await expect
    .poll(async () => (await station.output('television')).health)
    .toEqual({ state: 'down', cause: { code: 'modem.noGnuRadio' } })
  expect((await client.television.installation.query()).gnuRadio).toBeNull()

  const adding = async (meta: object) =>
    client.modem.addRecording.mutate({
      metaId: await upload('stream', Buffer.from(JSON.stringify({ global: meta }))),
      dataId: await upload('stream', Buffer.from(transmitted(BROADCAST, '64/63', 3, 0).slice().buffer)),
    })
  expect(await refusal(adding({ 'core:datatype': 'rf32_le', 'core:sample_rate': 1e6 }))).toBe('sigmf.badType')
  await client.modem.replay.mutate(await adding({ 'core:datatype': 'cf32_le', 'core:sample_rate': hertzOf('64/63') }))
  await expect
    .poll(() => client.modem.replaying.query())
    .toMatchObject({ heard: { hasEnded: true, reading: { emergencyFrames: 3 } } })
  expect([
    await refusal(client.modem.replay.mutate({ name: '../../station' })),
    (await client.modem.recordings.query()).length,
  ]).toEqual(['record.missing', 1])
})

it('raises an alarm when the signal is lost, and records nothing once the samples are lost too', async () => {
  const port = await freePort()
  const air = createServer().listen(port, '127.0.0.1')
  onTestFinished(() => void air.close())
  const connected = once(air, 'connection') as Promise<[Socket]>
  const station = await runningStation({ wired: false })
  const { id, heard } = await addReceiver(station, { kind: 'simulated', port, rate: '64/63' }, false)
  const [socket] = await connected
  const send = (samples: Float32Array) =>
    socket.write(new Uint8Array(Int16Array.from(samples, (value) => 8000 * value).buffer))
  const health = async () => (await station.output('tv-receiver')).health

  send(transmitted(BROADCAST, '64/63', 2))
  await expect.poll(health).toEqual({ state: 'up' })
  send(through(new Float32Array(600_000), '64/63', { cnDb: 0 }))
  await expect.poll(health).toMatchObject({ state: 'down' })
  station.clock.shift += 5000
  await expect
    .poll(() => station.admin.alarms.list.query())
    .toMatchObject([{ message: { code: 'alarm.outputDown' }, cause: { code: 'lock.nothing' } }])

  air.close()
  socket.destroy()
  await expect.poll(heard).toMatchObject({ trouble: { code: 'modem.noSimulatedAir' } })
  expect(await refusal(station.admin.modem.record.mutate({ id, seconds: 2 }))).toBe('modem.nothingToRecord')
  expect(readdirSync(join(station.folder, 'television', 'recordings'))).toEqual([])
})

it('fails in words, and leaves no layer, when a recording gives no good packet', async () => {
  const clean = transmitted(BROADCAST, '64/63', 5)
  const trying = async (samples: Float32Array, hertz = hertzOf('64/63')) => {
    const folder = scratchFolder()
    writeFileSync(join(folder, 'air.sigmf-data'), samples)
    writeFileSync(
      join(folder, 'air.sigmf-meta'),
      JSON.stringify({ global: { 'core:datatype': 'cf32_le', 'core:sample_rate': hertz } }),
    )
    const { status, stderr } = await atalaya('tv', 'demodulate', join(folder, 'air'), '--out', folder)
    return `${status} ${readdirSync(folder).length} ${stderr}`
  }
  expect(
    await Promise.all([
      trying(through(clean, '64/63', { cnDb: 2 })),
      trying(clean, 2 * hertzOf('64/63')),
      trying(through(transmitted({ ...BROADCAST, guard: '1/8' }, '64/63', 5), '64/63', { offsetHz: 100_000 })),
    ]),
  ).toEqual([
    expect.stringMatching(/^2 2 .*none of its \d+ packets was good/),
    expect.stringMatching(/^2 2 .*was good.*not 2\.032 MS/),
    expect.stringMatching(/^2 2 .*mistuned/),
  ])
})

it('modulates and demodulates files from the command line, and says in words when there is nothing to find', async () => {
  const folder = scratchFolder()
  const path = (name: string) => join(folder, name)
  const inputs = [numberedPackets(0, 0, 40), numberedPackets(1, 0, 500), numberedPackets(2, 0, 300)]
  const layers = ['1,qpsk,2/3,4', '7,16qam,1/2,0', '5,64qam,7/8,4'].flatMap((spec, index) => {
    writeFileSync(path(`${index},in.ts`), present(inputs[index]))
    return ['--layer', `${spec},${path(`${index},in.ts`)}`]
  })
  const modulate = (...more: string[]) =>
    atalaya('tv', 'modulate', '--guard', '1/8', '--frames', '7', '--out', path('air'), ...more)
  expect((await modulate('--mode', '1', ...layers, '--emergency-from-frame', '5', '--format', 'ci8')).status).toBe(0)
  const demodulate = (out: string) => atalaya('tv', 'demodulate', path('air.sigmf-meta'), '--out', path(out), '--json')
  expect(JSON.parse((await demodulate('out')).stdout)).toMatchObject({
    mode: 1,
    guard: '1/8',
    emergencyFrames: 2,
    layers: ['A', 'B', 'C'].map((name) => ({ name, uncorrected: 0 })),
  })
  expect(
    readdirSync(path('out')).map((name, index) =>
      readFileSync(join(path('out'), name)).includes(present(inputs[index])),
    ),
  ).toEqual([true, true, true])

  writeFileSync(
    path('air.sigmf-meta'),
    readFileSync(path('air.sigmf-meta'), 'utf8').replace(/8126984[\d.]*/, '8000000'),
  )
  expect(await demodulate('wrong')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The sample rate is not 8.000 MS/s') as unknown,
  })
  writeFileSync(path('air.sigmf-data'), Buffer.alloc(4_000_000))
  expect(await demodulate('wrong')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('There is no ISDB-T signal') as unknown,
  })
  expect(existsSync(path('wrong'))).toBe(false)
  expect((await modulate('--mode', '3', ...layers.slice(0, 4))).stderr).toContain('add up to 13 segments')
})
