import { z } from 'zod'
import { SEVERITIES, URGENCIES, type CapInfo } from '../../protocols/cap/model.ts'
import { reaches, type Threshold } from './threshold.ts'

/** The emergency signal's two levels, in their order, or no signal. */
export const WAKINGS = ['special', 'normal', 'none'] as const
type Waking = (typeof WAKINGS)[number]

export const wakePolicySchema = z.record(z.enum(SEVERITIES), z.record(z.enum(URGENCIES), z.enum(WAKINGS)))
export type WakePolicy = z.infer<typeof wakePolicySchema>

export function wakePolicyOf(settings: { wakePolicy: WakePolicy | null; wakeThreshold: Threshold }): WakePolicy {
  const row = (severity: CapInfo['severity']): [string, Waking][] =>
    URGENCIES.map((urgency) => [
      urgency,
      reaches({ severity, urgency, responseTypes: [] }, settings.wakeThreshold) ? 'special' : 'none',
    ])
  return (
    settings.wakePolicy ??
    wakePolicySchema.parse(
      Object.fromEntries(SEVERITIES.map((severity) => [severity, Object.fromEntries(row(severity))])),
    )
  )
}

/** Undefined when it wakes nobody. An all-clear counts as past. */
export function signalLevelOf({ severity, urgency, responseTypes }: CapInfo, policy: WakePolicy): 0 | 1 | undefined {
  const waking = policy[severity][responseTypes.includes('AllClear') ? 'Past' : urgency]
  return ({ special: 0, normal: 1, none: undefined } as const)[waking]
}
