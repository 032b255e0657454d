import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { untilOutputsUp } from '../../src/main/demo/crew.ts'
import { InserterSimulator } from '../../src/main/simulators/inserter.ts'
import { MINUTE, SECOND } from '../../src/shared/time.ts'
import { chance } from '../support/chance.ts'
import { addPeer, onLoopback, verdicts, Wire } from '../support/coast.ts'
import { IS_FULL_RUN } from '../support/fault-run.ts'
import { FAULTS } from '../support/faulty-proxy.ts'
import { has } from '../support/needs.ts'
import { runningStation } from '../support/station.ts'
import { LINKS, type LinkKind, type Wired } from './link-table.ts'

/** A relay or a broker that has come back may be seen only at its next probe, a minute later. */
const PATIENT = { timeout: 4 * MINUTE, interval: 100 }
/** At each look, so that back-offs and polling periods pass. Drivers' own time-outs take their real time. */
const LEAP_MS = { first: 2 * MINUTE, total: 90 * MINUTE, later: 2000 }
/** What nothing but a real event may raise. */
const FALSE_ALARM = /^alarm\.(emergency|wave|trigger|signal|tvFlag|inbound|fieldReport)/

// All links suffer at once, on one station, which is harder on it than one at a time.
it.for(IS_FULL_RUN ? FAULTS : (['noise'] as const))(
  'every link, %s: it is told, nothing is falsely confirmed or fired, and it recovers',
  { timeout: 3 * PATIENT.timeout },
  async (fault, { annotate }) => {
    const station = await runningStation({ wired: false })
    const { clock, folder } = station
    const services = station.services()
    const links: (Wired & LinkKind)[] = []
    for (const kind of LINKS)
      if (has(...(kind.needs ?? [])) && (IS_FULL_RUN || !kind.isSlow))
        links.push({ ...kind, ...(await kind.wire(station, kind.name)) })
    expect(await untilOutputsUp(services, MINUTE)).toBe(true)

    const standing = () => services.alarms.list().filter(({ state }) => state !== 'returned')
    const isAlarmed = ({ ids }: Wired) => standing().some(({ key }) => ids.some((id) => key.includes(id)))
    const namesOf = async (holds: (link: (typeof links)[number]) => unknown) =>
      (await Promise.all(links.map(async (link) => ((await holds(link)) ? [link.name] : [])))).flat()
    const passTime = () => (clock.shift += clock.shift < LEAP_MS.total ? LEAP_MS.first : LEAP_MS.later)
    await expect.poll(() => namesOf(isAlarmed), PATIENT).toEqual([])

    await Promise.all(links.map((link) => link.suffer(fault)))
    const id = await station.issue({ validMinutes: 24 * 60 })
    const deliveryOf = ({ ids }: Wired) =>
      services.outbox.deliveries.ofMessage(id).find(({ outputId }) => ids.includes(outputId))
    for (const link of links) await link.provoke?.()
    await expect
      .poll(() => (passTime(), namesOf((link) => !link.unseen?.includes(fault) && !isAlarmed(link))), PATIENT)
      .toEqual([])
    expect(await namesOf((link) => link.reaches && deliveryOf(link)?.confirmedAt !== null)).toEqual([])
    expect(await namesOf((link) => link.hasCrossed())).toEqual([])
    expect(services.alarms.list().filter(({ message }) => FALSE_ALARM.test(message.code))).toEqual([])

    await Promise.all(links.map((link) => link.suffer()))
    const isAiling = async (link: Wired) => {
      link.speak?.()
      return isAlarmed(link) || !(await link.hasCrossed()) || (link.reaches && deliveryOf(link)?.state !== link.reaches)
    }
    await expect.poll(() => ((clock.shift += 5 * LEAP_MS.later), namesOf(isAiling)), PATIENT).toEqual([])
    expect([services.messages.issuedCount(), services.messages.unissued(), services.detections.latched()]).toEqual([
      1,
      [],
      [],
    ])
    expect(readFileSync(join(folder, 'logs', 'station.log'), 'utf8').match(/^.*"level":50.*$/gm)).toBeNull()
    await annotate(`${links.length} links`)
  },
)

it('takes no "$" that noise has made for a tsunami signal, and takes one after a click, or once the noise is over', async () => {
  const station = await runningStation({ wired: false })
  const [buoy, sirens] = [new Wire(), new Wire()]
  const [from, to] = [await addPeer(station, 'Boya', buoy), await addPeer(station, 'Sirenas', sirens)]
  await station.admin.routing.save.mutate({ routes: [{ from, to, cargo: 'alarm' }] })
  await station.admin.routing.switchOn.mutate()
  const signalsAfter = async (text: string) => {
    const before = verdicts(station).filter((verdict) => verdict === 'greeting').length
    // The blank lines complete any length that the noise has begun.
    await buoy.write(`${text}${'\n'.repeat(2048)}Conexión establecida\n`)
    await expect.poll(() => verdicts(station).filter((verdict) => verdict === 'greeting')).toHaveLength(before + 1)
    return verdicts(station).filter((verdict) => verdict === 'alarm').length
  }

  // Random bytes hold such a line about once in 250,000: every four minutes at 9,600 baud.
  const { bytes } = chance(3)
  const noise = () => `${bytes(200).toString('latin1')}\x1f\x1f\n$\n`
  expect(await signalsAfter(noise() + noise() + noise())).toBe(0)
  expect([sirens.heard, station.services().detections.latched()]).toEqual(['', []])

  station.clock.shift = 10 * SECOND
  expect(await signalsAfter('\xfe\x1f\n$\n')).toBe(1)
  await expect.poll(() => sirens.heard).toBe('$\n')
})

it.runIf(IS_FULL_RUN)(
  'tells of an inserter that has stopped replying, and repeats the start or the stop that it missed',
  async () => {
    const station = await runningStation()
    const { clock } = station
    const inserter = new InserterSimulator()
    let [isDeaf, missed] = [false, '']
    const { link } = await onLoopback({
      connect(stream) {
        if (isDeaf) stream.once('data', (request: Buffer) => stream.end('?', () => (missed += String(request[4]))))
        else inserter.connect(stream)
      },
    })
    // Its probes come every five seconds.
    const every = clock.every.bind(clock)
    clock.every = (milliseconds, task) => every(milliseconds / 25, task)
    await station.reconfigure('television', { destination: { ...link, kind: 'inserter' } })
    const health = async () => (await station.output('television')).health
    await expect.poll(health).toEqual({ state: 'up' })

    const missing = async (kind: string, act: () => Promise<string>) => {
      isDeaf = true
      await expect.poll(health).toMatchObject({ state: 'down', cause: { code: 'inserter.silent' } })
      missed = ''
      const id = await act()
      await expect.poll(() => missed).toContain(kind)
      isDeaf = false
      await expect.poll(health).toEqual({ state: 'up' })
      return id
    }
    const id = await missing('1', station.issue)
    await expect.poll(() => inserter.onAir).toMatchObject({ areas: [0xa01] })
    await missing('2', () => station.close(id, 'cancel'))
    await expect.poll(() => inserter.onAir).toBeUndefined()
  },
)

it('keeps an idle connection for over a minute, so that a short hold-up does not reset the next call', async () => {
  const { url } = await runningStation({ wired: false })
  const { headers } = await fetch(`${url()}/healthz`)
  expect(Number(headers.get('keep-alive')?.replace('timeout=', ''))).toBeGreaterThan(60)
})
