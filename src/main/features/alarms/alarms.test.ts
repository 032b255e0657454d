import { expect, it } from 'vitest'
import { runningStation } from '../../../../tests/support/station.ts'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { MINUTE } from '../../../shared/time.ts'

const condition = (key: string, more: Partial<AlarmCondition> = {}): AlarmCondition => ({
  key,
  priority: 'medium',
  message: { code: 'alarm.outputDown', params: { name: key } },
  page: '/',
  ...more,
})
const [link, siren] = [condition('link'), condition('siren', { parentKey: 'link' })]

async function alarmBench() {
  const station = await runningStation({ wired: false })
  const states = () =>
    Object.fromEntries(
      station
        .services()
        .alarms.list()
        .map(({ key, state, silenced }) => [key, silenced ? `${state}, silenced` : state]),
    )
  const when = (...conditions: AlarmCondition[]) => {
    station.services().alarms.reconcile('test', conditions)
    return states()
  }
  return { ...station, states, when, api: station.admin.alarms }
}

it('goes round the states of ISA-18.2, and logs who did what', async () => {
  const { when, states, api } = await alarmBench()
  expect(when(link)).toEqual({ link: 'unacknowledged' })
  await api.silence.mutate()
  expect(when(link)).toEqual({ link: 'unacknowledged, silenced' })
  expect(when()).toEqual({ link: 'returned, silenced' })
  expect(when(link)).toEqual({ link: 'unacknowledged' })
  await api.acknowledge.mutate(link)
  expect(when(link)).toEqual({ link: 'acknowledged' })
  expect(when()).toEqual({})
  when(link)
  when()
  await api.acknowledge.mutate(link)
  expect(states()).toEqual({})
  expect((await api.log.query()).slice(-3).map(({ event, by }) => `${event} ${by}`)).toEqual([
    'cleared ',
    'silenced Administración',
    'raised ',
  ])
})

it('keeps a consequence quiet under its cause, and raises it if it outlasts the cause', async () => {
  const { when } = await alarmBench()
  expect(when(link, siren)).toEqual({ link: 'unacknowledged', siren: 'suppressed' })
  expect(when()).toEqual({ link: 'returned' })
  when(link, siren)
  expect(when(siren)).toEqual({ link: 'returned', siren: 'unacknowledged' })
})

it('calls again when an acknowledged alarm grows urgent', async () => {
  const { when, api } = await alarmBench()
  when(link)
  await api.acknowledge.mutate(link)
  expect(when({ ...link, priority: 'high' })).toEqual({ link: 'unacknowledged' })
})

it('ends a shelf by itself but not a removal from service, across a restart', async () => {
  const { when, states, api, clock, restart } = await alarmBench()
  when(link, condition('other'))
  await api.shelve.mutate({ key: 'link', minutes: 30, reason: 'Técnico en camino' })
  await api.takeOutOfService.mutate({ key: 'other', reason: 'En el taller' })
  await restart()
  expect(states()).toEqual({ link: 'shelved', other: 'out-of-service' })
  clock.shift = 31 * MINUTE
  await expect.poll(states).toEqual({ link: 'unacknowledged', other: 'out-of-service' })
  expect((await api.list.query())[1]?.hold).toEqual({ by: 'Administración', reason: 'En el taller', until: null })
  await api.release.mutate({ key: 'other' })
  expect(states().other).toBe('unacknowledged')
})
