export interface Figure {
  what: string
  value: number
  unit: string
  /** At most. */
  target?: number
  atLeast?: number
  beside?: string
}

export function percentile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN
}

export function print({ what, value, unit, target, atLeast, beside = '' }: Figure) {
  const met = value <= (target ?? Infinity) && value >= (atLeast ?? -Infinity)
  const limit = target ?? atLeast
  const verdict = limit === undefined ? '' : `${met ? 'meets' : 'MISSES'} ${limit} ${unit}`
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
