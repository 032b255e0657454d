import type { Evidence, Health } from '../../../shared/outputs.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Clock } from '../clock.ts'
import { tryDevice, type Driver } from './channel.ts'

/** For a server that is dialled afresh each time. Trying it every minute finds it dead before an alert does. */
export function probed(
  clock: Clock,
  name: string,
  probe: () => Promise<Evidence>,
  reportHealth: (health: Health) => void,
): Pick<Driver, 'test' | 'close'> {
  const test: Driver['test'] = async () => {
    const result = await tryDevice(name, probe)
    reportHealth(result.ok ? { state: 'up' } : { state: 'down', cause: result.evidence })
    return [result]
  }
  const run = (): void => void test().catch(() => reportHealth({ state: 'down', cause: { code: 'output.unreadable' } }))
  run()
  const stop = clock.every(MINUTE, run)
  return {
    test,
    close() {
      stop()
      return Promise.resolve()
    },
  }
}
