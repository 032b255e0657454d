import type { AlarmCondition } from '../../../shared/alarms.ts'
import type { TelevisionSettings } from '../../../shared/channels/television.ts'
import type { Health, Output } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Messages } from '../alerts/index.ts'
import { carouselFilesOf } from './carousel-files.ts'
import { Playout } from './playout.ts'
import type { Destination } from './stream/sinks.ts'

interface Needs {
  platform: Platform
  alarms: Alarms
  messages: Messages
}

/** The streams that are running, and an alarm for each whose programme is missing. */
export class Playouts {
  readonly #needs: Needs
  readonly #running = new Map<string, Playout>()

  constructor(needs: Needs) {
    this.#needs = needs
    needs.platform.repeat(SECOND, () =>
      needs.alarms.reconcile('television', [...this.#running.values()].flatMap(conditionsOf)),
    )
  }

  find(outputId: string): Playout | undefined {
    return this.#running.get(outputId)
  }

  open(output: Output<TelevisionSettings>, destination: Destination, reportHealth: (health: Health) => void): Playout {
    const { platform, messages } = this.#needs
    const playout = new Playout({
      ...{ platform, output, destination, reportHealth },
      filesOf: (id) => carouselFilesOf(id, messages.issued(id).xml, messages.content(id).infos),
      onClose: () => this.#running.delete(output.id),
    })
    this.#running.set(output.id, playout)
    return playout
  }
}

function conditionsOf({ output: { id, name, mode }, programme: { trouble } }: Playout): AlarmCondition[] {
  if (!trouble) return []
  const message = { code: 'alarm.programme', params: { name } } as const
  return [
    {
      key: `programme ${id}`,
      priority: mode === 'live' ? 'medium' : 'low',
      message,
      cause: trouble,
      page: '/television',
    },
  ]
}
