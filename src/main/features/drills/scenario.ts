import { readFileSync } from 'node:fs'
import { decodeText } from '../../../protocols/text/decode.ts'
import { MOST_SCENARIO_BYTES, scenarioSchema, type Scenario, type SCENARIOS } from '../../../shared/drills.ts'
import { Refusal } from '../../../shared/messages/index.ts'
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
  let json: unknown
  try {
    json = JSON.parse(decodeText(bytes).text)
  } catch (error) {
    throw new Refusal('scenario.notJson', { detail: (error as Error).message.replace(/\s+/g, ' ') })
  }
  const { data: scenario, error } = scenarioSchema.safeParse(json)
  if (!scenario) {
    const { path, message } = error.issues[0] ?? { path: [], message: '' }
    const where = path.map((part) => (typeof part === 'number' ? part + 1 : String(part))).join(' › ')
    throw new Refusal('scenario.badField', { where: where || '/', detail: message })
  }
  return { ...scenario, steps: orderedSteps(scenario) }
}

function orderedSteps(scenario: Scenario): Scenario['steps'] {
  const numbered = scenario.steps
    .map((step, index) => ({ step, number: index + 1 }))
    .sort((a, b) => a.step.minute - b.step.minute)
  const areas = new Set(packOf(scenario.country).areas.map(({ id }) => id))
  const types = { call: shippedCatalogue().filter(({ categoryId }) => categoryId), damage: shippedDamageTypes() }
  const assertKnown = (where: string, name: string, isKnown: boolean): void => {
    if (!isKnown) throw new Refusal('scenario.unknown', { where, name })
  }
  for (const [index, { area }] of scenario.radios.entries()) assertKnown(`radios › ${index + 1}`, area, areas.has(area))
  for (const [index, { step, number }] of numbered.entries()) {
    const [where, earlier] = [`steps › ${number}`, numbered.slice(0, index).map((each) => each.step)]
    for (const area of 'areas' in step ? step.areas : 'area' in step ? [step.area] : [])
      assertKnown(where, area, areas.has(area))
    if (step.do === 'alert') assertKnown(where, step.template, HAZARD_IDS.includes(step.template))
    if (step.do === 'call' || step.do === 'damage')
      assertKnown(
        where,
        step.type,
        types[step.do].some(({ id }) => id === step.type),
      )
    if ('incident' in step)
      assertKnown(
        where,
        step.incident,
        earlier.some((each) => each.do === 'call' && each.key === step.incident),
      )
    if ('radio' in step)
      assertKnown(
        where,
        step.radio,
        scenario.radios.some(({ name }) => name === step.radio),
      )
    if (step.do === 'shaking' || step.do === 'wave') assertKnown(where, 'buoy', scenario.buoy !== null)
    if (step.do === 'all-clear' || step.do === 'field-station')
      assertKnown(
        where,
        'alert',
        earlier.some((each) => each.do === 'alert'),
      )
  }
  return numbered.map(({ step }) => step)
}
