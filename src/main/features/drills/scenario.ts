import JSON5 from 'json5'
import { readFileSync } from 'node:fs'
import type { z } from 'zod'
import { decodeText } from '../../../protocols/text/decode.ts'
import {
  MOST_SCENARIO_BYTES,
  scenarioSchema,
  STEP_KINDS,
  type DrillStep,
  type Scenario,
  type SCENARIOS,
} from '../../../shared/drills.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { foldWords } from '../../../shared/text.ts'
import { resourcePath } from '../../platform/paths.ts'
import { HAZARD_IDS } from '../alerts/index.ts'
import { packOf } from '../areas/index.ts'
import { shippedDamageTypes } from '../damage/index.ts'
import { shippedCatalogue } from '../incidents/index.ts'

export function bundledScenario(name: (typeof SCENARIOS)[number]): Buffer {
  return readFileSync(resourcePath('drills', `${name}.json`))
}

/** With its steps in order. What would stop it half-way is refused now, naming the place in the file. */
export function readScenario(bytes: Uint8Array): Scenario {
  if (bytes.length === 0) throw new Refusal('file.empty')
  if (bytes.length > MOST_SCENARIO_BYTES) throw new Refusal('scenario.tooLarge')
  const { data: scenario, error } = scenarioSchema.safeParse(parse(decodeText(bytes).text))
  if (!scenario) throw explain(error.issues)
  const numbered = scenario.steps
    .map((step, index) => ({ step, where: `steps › ${index + 1}` }))
    .sort((a, b) => a.step.minute - b.step.minute)
  const steps = numbered.map(({ step }) => step)
  for (const [index, { area }] of scenario.radios.entries()) checkArea(scenario, `radios › ${index + 1} › area`, area)
  for (const [index, { step, where }] of numbered.entries()) checkStep(scenario, where, step, steps.slice(0, index))
  return { ...scenario, steps }
}

/** A file that is edited by hand may have comments, or a comma after its last item. */
function parse(text: string): unknown {
  try {
    return JSON5.parse(text)
  } catch (error) {
    const { lineNumber: line, columnNumber: column } = error as Record<'lineNumber' | 'columnNumber', number>
    throw new Refusal('scenario.notJson', { line, column })
  }
}

/** A misspelt field is also a missing one, and its spelling is the cause. */
function explain(issues: z.core.$ZodIssue[]): Refusal {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]
  const where = issue?.path.map((part) => (typeof part === 'number' ? part + 1 : String(part))).join(' › ') || '/'
  switch (issue?.code) {
    case 'unrecognized_keys':
      return new Refusal('scenario.strayField', { where, name: issue.keys[0] ?? '' })
    case 'too_big':
      return new Refusal('scenario.tooHigh', { where, limit: Number(issue.maximum) })
    case 'too_small':
      return new Refusal('scenario.tooLow', { where, limit: Number(issue.minimum) })
    case 'invalid_value':
      return new Refusal('scenario.notAmong', { where, choices: issue.values.join(', ') })
    case 'invalid_union':
      return new Refusal('scenario.notAmong', { where, choices: STEP_KINDS.join(', ') })
    default:
      return new Refusal('scenario.badField', { where })
  }
}

function checkStep(scenario: Scenario, where: string, step: DrillStep, earlier: DrillStep[]): void {
  const checkAmong = (field: string, name: string, choices: readonly string[]): void => {
    if (!choices.includes(name))
      throw new Refusal('scenario.unknown', { where: `${where} › ${field}`, name, choices: choices.join(', ') })
  }
  if ('area' in step) checkArea(scenario, `${where} › area`, step.area)
  if (step.do === 'alert') {
    for (const area of step.areas) checkArea(scenario, `${where} › areas`, area)
    checkAmong('template', step.template, HAZARD_IDS)
  }
  if (step.do === 'call')
    checkAmong(
      'type',
      step.type,
      shippedCatalogue().flatMap(({ id, categoryId }) => (categoryId ? id : [])),
    )
  if (step.do === 'damage') {
    const types = shippedDamageTypes()
    checkAmong(
      'type',
      step.type,
      types.map(({ id }) => id),
    )
    if (types.some(({ id, unit }) => id === step.type && unit === 'count') && !Number.isInteger(step.quantity))
      throw new Refusal('scenario.fraction', { where: `${where} › quantity` })
  }
  if ('incident' in step && !earlier.some((each) => each.do === 'call' && each.key === step.incident))
    throw new Refusal('scenario.noCall', { where, name: step.incident })
  if ('radio' in step)
    checkAmong(
      'radio',
      step.radio,
      scenario.radios.map(({ name }) => name),
    )
  if ((step.do === 'shaking' || step.do === 'wave') && !scenario.buoy) throw new Refusal('scenario.noBuoy', { where })
  if ((step.do === 'all-clear' || step.do === 'field-station') && !earlier.some((each) => each.do === 'alert'))
    throw new Refusal('scenario.noAlert', { where })
}

/** Given a place's name, it offers the ids of the places so named. */
function checkArea({ country }: Scenario, where: string, name: string): void {
  const { areas } = packOf(country)
  if (areas.some(({ id }) => id === name)) return
  const named = areas.filter((area) => foldWords(area.name) === foldWords(name))
  const choices = (named.length > 0 ? named : areas).slice(0, 3).map((area) => `${area.id} (${area.name})`)
  throw new Refusal('scenario.unknownArea', { where, name, choices: choices.join(', ') })
}
