import { parentPort, workerData } from 'node:worker_threads'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { openClient, type Dialling, type HubClient } from './hub-client.ts'

export interface Call {
  id: number
  method: keyof HubClient
  values: unknown[]
}
export type Reply = { id: number; result: unknown } | { cause: Message }

const opening = openClient(workerData as Dialling)
const reply = (message: Reply): void => parentPort?.postMessage(message)
const fail = (error: unknown): void => reply({ cause: causeOf(error) })

opening.catch(fail)
parentPort?.on('message', ({ id, method, values }: Call) => {
  opening
    .then((client) => (client[method] as (...values: unknown[]) => Promise<unknown>)(...values))
    .then((result) => reply({ id, result }), fail)
})

function causeOf(error: unknown): Message {
  if (error instanceof Refusal) return error.reason
  const { message, cause } = error as Error
  const detail = [message, (cause as Error | undefined)?.message].filter(Boolean).join(': ')
  if (/authori[sz]ation|authentication|permissions/i.test(detail)) return { code: 'hub.refusedUs' }
  return { code: /certificate|altname/i.test(detail) ? 'hub.badCertificate' : 'hub.unreachable', params: { detail } }
}
