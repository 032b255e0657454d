import { allowed, router } from '../../platform/rpc.ts'
import type { MailLog } from './log.ts'

export function mailRouter(mailLog: MailLog) {
  return router({ log: allowed('radio.use').query(() => mailLog.latest()) })
}
