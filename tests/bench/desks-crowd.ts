import { once } from 'node:events'
import { Agent } from 'node:https'
import { createSecureContext } from 'node:tls'
import { ask, followPush } from '../support/lan.ts'

// A process of desks. Each has its own session and connections, and does as the console does: push, then query.

export interface Crowd {
  url: string
  ca: string
  cookies: string[]
}

export interface Round {
  /** Open incidents, once the change is made. */
  total: number
  /** Each desk words its query differently, so that the station can share no answer. */
  asksItsOwn?: boolean
}

interface Overview {
  result: { data: { counts: { total: number }[] } }
}

const [{ url, ca, cookies }] = (await once(process, 'message')) as [Crowd]
const secureContext = createSecureContext({ ca })
const seenAt = new Map<string, number>()
let round: Round | undefined

async function openDesk(cookie: string, desk: number) {
  const options = { agent: new Agent({ keepAlive: true, secureContext }), headers: { cookie } }
  const fetchTotal = async () => {
    const input = JSON.stringify({ exercise: false, ...(round?.asksItsOwn && { desk }) })
    const response = await ask(`${url}/trpc/incidents.overview?input=${encodeURIComponent(input)}`, options)
    const chunks: Buffer[] = []
    await once(
      response.on('data', (chunk: Buffer) => chunks.push(chunk)),
      'end',
    )
    const { counts } = (JSON.parse(Buffer.concat(chunks).toString()) as Overview).result.data
    if (counts.reduce((sum, { total }) => sum + total, 0) !== round?.total || seenAt.has(cookie)) return
    seenAt.set(cookie, Number(process.hrtime.bigint()) / 1e6)
    if (seenAt.size === cookies.length) process.send?.([...seenAt.values()])
  }
  let fetching = Promise.resolve()
  await followPush(url, options, (topics) => {
    if (topics.includes('incidents')) fetching = fetching.then(fetchTotal)
  })
  await fetching
}

for (const [desk, cookie] of cookies.entries()) await openDesk(cookie, desk)
process.on('disconnect', () => process.exit())
process.on('message', (next: Round) => {
  round = next
  seenAt.clear()
  process.send?.('armed')
})
process.send?.('seated')
