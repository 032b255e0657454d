import { Worker } from 'node:worker_threads'
import { Refusal } from '../../../shared/messages/index.ts'
import { workerFile } from '../../platform/worker.ts'
import type { Dialling, HubClient } from './hub-client.ts'
import type { Call, Reply } from './hub.worker.ts'

/**
 * The NATS client, in a thread of its own: a socket that breaks at the wrong instant makes it throw where nothing can
 * catch, and that must not end the station. After the first failure, or `close`, every call fails.
 */
export function clientInThread(dialling: Dialling): HubClient & { close: () => void } {
  const worker = new Worker(workerFile(import.meta.url, 'hub'), { workerData: dialling, execArgv: [] })
  const waiting = new Map<number, PromiseWithResolvers<unknown>>()
  let [calls, failure] = [0, undefined as Refusal | undefined]
  const end = (cause: Refusal): void => {
    failure ??= cause
    for (const { reject } of waiting.values()) reject(failure)
    waiting.clear()
    void worker.terminate()
  }
  worker.on('error', ({ message: detail }: Error) => end(new Refusal('hub.unreachable', { detail })))
  worker.on('exit', () => end(new Refusal('hub.closed')))
  worker.on('message', (reply: Reply) => {
    if ('cause' in reply) return end(Refusal.of(reply.cause))
    waiting.get(reply.id)?.resolve(reply.result)
    waiting.delete(reply.id)
  })
  const remote = <Method extends keyof HubClient>(method: Method): HubClient[Method] =>
    ((...values: unknown[]) => {
      if (failure) return Promise.reject(failure)
      const answer = Promise.withResolvers()
      waiting.set(++calls, answer)
      worker.postMessage({ id: calls, method, values } satisfies Call)
      return answer.promise
    }) as HubClient[Method]
  return {
    stream: remote('stream'),
    readAfter: remote('readAfter'),
    next: remote('next'),
    publish: remote('publish'),
    say: remote('say'),
    hear: remote('hear'),
    closed: remote('closed'),
    close: () => end(new Refusal('hub.closed')),
  }
}
