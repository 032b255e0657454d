export interface Clock {
  /** Epoch milliseconds. */
  now(): number
  /** Both return a function that cancels. */
  after(milliseconds: number, task: () => void): () => void
  every(milliseconds: number, task: () => void): () => void
}

export const systemClock: Clock = {
  now: () => Date.now(),
  after(milliseconds, task) {
    const timer = setTimeout(task, milliseconds)
    return () => clearTimeout(timer)
  },
  every(milliseconds, task) {
    const timer = setInterval(task, milliseconds)
    return () => clearInterval(timer)
  },
}

/** The system's clock, set forward or back by `shift`. */
export function shiftableClock(): Clock & { shift: number } {
  const clock = { ...systemClock, shift: 0, now: (): number => Date.now() + clock.shift }
  return clock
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
