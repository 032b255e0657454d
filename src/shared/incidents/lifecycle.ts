import type { Permission, Role } from '../accounts.ts'

/** The database stores a state as its position here, so a new one goes at the end. */
export const INCIDENT_STATES = [
  'entered',
  'unanswered',
  'false',
  'mobilising',
  'working',
  'concluded',
  'closed',
  'observed',
] as const
export type IncidentState = (typeof INCIDENT_STATES)[number]

export const OPEN_STATES: IncidentState[] = ['entered', 'unanswered', 'mobilising', 'working', 'concluded', 'observed']

/** Those in which a radio can be sent. */
export const DISPATCHABLE: IncidentState[] = ['unanswered', 'mobilising', 'working', 'observed']

/** The whole lifecycle. The station enforces it, and the console offers only what it allows. */
export const STEPS = {
  validation: { needs: 'incidents.validate', from: ['entered'], to: ['unanswered', 'false'] },
  'follow-up': {
    needs: 'incidents.follow',
    from: ['unanswered', 'mobilising', 'working', 'concluded', 'observed'],
    to: ['mobilising', 'working', 'concluded'],
  },
  review: { needs: 'incidents.close', from: ['concluded'], to: ['closed', 'observed'] },
} as const satisfies Record<string, { needs: Permission; from: IncidentState[]; to: IncidentState[] }>

export type StepKind = keyof typeof STEPS
export const STEP_KINDS = Object.keys(STEPS) as StepKind[]

export function mayStep(kind: StepKind, from: IncidentState): boolean {
  return STEPS[kind].from.some((state) => state === from)
}

/** The state that these steps lead to, or undefined when one of them could not have been taken. */
export function replay(
  initial: IncidentState,
  steps: { kind: StepKind | 'settlement'; state: IncidentState }[],
): IncidentState | undefined {
  let state = initial
  for (const step of steps) {
    if (step.kind !== 'settlement' && !mayStep(step.kind, state)) return undefined
    state = step.state
  }
  return state
}

/** What each role's list opens on. */
export const QUEUES: Record<Role, IncidentState[]> = {
  registry: ['entered'],
  validation: ['entered'],
  'follow-up': ['unanswered', 'mobilising', 'working', 'observed'],
  closure: ['concluded'],
  'daily-records': OPEN_STATES,
  'operations-chief': OPEN_STATES,
  administrator: OPEN_STATES,
}
