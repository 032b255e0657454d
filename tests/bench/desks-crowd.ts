import { once } from 'node:events'
import { Agent } from 'node:https'
import { createSecureContext } from 'node:tls'
import { ask, followPush } from '../support/lan.ts'

// A process of desks. Each has its own session and connections, and does as the console does: push, then query.

export interface Crowd {
  url: string
  ca: string
  cookies: string[]
  path: string
}

interface Overview {
  result: { data: { counts: { total: number }[] } }
}

const [{ url, ca, cookies, path }] = (await once(process, 'message')) as [Crowd]
const secureContext = createSecureContext({ ca })
const seenAt = new Map<string, number>()
let awaited: number | undefined

async function openDesk(cookie: string) {
  const options = { agent: new Agent({ keepAlive: true, secureContext }), headers: { cookie } }
  const fetchTotal = async () => {
    const response = await ask(url + path, options)
    const chunks: Buffer[] = []
    await once(
      response.on('data', (chunk: Buffer) => chunks.push(chunk)),
      'end',
    )
    const { counts } = (JSON.parse(Buffer.concat(chunks).toString()) as Overview).result.data
    if (counts.reduce((sum, { total }) => sum + total, 0) !== awaited || seenAt.has(cookie)) return
    seenAt.set(cookie, Number(process.hrtime.bigint()) / 1e6)
    if (seenAt.size === cookies.length) process.send?.([...seenAt.values()])
  }
  let fetching = Promise.resolve()
  await followPush(url, options, (topics) => {
    if (topics.includes('incidents')) fetching = fetching.then(fetchTotal)
  })
  await fetching
}

for (const cookie of cookies) await openDesk(cookie)
process.on('disconnect', () => process.exit())
process.on('message', ({ total }: { total: number }) => {
  awaited = total
  seenAt.clear()
  process.send?.('armed')
})
process.send?.('seated')
