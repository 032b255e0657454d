import { z } from 'zod'
import { lineField, nameField, paragraphField, positionField, recordIdField } from './fields.ts'
import { PRIORITIES } from './incidents/records.ts'
import type { Message } from './messages/index.ts'
import { COUNTRIES } from './profile.ts'
import { SHELTER_TYPES } from './shelters/records.ts'
import { quakeSchema } from './tsunami/quakes.ts'

export const SCENARIOS = ['tsunami', 'flood'] as const
export const MOST_SCENARIO_BYTES = 256 * 1024
export const DRILL_CHANNELS = ['television', 'tetra', 'sirens', 'feed', 'mail'] as const
/** Zero is a pause. */
export const DRILL_SPEEDS = [0, 1, 10, 60] as const

const common = {
  minute: z
    .number()
    .min(0)
    .max(24 * 60),
  note: lineField.default(''),
}
/** The `key` of an earlier call. */
const incident = nameField
const step = <Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
): z.ZodObject<typeof common & { do: z.ZodLiteral<Kind> } & Shape, z.core.$strict> =>
  z.strictObject({ ...common, do: z.literal(kind), ...shape })

const stepSchema = z.discriminatedUnion('do', [
  step('earthquake', quakeSchema.omit({ at: true }).shape),
  step('shaking', { mm: z.int().min(50).max(5000) }),
  step('wave', { mm: z.int().min(-5000).max(5000), periodMinutes: z.number().min(5).max(90) }),
  step('alert', {
    template: recordIdField,
    headline: lineField.default(''),
    areas: z.array(recordIdField).min(1).max(100),
  }),
  step('field-station', {}),
  step('call', {
    key: incident,
    type: recordIdField,
    area: recordIdField,
    address: lineField.min(1),
    position: positionField.nullable().default(null),
    priority: z.enum(PRIORITIES).default('medium'),
    description: paragraphField.default(''),
  }),
  step('dispatch', { incident, radio: nameField }),
  step('damage', { incident, type: recordIdField, quantity: z.number().min(0).max(1e9) }),
  step('shelter', {
    name: nameField,
    type: z.enum(SHELTER_TYPES).default('school'),
    area: recordIdField,
    capacity: z.int().min(1).max(1e6),
    people: z.int().min(0).max(1e6),
  }),
  step('all-clear', {}),
])
export type DrillStep = z.infer<typeof stepSchema>
export const STEP_KINDS = stepSchema.options.map(({ shape }) => shape.do.value)

/** Each of these counts as a step of its own, after this one. */
export function channelsOf(step: DrillStep): readonly (typeof DRILL_CHANNELS)[number][] {
  return step.do === 'alert' ? DRILL_CHANNELS : []
}

export const scenarioSchema = z.strictObject({
  title: nameField,
  country: z.enum(COUNTRIES),
  station: nameField,
  /** Where the sea is measured, for `shaking` and `wave`. */
  buoy: z.strictObject({ name: nameField, position: positionField }).nullable().default(null),
  radios: z
    .array(z.strictObject({ name: nameField, area: recordIdField }))
    .min(1)
    .max(50),
  sirens: z
    .array(z.strictObject({ name: nameField, position: positionField }))
    .min(1)
    .max(50),
  steps: z.array(stepSchema).min(1).max(500),
})
export type Scenario = z.infer<typeof scenarioSchema>

export interface StepOutcome {
  /** Its `do`, or the name of a channel that the step before sent by. */
  name: DrillStep['do'] | (typeof DRILL_CHANNELS)[number]
  /** What it is about. */
  detail: string
  /** As the scenario planned it. */
  minute: number
  hasBegun: boolean
  isByTrainees: boolean
  /** Null until it has been played. */
  ok: boolean | null
  at: number | null
  cause: Message | null
}

export interface DrillState {
  title: string
  speed: number
  startedAt: number
  isOver: boolean
  steps: StepOutcome[]
}
