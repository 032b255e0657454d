import type { AlarmCondition } from '../../../shared/alarms.ts'
import type { Bridge } from '../../../shared/equipment.ts'
import type { Output } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import { NO_ALERT, type Delivery } from '../../platform/outbox/deliveries.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Bridges } from './bridges.ts'
import { bridgeKey, outputKey } from './devices.ts'
import type { Equipment } from './equipment.ts'

const SCAN_MS = 500
/** Longer than a link's longest pause between attempts. */
const RECONNECT_MS = 8 * SECOND
/** Long enough for a bridge's probe to time out. */
const BRIDGE_VERDICT_MS = 3 * SECOND

interface Needs {
  platform: Platform
  equipment: Equipment
  bridges: Bridges
  outbox: Outbox
  alarms: Alarms
}

const failsRealAlert = (deliveries: Delivery[]): boolean => deliveries.some(({ exercise }) => !exercise)

/** Raises an alarm for each dead bridge or output, and for each target that an alert is failing to reach. */
export function watchEquipment({ platform, equipment, bridges, outbox, alarms }: Needs): void {
  platform.repeat(SCAN_MS, () => {
    bridges.scan()
    const troubled = outbox.deliveries.troubled().filter(({ messageId }) => messageId !== NO_ALERT)
    const troubledOn = (outputs: Output[]): Delivery[] =>
      troubled.filter(({ outputId }) => outputs.some(({ id }) => id === outputId))
    const served = bridges
      .all()
      .filter(({ enabled }) => enabled)
      .map((bridge) => ({ bridge, outputs: bridges.outputsOf(bridge) }))
    alarms.reconcile('equipment', [
      ...served.flatMap(({ bridge, outputs }) => bridgeConditions(bridge, outputs, troubledOn(outputs))),
      ...equipment.outputs.all().flatMap((output) => {
        const bridge = served.find(({ outputs }) => outputs.some(({ id }) => id === output.id))?.bridge
        return outputConditions(output, bridge, troubledOn([output]))
      }),
    ])
  })

  function bridgeConditions(bridge: Bridge, outputs: Output[], troubled: Delivery[]): AlarmCondition[] {
    const { health } = bridges.status(bridge)
    const key = bridgeKey(bridge.id)
    if (health.state !== 'down' && !(health.state === 'starting' && alarms.isStanding(key))) return []
    const inService = outputs.filter(({ enabled }) => enabled)
    const usualPriority = inService.some(({ mode }) => mode === 'live') ? 'medium' : 'low'
    return [
      {
        key,
        priority: failsRealAlert(troubled) ? 'high' : usualPriority,
        message: { code: 'alarm.bridgeDown', params: { name: bridge.name, total: inService.length } },
        ...(health.state === 'down' && { cause: health.cause }),
        page: '/equipment',
      },
    ]
  }

  function outputConditions(output: Output, bridge: Bridge | undefined, troubled: Delivery[]): AlarmCondition[] {
    const { health, since } = equipment.status(output)
    const now = platform.clock.now()
    const ownKey = outputKey(output.id)
    const usualPriority = output.mode === 'live' ? 'medium' : 'low'
    const conditions = new Map<string, AlarmCondition>()

    if (bridge && health.state === 'down' && !alarms.isStanding(ownKey)) {
      const above = bridges.status(bridge)
      const mayBeTheBridge =
        now - since < BRIDGE_VERDICT_MS || (above.since > since && now - above.since < RECONNECT_MS)
      if (above.health.state !== 'down' && mayBeTheBridge) return []
    }

    // A link that drops and returns within the delay, with nothing to send, is no operator's business.
    const delayMs = equipment.settings.get().alarmDelaySeconds * SECOND
    const isDown = health.state === 'down' && (troubled.length > 0 || now - since >= delayMs)
    // An alarm that stands is kept through a restart, until the output is known to be well.
    if (isDown || (['starting', 'down'].includes(health.state) && alarms.isStanding(ownKey))) {
      conditions.set(ownKey, {
        key: ownKey,
        ...(bridge && { parentKey: bridgeKey(bridge.id) }),
        priority: failsRealAlert(troubled) ? 'high' : usualPriority,
        message: { code: 'alarm.outputDown', params: { name: output.name } },
        ...(health.state === 'down' && { cause: health.cause }),
        page: '/equipment',
      })
    }

    for (const delivery of troubled) {
      const key = `${ownKey} target ${delivery.target}`
      const last = delivery.evidence.at(-1)
      // Once its output is back, a delivery gets its retry before it is blamed on the target.
      const failedSince = delivery.state === 'failed' && (last?.at ?? 0) >= since
      if (!conditions.has(ownKey) && !failedSince && !alarms.isStanding(key)) continue
      conditions.set(key, {
        key,
        parentKey: ownKey,
        priority: failsRealAlert(troubled.filter(({ target }) => target === delivery.target)) ? 'high' : 'low',
        message: { code: 'alarm.undelivered', params: { target: delivery.label, name: output.name } },
        page: `/alerts/${delivery.messageId}`,
      })
    }
    return [...conditions.values()]
  }
}
