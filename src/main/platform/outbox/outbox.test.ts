import { expect, it } from 'vitest'
import { present } from '../../../../tests/support/files.ts'
import { testPlatform } from '../../../../tests/support/platform.ts'
import { HOUR } from '../../../shared/time.ts'
import { DeviceFailure, type Attempt } from './channel.ts'
import { Outbox } from './outbox.ts'

function outboxWith(send: (attempt: Attempt<unknown>) => Promise<void>) {
  const platform = testPlatform()
  const outbox = new Outbox(platform)
  const attempts: Attempt<unknown>[] = []
  outbox.attach('output', { accepts: () => true, send: (attempt) => (attempts.push(attempt), send(attempt)) })
  const queue = (messageId: string) => {
    const common = {
      threadId: 'thread',
      outputId: 'output',
      outputMode: 'live',
      channel: 'any',
      target: '1',
      label: 'one',
      payload: {},
      exercise: false,
      isCorrection: false,
    } as const
    outbox.replace('thread', [{ ...common, messageId, expiresAt: platform.clock.now() + HOUR }])
    outbox.dispatch()
  }
  return {
    ...platform,
    outbox,
    attempts,
    queue,
    delivery: (messageId: string) => present(outbox.deliveries.ofMessage(messageId)[0]),
  }
}

const forEver = () => new Promise<void>(() => undefined)

it('backs off up to 30 s, keeps one serial, and stops at expiry', async () => {
  const { clock, outbox, attempts, queue, delivery } = outboxWith(() =>
    Promise.reject(new DeviceFailure({ code: 'siren.silent' })),
  )
  queue('a')
  const waits = []
  for (let failures = 1; failures <= 40; failures++) {
    await expect.poll(() => delivery('a').failures, { interval: 1 }).toBe(failures)
    const { dueAt, evidence } = delivery('a')
    waits.push(Math.round((present(dueAt) - present(evidence.at(-1)).at) / 1000))
    clock.shift += failures < 40 ? 30_000 : HOUR
    outbox.dispatch()
  }
  expect(waits.slice(0, 7)).toEqual([1, 2, 4, 8, 16, 30, 30])
  expect([attempts.length, new Set(attempts.map(({ serial }) => serial)).size]).toEqual([40, 1])
  expect(delivery('a')).toMatchObject({ state: 'expired', dueAt: null, evidence: { length: 30 } })
})

it('goes on retrying when the clock is set back', async () => {
  const { clock, outbox, attempts, queue, delivery } = outboxWith(() =>
    Promise.reject(new DeviceFailure({ code: 'radio.noReport' }, 'later')),
  )
  queue('a')
  await expect.poll(() => delivery('a').state).toBe('failed')
  clock.shift = -HOUR
  outbox.dispatch()
  expect(attempts).toHaveLength(2)
})

it('stops an attempt that expires while it waits for its turn', () => {
  const { clock, attempts, queue, delivery } = outboxWith(forEver)
  queue('a')
  clock.shift = HOUR
  expect(() => attempts[0]?.assertWanted()).toThrow()
  expect(delivery('a').state).toBe('expired')
})

it('withdraws what a later message replaces, and ignores its late confirmation', () => {
  const { attempts, queue, delivery } = outboxWith(forEver)
  queue('a')
  queue('b')
  attempts[0]?.confirmed({ code: 'siren.done' })
  expect(attempts.map(({ signal }) => signal.aborted)).toEqual([true, false])
  expect([delivery('a').state, delivery('b').serial > delivery('a').serial]).toEqual(['withdrawn', true])
})

it('treats a bug in a channel as a failure to retry', async () => {
  const { queue, delivery } = outboxWith(() => Promise.reject(new TypeError('bug')))
  queue('a')
  await expect
    .poll(() => delivery('a'))
    .toMatchObject({
      state: 'failed',
      dueAt: expect.any(Number) as number,
      evidence: [{ code: 'delivery.unexpected' }],
    })
})

it('does not repeat a delivery whose outcome could not be stored', async () => {
  const { store, outbox, attempts, queue } = outboxWith(() => Promise.resolve(void store.run('PRAGMA query_only = 1')))
  queue('a')
  await new Promise(setImmediate)
  outbox.dispatch()
  expect(attempts).toHaveLength(1)
})

it('keeps unstored progress through a withdrawal that is rolled back, and then stores it', async () => {
  const { store, outbox, attempts, queue, delivery } = outboxWith(forEver)
  queue('a')
  store.run('PRAGMA query_only = 1')
  attempts[0]?.confirmed({ code: 'siren.done' })
  store.run('PRAGMA query_only = 0')
  const failedDecision = () => {
    outbox.replace('thread', [])
    throw new Error('The commit failed')
  }
  expect(() => store.transaction(failedDecision)).toThrow()
  await expect.poll(() => store.get('SELECT state FROM deliveries')).toEqual({ state: 'confirmed' })
  expect(delivery('a').releasedAt).toBeNull()
})
