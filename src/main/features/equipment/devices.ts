import type { Message } from '../../../shared/messages/index.ts'
import type { Health } from '../../../shared/outputs.ts'
import { distinct } from '../../../shared/text.ts'
import type { Bridges } from './bridges.ts'
import type { Equipment } from './equipment.ts'

export interface Device {
  /** That of its alarm. */
  key: string
  name: string
  state: Health['state']
  cause: Message | undefined
  responsible: string[]
}

export const outputKey = (id: string): string => `output ${id}`
export const bridgeKey = (id: string): string => `bridge ${id}`

/** Bridges and outputs alike. A bridge's failure concerns those responsible for its terminals too. */
export function devicesOf(equipment: Equipment, bridges: Bridges): Device[] {
  const device = (key: string, name: string, health: Health, responsible: string[]): Device => ({
    key,
    name,
    state: health.state,
    cause: health.state === 'down' ? health.cause : undefined,
    responsible: distinct(responsible),
  })
  return [
    ...bridges.all().map((bridge) => {
      const served = bridges.outputsOf(bridge).filter(({ enabled }) => enabled)
      const responsible = [bridge, ...served].flatMap((each) => each.responsible)
      return device(bridgeKey(bridge.id), bridge.name, bridges.status(bridge).health, responsible)
    }),
    ...equipment.outputs
      .all()
      .map((output) => device(outputKey(output.id), output.name, equipment.status(output).health, output.responsible)),
  ]
}
