import { uptime } from 'node:os'
import { DAY, SECOND } from '../../shared/time.ts'

export interface Clock {
  /** Epoch milliseconds. */
  now(): number
  /** Milliseconds that nobody can set. They may be as coarse as a second. */
  steady(): number
  /** Both return a function that cancels. */
  after(milliseconds: number, task: () => void): () => void
  every(milliseconds: number, task: () => void): () => void
}

export const systemClock: Clock = {
  now: () => Date.now(),
  // Unlike `performance.now` it runs while a laptop sleeps, so waking is not taken for a jump.
  steady: () => uptime() * SECOND,
  after(milliseconds, task) {
    const timer = setTimeout(task, milliseconds)
    return () => clearTimeout(timer)
  },
  every(milliseconds, task) {
    const timer = setInterval(task, milliseconds)
    return () => clearInterval(timer)
  },
}

/** The system's clock, set forward or back by `shift` as if that time had passed. */
export function shiftableClock(): Clock & { shift: number } {
  const clock = {
    ...systemClock,
    shift: 0,
    now: (): number => Date.now() + clock.shift,
    steady: (): number => systemClock.steady() + clock.shift,
  }
  return clock
}

const LEAST_JUMP_MS = 10 * SECOND

/** Each call tells how far the clock has been set ahead since the last: negative for back, and mostly zero. */
export function jumpMeter(clock: Clock): () => number {
  let lead = clock.now() - clock.steady()
  return () => {
    const jump = clock.now() - clock.steady() - lead
    lead += jump
    return Math.abs(jump) < LEAST_JUMP_MS ? 0 : Math.round(jump)
  }
}

/** The time, less any jump ahead until that has stood for a day. */
export function waryReading(clock: Clock): () => number {
  const jumped = jumpMeter(clock)
  let [ahead, since] = [0, 0]
  return () => {
    const jump = jumped()
    if (jump !== 0) [ahead, since] = [Math.max(0, ahead + jump), clock.steady()]
    else if (clock.steady() - since > DAY) ahead = 0
    return clock.now() - ahead
  }
}

/** Polls until `isDone`, and says whether that happened in time. */
export async function until(isDone: () => boolean, limitMs: number): Promise<boolean> {
  const deadline = performance.now() + limitMs
  while (!isDone()) {
    if (performance.now() > deadline) return false
    await new Promise<void>((resolve) => systemClock.after(10, resolve))
  }
  return true
}
