import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { hireCrew, untilOutputsUp } from '../../src/main/demo/crew.ts'
import { analyse, coastOf } from '../../src/main/features/buoys/index.ts'
import { readRelief } from '../../src/main/features/tsunami/travel/relief.ts'
import { arrivalMinutes, travelMinutes } from '../../src/main/features/tsunami/travel/travel-times.ts'
import { shiftableClock, until } from '../../src/main/platform/clock.ts'
import { BuoySimulator, messagesOf } from '../../src/main/simulators/buoy.ts'
import { startFarEnds } from '../../src/main/simulators/far-ends.ts'
import { listenOnLoopback, type Device } from '../../src/main/simulators/loopback.ts'
import { Sea, wave } from '../../src/main/simulators/sea.ts'
import { BareSirenSimulator } from '../../src/main/simulators/sirens.ts'
import { startStation } from '../../src/main/station.ts'
import { writeEventFrame } from '../../src/protocols/dart/event-frame.ts'
import { readNdbc } from '../../src/protocols/dart/ndbc.ts'
import { HOUR, MINUTE } from '../../src/shared/time.ts'
import { analysed, realRecords } from '../support/dart.ts'
import { dataPath, has } from '../support/needs.ts'
import { atalaya } from '../support/processes.ts'
import { liveOutputs } from '../support/set-up.ts'
import { RADIOS } from './alert-timer.ts'
import { fsyncTimes } from './baselines.ts'
import { percentile, print, timed } from './report.ts'

const ROUNDS = 200
const OWNER = { actor: 'folder-owner' }

export async function benchTsunami(folder: string) {
  await frameToSiren(folder)
  if (has('data')) await onRealRecords()
  else console.log('The real DART records are missing, so their figures are left out.')
}

/** The station runs in this process, so that its clock can be moved on to a new event each round. */
async function frameToSiren(folder: string) {
  await using cleanUp = new AsyncDisposableStack()
  const clock = shiftableClock()
  const ends = cleanUp.adopt(await startFarEnds(clock, 1), (started) => started.close())
  const { services } = cleanUp.adopt(await startStation({ folder, clock }), (started) => started.stop())
  const { profile, equipment, routing, buoys, frames, outbox, quakes, outlooks } = services
  profile.create({ country: 'EC', name: 'COE', timeZone: 'America/Guayaquil' }, OWNER)
  const { approver } = hireCrew(services, '')
  const peer = async (name: string, device: Device) => {
    const { link } = cleanUp.adopt(await listenOnLoopback(device), (listening) => listening.close())
    return (await equipment.save({ channel: 'peer', name, mode: 'live', enabled: true, settings: { link } }, OWNER)).id
  }
  const [buoy, bare] = [new BuoySimulator(), new BareSirenSimulator()]
  const [from, to] = [await peer('Boya', buoy), await peer('Sirenas', bare)]
  for (const output of liveOutputs(ends, RADIOS)) await equipment.save(output, OWNER)
  buoys.save('EC-manta', { ...buoys.get('EC-manta'), inputId: from }, OWNER)
  await untilOutputsUp(services, 10_000)

  let heardAt: number | undefined
  for (const { recording } of [bare, ends.sirens]) recording.onChunk = () => (heardAt ??= performance.now())
  const lastFrame = () => frames.page({ search: '', before: null, limit: 1 })[0]?.id
  /** Milliseconds from the message that made a siren's byte leave. */
  const play = async (messages: { at: number; text: string }[]) => {
    heardAt = undefined as number | undefined
    // DART II messages have no date, and the same wave at the same time of day may repeat one byte for byte.
    frames.prune(2)
    for (const { at, text } of messages) {
      clock.shift = at - Date.now()
      const [before, sent] = [lastFrame(), services.messages.issuedCount()]
      await sleep(1)
      const start = performance.now()
      buoy.say(text)
      await until(() => lastFrame() !== before, 10_000)
      if (messages.length > 1 && services.messages.issuedCount() === sent) continue
      await until(() => heardAt !== undefined, 10_000)
      await until(() => outbox.deliveries.unfinished().length <= 2, 10_000)
      return (heardAt ?? NaN) - start
    }
    const verdicts = frames.page({ search: '', before: null, limit: messages.length }).map(({ verdict }) => verdict)
    const seen = services.seas.trace(buoys.get('EC-manta'), false).detector.events.slice(-2)
    const state = { at: clock.now(), verdicts, seen, detections: services.detections.latched().slice(-2) }
    throw new Error(`No siren was sounded: ${JSON.stringify(state)}`)
  }
  const measure = async (what: string, messagesAt: (at: number) => { at: number; text: string }[]) => {
    const times = []
    for (let round = 0; round < ROUNDS; round++)
      times.push(await play(messagesAt(Math.ceil(clock.now() / HOUR + 20) * HOUR)))
    const beside = `median ${percentile(times, 0.5).toFixed(1)} ms`
    print({ what: `Frame to siren byte, ${what}, p99`, value: percentile(times, 0.99), unit: 'ms', target: 50, beside })
  }
  const arm = (policy: 'frame' | 'wave') =>
    buoys.arm(approver, 'EC-manta', { policy, countdownSeconds: 60, areaIds: ['EC-M'], templateId: 'tsunami' }, 0)
  const frameAt = (at: number) => [
    { at, text: writeEventFrame('MA', at, new Sea().samples(at, at + 1, 60)[0]?.mm ?? 0) },
  ]

  routing.save({ ...routing.settings.get(), routing: true, routes: [{ from, to, cargo: 'alarm' }] }, OWNER)
  await measure('classic route', frameAt)
  routing.save({ ...routing.settings.get(), routing: false }, OWNER)
  arm('frame')
  await measure('alert on any frame', frameAt)
  arm('wave')
  await measure('alert on a wave', (at) => {
    const sea = new Sea([wave(at, 600, 24)])
    return messagesOf([
      ...sea.samples(at - 8 * HOUR, at - HOUR, 900),
      ...sea.samples(at - 10 * MINUTE, at + 12 * MINUTE, 60),
    ])
  })
  print({ what: 'One fsync on the same disk, p99', value: percentile(fsyncTimes(folder, ROUNDS), 0.99), unit: 'ms' })

  let magnitude = 8
  const forecasts = await timed(5, async () => {
    const id = quakes.type(
      undefined,
      { at: clock.now(), position: [-81, 0], magnitude: (magnitude += 0.1), depthKm: 20, place: '' },
      OWNER,
    )
    await until(() => outlooks.of(quakes.get(id)).forecast === 'ready', 60_000)
  })
  const beside = `${coastOf('EC').towns.length} towns and all isochrones; median ${percentile(forecasts, 0.5).toFixed(0)} ms`
  print({
    what: 'Earthquake to arrival times, slowest of 5',
    value: Math.max(...forecasts),
    unit: 'ms',
    target: 2000,
    beside,
  })
}

async function onRealRecords() {
  const records = realRecords()
  const longest = records.find(({ name }) => name === 'tohoku2011_21418')
  const path = dataPath('dart', longest?.file ?? '')
  const reading = await timed(9, () => Promise.resolve(readNdbc(readFileSync(path))))
  const analysing = await timed(9, () =>
    Promise.resolve(analyse(readNdbc(readFileSync(path)).samples, [148.694, 38.711], [])),
  )
  print({
    what: 'A 38-day record analysed, slowest of 9',
    value: Math.max(...analysing),
    unit: 'ms',
    target: 1000,
    beside: `reading it: ${Math.max(...reading).toFixed(0)} ms`,
  })
  const [command, idle] = [
    await timed(5, () => atalaya('buoy', 'analyse', path, '--at=38.711,148.694')),
    await timed(5, () => atalaya('--version')),
  ]
  print({
    what: 'The same by the command, median',
    value: percentile(command, 0.5),
    unit: 'ms',
    target: 1000,
    beside: `--version: ${percentile(idle, 0.5).toFixed(0)} ms`,
  })

  const relief = readRelief()
  const travel = new Map(
    records.map(({ quakeFile, origin }) => [quakeFile, origin]).reverse() as [
      string,
      (typeof records)[number]['origin'],
    ][],
  )
  const minutes = new Map([...travel].map(([file, origin]) => [file, travelMinutes(relief, origin)]))
  const figure = (value: number | undefined) =>
    value === undefined || Number.isNaN(value) ? '' : String(Math.round(value * 10) / 10)
  console.log(
    '\n| Record | Class | km | Onset | Baseline | Ours | With no origin | Crest, mm | Ours, mm | Period | Travel time |',
  )
  for (const record of records) {
    const [
      {
        waves: [found],
        baseline,
      },
      {
        waves: [blind],
      },
    ] = [analysed(record, true), analysed(record, false)]
    const arrival = arrivalMinutes(relief, minutes.get(record.quakeFile) ?? new Float32Array(), record.position) ?? NaN
    const times = [baseline, found?.declaredAt, blind?.declaredAt].map(record.minutesOf)
    const figures = [record.km, record.onset, ...times, record.crestMm, found?.crestMm, found?.periodMinutes, arrival]
    console.log(`| ${[record.name, record.kind, ...figures.map(figure)].join(' | ')} |`)
  }
}
