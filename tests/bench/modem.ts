import { writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { until } from '../../src/main/platform/clock.ts'
import { modemCode } from '../../src/main/platform/modem-code.ts'
import { frameMs, type Coding } from '../../src/protocols/isdb/transmission.ts'
import { Demodulator } from '../../src/protocols/modem/demodulator.ts'
import { hertzOf, type Rate } from '../../src/protocols/modem/formats.ts'
import { USUAL_TELEVISION } from '../../src/shared/channels/television.ts'
import { BROADCAST, numberedPackets, received, through, transmitted } from '../support/air.ts'
import { approve, submit } from '../support/client.ts'
import { BIN, run, startServing } from '../support/processes.ts'
import { setUpStation } from '../support/set-up.ts'
import { percentile, print } from './report.ts'
import { measured } from './usage.ts'

const FRAME_MS = frameMs(BROADCAST)
const SHORT_FRAMES = 14
const PORT = 56_301
const ROUNDS = 12

export async function benchModem(folder: string) {
  await benchCost(folder)
  benchLoss()
  for (const rate of ['384/63', '64/63'] as const) await benchFlag(join(folder, rate.replace('/', '-')), rate)
}

/** The commands themselves, files included. The difference between a long run and a short one leaves out the start-up. */
async function benchCost(folder: string) {
  const dvbt = JSON.parse(
    (await run('/usr/bin/python3', [join(import.meta.dirname, 'dvbt.py'), folder])).stdout.trim().split('\n').at(-1) ??
      '',
  ) as Record<string, number>
  const beside = (side: string) => `stock DVB-T: ${(1000 * (dvbt[side] ?? NaN)).toFixed(0)}`
  const [a, b, air] = ['a.ts', 'b.ts', 'air'].map((name) => join(folder, name)) as [string, string, string]
  writeFileSync(a, numberedPackets(0, 0, 64 * 10 * SHORT_FRAMES))
  writeFileSync(b, numberedPackets(1, 0, 2592 * 10 * SHORT_FRAMES))
  const costs = async (rate: Rate, frames: number) => {
    const layers = ['--layer', `1,qpsk,2/3,4,${a}`, '--layer', `12,64qam,3/4,2,${b}`]
    const send = await measured([
      BIN,
      'tv',
      'modulate',
      ...layers,
      '--frames',
      String(frames),
      '--rate',
      rate,
      '--format',
      'ci8',
      '--out',
      air,
    ])
    return [send, await measured([BIN, 'tv', 'demodulate', air, '--out', join(folder, 'layers')])]
  }
  console.log(
    `CPU milliseconds per second of signal. The DVB-T receiver gave back ${(100 * (dvbt.share ?? 0)).toFixed(0)} % of its packets`,
  )
  for (const [rate, targets] of [
    ['512/63', [300, 550]],
    ['384/63', [300, 550]],
    ['64/63', [undefined, 75]],
  ] as const) {
    const [short, long] = [await costs(rate, SHORT_FRAMES), await costs(rate, 10 * SHORT_FRAMES)]
    ;['transmit', 'receive'].forEach((side, index) => {
      const value =
        (1000 * ((long[index]?.cpuMs ?? NaN) - (short[index]?.cpuMs ?? NaN))) / (9 * SHORT_FRAMES * FRAME_MS)
      const target = targets[index]
      print({ what: `  ${side} at ${rate} MS/s`, value, unit: 'ms', ...(target && { target }), beside: beside(side) })
      print({
        what: '    peak memory over 31 s',
        value: long[index]?.megabytes ?? NaN,
        unit: 'MB',
        target: 400,
        beside: `over 3 s: ${short[index]?.megabytes.toFixed(0) ?? ''} MB`,
      })
    })
  }
}

function benchLoss() {
  console.log('Packets lost, in per cent, against C/N in white noise')
  const codings = [
    ['qpsk', '2/3', 3],
    ['16qam', '1/2', 6],
    ['16qam', '3/4', 10],
    ['64qam', '3/4', 15],
  ] as const
  for (const [modulation, codeRate, lowest] of codings) {
    const coding: Coding = { modulation, codeRate, interleave: 1 }
    const clean = transmitted({ ...BROADCAST, isPartial: false, layers: [{ ...coding, segments: 13 }] }, '512/63', 4)
    const all = received([clean], hertzOf('512/63')).numbers[0]?.length ?? NaN
    const losses = [0, 1, 2, 3, 4].map((step) => {
      const good =
        received([through(clean, '512/63', { cnDb: lowest + step })], hertzOf('512/63')).numbers[0]?.length ?? 0
      return `${lowest + step} dB ${(100 * (1 - good / all)).toFixed(2)}`.padEnd(15)
    })
    console.log(`  ${`${modulation} ${codeRate}`.padEnd(12)}${losses.join('')}of ${all}`)
  }
}

/** From the approval's request until the symbol that holds the flag has left the simulated channel. */
async function benchFlag(folder: string, rate: Rate) {
  const station = await startServing(['serve', '--port', '0', '--data', folder])
  try {
    const settings = {
      ...USUAL_TELEVISION,
      profile: rate === '64/63' ? 'one-seg' : 'both',
      areaCodes: [{ code: 1, areaId: null }],
      destination: { kind: 'simulated', port: PORT, rate },
    }
    const { writer, approver } = await setUpStation(() => station.url, [])
    await approver.equipment.save.mutate({
      channel: 'television',
      name: 'TV',
      mode: 'rehearsal',
      enabled: true,
      settings,
    })
    await approver.profile.startExercise.mutate()
    await sleep(4000)
    let flaggedAt: number | undefined
    const frame = ({ flag }: { flag: boolean }) =>
      (flaggedAt = flag ? (flaggedAt ?? performance.now() - (FRAME_MS * 177) / 204) : undefined)
    const demodulator = new Demodulator(
      modemCode,
      { format: 'ci16_le', hertz: hertzOf(rate), oneSegOnly: true },
      { packets: () => undefined, frame },
    )
    const air = connect(PORT, '127.0.0.1').on('data', (samples: Buffer) => demodulator.push(samples))
    const delays = []
    for (let round = 0; round < ROUNDS; round++) {
      const id = await submit(writer)
      const { digest } = await approver.alerts.preview.query({ id })
      await sleep(1200 + (round * FRAME_MS) / ROUNDS)
      const start = performance.now()
      await approver.alerts.approve.mutate({ id, digest })
      if (!(await until(() => flaggedAt !== undefined, 10_000))) throw new Error('The flag never came')
      delays.push(((flaggedAt ?? NaN) - start) / FRAME_MS)
      await approve(approver, (await writer.alerts.followUp.mutate({ alertId: id, kind: 'cancel' })).id)
      await until(() => flaggedAt === undefined, 10_000)
    }
    air.destroy()
    print({
      what: `Approval to the flag on air at ${rate}, slowest of ${ROUNDS}`,
      value: percentile(delays, 1),
      unit: 'frames',
      target: 2,
      beside: `median ${percentile(delays, 0.5).toFixed(1)}`,
    })
  } finally {
    await station.kill()
  }
}
