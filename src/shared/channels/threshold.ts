import type { CapInfo, Severity } from '../../protocols/cap/model.ts'

/** The least severity at which an output wakes people. `any` also takes past events and unknown severities. */
export const THRESHOLDS = ['extreme', 'severe', 'moderate', 'any'] as const
export type Threshold = (typeof THRESHOLDS)[number]

const SEVERITIES_REACHING: Record<Exclude<Threshold, 'any'>, Severity[]> = {
  extreme: ['Extreme'],
  severe: ['Extreme', 'Severe'],
  moderate: ['Extreme', 'Severe', 'Moderate'],
}

export function reaches(info: Pick<CapInfo, 'severity' | 'urgency' | 'responseTypes'>, threshold: Threshold): boolean {
  if (threshold === 'any') return true
  const isOver = info.urgency === 'Past' || info.responseTypes.includes('AllClear')
  return !isOver && info.urgency !== 'Future' && SEVERITIES_REACHING[threshold].includes(info.severity)
}
