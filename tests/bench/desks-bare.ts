import type { ServerResponse } from 'node:http'
import { createServer } from 'node:https'
import type { AddressInfo } from 'node:net'

// The least that Node can do for the same desks: one push each, and a ready-made answer with no checks.

export interface BareOrder {
  /** In the first order only. */
  credentials?: { cert: string; key: string }
  answer: string
}

const PUSH = 'data: {"topics":["incidents"]}\n\n'
const pushes: ServerResponse[] = []
let answer = Buffer.of()

process.on('disconnect', () => process.exit())
process.on('message', ({ credentials, answer: text }: BareOrder) => {
  answer = Buffer.from(text)
  if (!credentials) {
    for (const push of pushes) push.write(PUSH)
    process.send?.('pushed')
    return
  }
  const server = createServer({ ...credentials, keepAliveTimeout: 0 }, (request, response) => {
    if (!request.url?.endsWith('session.changes')) return void response.end(answer)
    pushes.push(response)
    response.write(PUSH)
  })
  server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port))
})
