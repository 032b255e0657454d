export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return ((sorted[(sorted.length - 1) >> 1] ?? 0) + (sorted[sorted.length >> 1] ?? 0)) / 2
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}

export function spread(values: number[]): number {
  return Math.max(...values) - Math.min(...values)
}

/** How far each value stands from the line through its neighbours. A long wave hardly shows in this, and shaking does. */
export function kinks(values: number[]): number[] {
  return values.slice(2).map((next, index) => Math.abs((values[index + 1] ?? 0) - ((values[index] ?? 0) + next) / 2))
}

/** How much each value is like the next: about -0.5 for shaking, and over 0.3 for a period of five samples or more. */
export function likeness(values: number[]): number {
  const middle = mean(values)
  const centred = values.map((value) => value - middle)
  const power = centred.reduce((sum, value) => sum + value ** 2, 0)
  return power === 0 ? 0 : centred.reduce((sum, value, index) => sum + value * (centred[index + 1] ?? 0), 0) / power
}
