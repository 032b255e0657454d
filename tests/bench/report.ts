export interface Figure {
  what: string
  value: number
  unit: string
  /** At most. */
  target?: number
  beside?: string
}

export function percentile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN
}

export function print({ what, value, unit, target, beside = '' }: Figure) {
  const met = target === undefined || value <= target
  const verdict = target === undefined ? '' : `${met ? 'within' : 'MISSES'} ${target} ${unit}`
  console.log(`${what.padEnd(50)}${`${value.toFixed(1)} ${unit}`.padStart(11)}  ${verdict.padEnd(15)}${beside}`)
  if (!met) process.exitCode = 1
}

export async function timed(rounds: number, job: () => Promise<unknown>) {
  const times = []
  for (let round = 0; round < rounds; round++) {
    const start = performance.now()
    await job()
    times.push(performance.now() - start)
  }
  return times
}
