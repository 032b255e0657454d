import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { untilOutputsUp } from '../../src/main/demo/crew.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { IS_FULL_RUN } from '../support/fault-run.ts'
import { FAULTS } from '../support/faulty-proxy.ts'
import { has } from '../support/needs.ts'
import { runningStation } from '../support/station.ts'
import { LINKS, type LinkKind, type Wired } from './link-table.ts'

const PATIENT = { timeout: (IS_FULL_RUN ? 4 : 1) * MINUTE, interval: 100 }
/** At each look, so that back-offs and polling periods pass. Drivers' own time-outs take their real time. */
const LEAP_MS = { first: 2 * MINUTE, total: 90 * MINUTE, later: 2000 }
/** What nothing but a real event may raise. */
const FALSE_ALARM = /^alarm\.(emergency|wave|trigger|signal|tvFlag|inbound|fieldReport)/

// All links suffer at once, on one station, which is harder on it than one at a time.
it.for(FAULTS)(
  'every link, %s: it is told, nothing is falsely confirmed or fired, and it recovers',
  { timeout: 3 * PATIENT.timeout },
  async (fault, { annotate }) => {
    const station = await runningStation({ wired: false })
    const { clock, folder } = station
    const services = station.services()
    const links: (Wired & LinkKind)[] = []
    for (const kind of LINKS)
      if (has(...(kind.needs ?? [])) && (IS_FULL_RUN || !kind.slow?.includes(fault)))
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
