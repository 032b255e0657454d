import type { AlarmCondition } from '../../../shared/alarms.ts'
import type { Output } from '../../../shared/outputs.ts'
import type { Delivery } from '../../platform/outbox/deliveries.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Equipment, OutputStatus } from './equipment.ts'

/** A link that drops and returns within this time, with nothing to send, is no operator's business. */
const ON_DELAY_MS = 5000
const SCAN_MS = 500

/** Raises an alarm for each dead output, and for each target that an alert is failing to reach. */
export function watchEquipment(platform: Platform, equipment: Equipment, outbox: Outbox, alarms: Alarms): void {
  platform.repeat(SCAN_MS, () => {
    const troubled = outbox.deliveries.troubled()
    const conditions = equipment.outputs.all().flatMap((output) =>
      conditionsOf(
        output,
        equipment.status(output),
        troubled.filter(({ outputId }) => outputId === output.id),
      ),
    )
    alarms.reconcile('equipment', conditions)
  })

  function conditionsOf(output: Output, { health, since }: OutputStatus, troubled: Delivery[]): AlarmCondition[] {
    const outputKey = `output ${output.id}`
    const failsRealAlert = (deliveries: Delivery[]): boolean => deliveries.some(({ exercise }) => !exercise)
    const usualPriority = output.mode === 'live' ? 'medium' : 'low'
    const conditions = new Map<string, AlarmCondition>()

    // An alarm that stands is kept through a restart, until the output is known to be well.
    const isDown = health.state === 'down' && (troubled.length > 0 || platform.clock.now() - since >= ON_DELAY_MS)
    if (isDown || (['starting', 'down'].includes(health.state) && alarms.isStanding(outputKey))) {
      conditions.set(outputKey, {
        key: outputKey,
        priority: failsRealAlert(troubled) ? 'high' : usualPriority,
        message: { code: 'alarm.outputDown', params: { name: output.name } },
        ...(health.state === 'down' && { cause: health.cause }),
        page: '/equipment',
      })
    }

    for (const delivery of troubled) {
      const key = `${outputKey} target ${delivery.target}`
      const last = delivery.evidence.at(-1)
      // Once its output is back, a delivery gets its retry before it is blamed on the target.
      const failedSince = delivery.state === 'failed' && (last?.at ?? 0) >= since
      if (!conditions.has(outputKey) && !failedSince && !alarms.isStanding(key)) continue
      conditions.set(key, {
        key,
        parentKey: outputKey,
        priority: failsRealAlert(troubled.filter(({ target }) => target === delivery.target)) ? 'high' : 'low',
        message: { code: 'alarm.undelivered', params: { target: delivery.label, name: output.name } },
        page: `/alerts/${delivery.messageId}`,
      })
    }
    return [...conditions.values()]
  }
}
