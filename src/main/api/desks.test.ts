import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { ServerResponse } from 'node:http'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, it, onTestFinished, vi } from 'vitest'
import { refusal } from '../../../tests/support/client.ts'
import { present } from '../../../tests/support/files.ts'
import { addresses, register } from '../../../tests/support/incidents.ts'
import { followPush, switchLanOn } from '../../../tests/support/lan.ts'
import { routesOf } from '../../../tests/support/routes.ts'
import { salvadoranStation } from '../../../tests/support/station.ts'
import { TOPICS, type Topic } from '../../shared/topics.ts'
import { GATHER_MS } from './push.ts'
import { SHARED_QUERIES } from './shared-answers.ts'

/** The station's end of each request. */
function watchResponses() {
  const responses: ServerResponse[] = []
  const note = (message: unknown) => void responses.push((message as { response: ServerResponse }).response)
  subscribe('http.server.request.start', note)
  onTestFinished(() => void unsubscribe('http.server.request.start', note))
  return responses
}

it('neither waits for a desk that has stopped reading nor queues for it, and catches it up afterwards', async () => {
  const { admin, hire, cookieFor, services, clock } = await salvadoranStation()
  const { url, ca } = await switchLanOn(admin)
  const responses = watchResponses()
  const heard = { slow: [] as Topic[][], quick: [] as Topic[][] }
  const open = (desk: keyof typeof heard) =>
    followPush(url, { ca, headers: { cookie: cookieFor(hire({}).id) } }, (topics) => heard[desk].push(topics))
  const slow = (await open('slow')).pause()
  const toSlow = present(responses.at(-1))
  const { changes } = services().platform

  // The system's own buffers would take hours of pushes to fill, so they are filled with comments.
  const filler = `:${'-'.repeat(1_000_000)}\n`
  do toSlow.write(filler)
  while (await new Promise((resolve) => setTimeout(() => resolve(toSlow.writableLength === 0), 30)))
  for (let more = 0; more < 8; more++) toSlow.write(filler)
  const written = vi.spyOn(toSlow, 'write')
  const after = clock.after.bind(clock)
  clock.after = (milliseconds, task) => after(milliseconds === GATHER_MS ? 0 : milliseconds, task)

  await open('quick')
  for (let change = 0; change < 200; change++) {
    heard.quick = []
    changes.announce(change === 100 ? 'sea' : 'radio')
    while (heard.quick.length === 0) await nextTurn()
  }
  expect(toSlow.writableNeedDrain).toBe(true)
  expect(written.mock.calls.length).toBeLessThanOrEqual(1)

  slow.resume()
  await expect.poll(() => heard.slow.slice(1).flat()).toContain('sea')
  expect(heard.slow.slice(1).flat().length).toBeLessThan(TOPICS.length)
})

it('shares an answer only among the same rights, and only until something changes', async () => {
  const { admin, person, stranger, services } = await salvadoranStation()
  const [one, another, elsewhere, locked] = [person({}), person({}), person({ jurisdiction: 'SV-LI' }), person({})]
  await locked.accounts.lock.mutate()
  await register(admin, { address: 'Primera' })
  const lists = vi.spyOn(services().incidentLists, 'page')
  const asks = 10
  for (let count = 0; count < asks; count++) expect(await addresses(count % 2 ? one : another)).toEqual(['Primera'])
  expect(lists.mock.calls.length).toBeLessThan(asks / 2)
  expect([await addresses(elsewhere), await refusal(addresses(locked)), await refusal(addresses(stranger()))]).toEqual([
    [],
    'access.locked',
    'access.signedOut',
  ])
  await register(admin, { address: 'Segunda' })
  expect(await addresses(another)).toHaveLength(2)
  expect(SHARED_QUERIES.filter((path) => routesOf(services())[path] !== 'query')).toEqual([])
})

it('refuses a query that cannot be read, and stops the work of one that is abandoned', async () => {
  const { url, hire, cookieFor, services } = await salvadoranStation()
  const headers = { cookie: cookieFor(hire({ role: 'administrator' }).id) }
  const garbled = await fetch(`${url()}/trpc/incidents.overview?input={`, { headers })
  expect([garbled.status, await garbled.json()]).toMatchObject([
    400,
    { error: { data: { problems: [{ code: 'input.invalid' }] } } },
  ])

  const show = vi.spyOn(services().reports, 'show').mockReturnValue(new Promise(() => undefined))
  const leaving = new AbortController()
  const input = encodeURIComponent(JSON.stringify({ name: 'situation', filter: {}, exercise: false, language: 'es' }))
  fetch(`${url()}/trpc/reports.show?input=${input}`, { headers, signal: leaving.signal }).catch(() => undefined)
  await expect.poll(() => show.mock.calls[0]?.[2]?.aborted).toBe(false)
  leaving.abort()
  await expect.poll(() => show.mock.calls[0]?.[2]?.aborted).toBe(true)
})
