import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { testPlatform } from '../../../../tests/support/platform.ts'
import { nextHybridTime } from './hybrid-clock.ts'
import { verifyJournal } from './verify.ts'

const note = { type: 'note', version: 1, apply: () => undefined }

function threeEntries() {
  const platform = testPlatform()
  for (const text of ['a', 'b', 'c\uD800'])
    platform.journal.record(note, 'subject', { text }, { actor: 'someone', reason: text })
  return platform
}

it('verifies an untouched chain', () => {
  expect(verifyJournal(threeEntries().store)).toEqual({ entries: 3, intact: true })
})

it.each([
  ["UPDATE journal SET body = '{}' WHERE sequence = 2", 2],
  ["UPDATE journal SET authoriser = 'other' WHERE sequence = 1", 1],
  ['DELETE FROM journal WHERE sequence = 2', 2],
  ['DELETE FROM journal WHERE sequence = 3', 3],
  ['DELETE FROM journal', 1],
])('notices %s', (sql, sequence) => {
  const { store } = threeEntries()
  store.run(sql)
  expect(verifyJournal(store)).toMatchObject({ intact: false, brokenAt: { sequence } })
})

it('keeps no entry whose change failed', () => {
  const { store, journal } = threeEntries()
  expect(() =>
    journal.record(
      { ...note, apply: () => store.run('INSERT INTO nowhere VALUES (1)') },
      'subject',
      {},
      { actor: 'someone' },
    ),
  ).toThrow(/nowhere/)
  expect(verifyJournal(store)).toEqual({ entries: 3, intact: true })
})

it('orders entries whatever the wall clock does', async () => {
  expect(nextHybridTime('000000000000005.99999', 0)).toBe('000000000000006.00000')
  await fc.assert(
    fc.property(fc.array(fc.constantFrom(0, 5, 1.8e12, 1.9e12)), (readings) => {
      let latest = ''
      for (const now of readings) {
        const next = nextHybridTime(latest, now)
        expect(next > latest).toBe(true)
        latest = next
      }
    }),
  )
})
