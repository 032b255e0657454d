import { afterAll, expect, it } from 'vitest'
import type { Plan, Tally } from './fuzz/cases.ts'
import { GROUPS, type Group } from './fuzz/groups.ts'
import { Watched } from './fuzz/watched.ts'

const isFull = process.env.FAULTS === 'full'
const seed = Number(process.env.FUZZ_SEED ?? 20261220)

const PLAN: Plan = isFull
  ? { seed, mutations: 24_000, stretches: 400, long: 2, longest: 2 ** 18, floodBytes: 8 * 2 ** 20 }
  : { seed, mutations: 300, stretches: 6, long: 0, longest: 12_000, floodBytes: 0 }

const watched = new Watched()
afterAll(() => watched.close())

it.each(Object.keys(GROUPS) as Group[])(
  'finds no crash, hang or leak in the parsers of %s',
  async (group) => {
    const faults = []
    const counts = { parsers: 0, mutations: 0, accepted: 0, stretches: 0, floods: 0 }
    for (const name of await watched.names(group)) {
      const tally: Tally | string = await watched.fuzz(group, name, PLAN)
      if (typeof tally === 'string') {
        faults.push(`${name}: ${tally}`)
        continue
      }
      faults.push(...tally.faults.map((fault) => `${name}: ${fault}`))
      if (isFull && tally.accepted === 0) faults.push(`${name}: no mutation gets past its first check`)
      counts.parsers++
      for (const key of ['mutations', 'accepted', 'stretches', 'floods'] as const) counts[key] += tally[key]
    }
    if (isFull) console.log(group, JSON.stringify(counts))
    expect(faults).toEqual([])
  },
  isFull ? 3_600_000 : 300_000,
)
