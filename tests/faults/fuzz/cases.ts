import { getHeapStatistics } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { crc32 } from 'node:zlib'
import { mutated, randomOf, stretched } from './mutate.ts'
import type { Target } from './target.ts'

export interface Plan {
  seed: number
  /** Of each kind, for a target of cost 1. */
  mutations: number
  stretches: number
  /** How many of the stretches go straight to `longest`. The others get there only if their cost grows too fast. */
  long: number
  longest: number
  floodBytes: number
}

export interface Tally {
  mutations: number
  stretches: number
  floods: number
  /** Of the mutations. With none, the samples' faults would all be caught by the first check. */
  accepted: number
  refused: number
  faults: string[]
}

/** Told of each input before it is read, since the reading may never end. */
export type Witness = (label: string, bytes: Buffer) => void

const SHORT_STRETCH = 12_000
/** A decoder that leaks keeps all of a flood, or more. A sound one varies by a few pooled buffers. */
const MOST_KEPT_BYTES = 3 * 2 ** 20

export async function outcomeOf({ read, refuses }: Target, bytes: Buffer) {
  try {
    return (await read(bytes)) === undefined ? 'refused' : 'accepted'
  } catch (error) {
    if (refuses?.(error)) return 'refused'
    return `crashed: ${error instanceof Error ? (error.stack ?? '').split('\n', 3).join(' ').slice(0, 400) : String(error)}`
  }
}

export async function fuzz(name: string, target: Target, plan: Plan, witness: Witness) {
  const tally: Tally = { mutations: 0, stretches: 0, floods: 0, accepted: 0, refused: 0, faults: [] }
  const samples = target.samples.map((sample) => Buffer.from(sample))
  const random = randomOf(plan.seed ^ crc32(name))
  const { cost = 1 } = target
  const attempt = async (label: string, bytes: Buffer) => {
    witness(label, bytes)
    const outcome = await outcomeOf(target, bytes)
    if (outcome.startsWith('crashed') && !tally.faults.some((fault) => fault.endsWith(outcome.slice(-60))))
      tally.faults.push(`${label} ${outcome}`)
    return outcome
  }

  for (const [index, sample] of samples.entries())
    if ((await attempt(`sample ${index}`, sample)) === 'refused') tally.faults.push(`sample ${index} is refused`)

  for (; tally.mutations < Math.floor(plan.mutations / cost); tally.mutations++)
    tally[
      (await attempt(`mutation ${tally.mutations}`, mutated(random, samples))) === 'accepted' ? 'accepted' : 'refused'
    ]++

  const longest = Math.min(plan.longest, target.longest ?? Infinity)
  for (; tally.stretches < Math.floor(plan.stretches / Math.sqrt(cost) / Math.max(1, cost / 500)); tally.stretches++) {
    const atSize = stretched(random, samples)
    // The clock only chooses which cases are tried longer. None passes or fails by it here.
    for (let [size, before] = [tally.stretches < plan.long ? longest : SHORT_STRETCH, 1000]; ; size *= 4) {
      const [bytes, start] = [atSize(Math.min(size, longest)), process.threadCpuUsage()]
      await attempt(`stretch ${tally.stretches}`, bytes)
      const { user, system } = process.threadCpuUsage(start)
      if (size >= longest || user + system < 8 * before) break
      before = user + system
    }
  }

  for (const [label, piece] of Object.entries((plan.floodBytes > 0 && target.stream?.floods) || {})) {
    const kept = keptOf(target, piece, plan.floodBytes, (bytes) => witness(`flood of ${label}`, bytes))
    if (kept > MOST_KEPT_BYTES) tally.faults.push(`a flood of ${label} left ${kept} more bytes in memory`)
    tally.floods++
  }
  return tally
}

/** What a decoder holds after a flood's second half that it did not hold after the first. */
function keptOf(
  { stream }: Target,
  piece: (index: number) => Uint8Array | string,
  halfBytes: number,
  witness: (bytes: Buffer) => void,
) {
  const push = stream?.open()
  let index = 0
  const afterHalf = () => {
    for (let fed = 0; fed < halfBytes;) {
      const bytes = Buffer.from(piece(index++))
      witness(bytes)
      push?.(bytes)
      fed += bytes.length
    }
    return liveBytes()
  }
  const kept = -afterHalf() + afterHalf()
  // Still in use, or the decoder itself could have been collected.
  push?.(Buffer.of())
  return kept
}

function liveBytes() {
  // Buffers are counted as freed only by the collection after the one that frees them.
  for (let times = 0; times < 2; times++) (runInNewContext('gc') as () => void)()
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics()
  return heap + buffers
}
