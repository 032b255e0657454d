import { get } from 'node:http'
import { expect, it } from 'vitest'
import { PASSWORD, submit } from '../../../tests/support/client.ts'
import { present } from '../../../tests/support/files.ts'
import { runningStation } from '../../../tests/support/station.ts'
import { ROLES, type AccountFields } from '../../shared/accounts.ts'
import { apiRouter } from './router.ts'

const MANAGERS = ['operations-chief', 'administrator']
const HANDLERS = ['writer', 'approver']
const EVERYONE = [...ROLES, ...HANDLERS]

// Written out by hand: a route that is added without a decision here fails the test.
const ACCESS: [who: string[], routes: string][] = [
  [['stranger', ...EVERYONE], 'session.state accounts.signIn accounts.signOut'],
  [[], 'session.setUp session.openDemo'],
  [
    EVERYONE,
    'session.changes areas.list accounts.changePassword equipment.list alarms.list alarms.log alarms.acknowledge alarms.silence alerts.list alerts.onAir alerts.view alerts.content alerts.shapes alerts.xml alerts.preview',
  ],
  [['administrator'], 'profile.change equipment.save equipment.openToPublicDrill equipment.serialPorts'],
  [MANAGERS, 'profile.startExercise accounts.list accounts.save alarms.takeOutOfService'],
  [[...MANAGERS, ...HANDLERS], 'profile.endExercise equipment.test alarms.shelve alarms.release'],
  [['writer'], 'alerts.templates alerts.create alerts.importFile alerts.followUp alerts.save alerts.submit'],
  [HANDLERS, 'alerts.sendBack alerts.discard'],
  [['approver'], 'alerts.approve'],
]

it('checks every route for every role and grant', async () => {
  const { services, url, hire, cookieFor } = await runningStation({ wired: false })
  const people: Record<string, Partial<AccountFields>> = {
    ...Object.fromEntries(ROLES.map((role) => [role, { role }])),
    writer: { grants: ['alerts.write'] },
    approver: { grants: ['alerts.approve'] },
  }
  const accounts = Object.entries(people).map(([name, fields]) => [name, hire(fields).id] as const)
  const routes = Object.entries(
    apiRouter(services(), {})._def.procedures as unknown as Record<string, { _def: { type: string } }>,
  )

  const admitted: Record<string, string[]> = {}
  for (const [route, { _def }] of routes) {
    const names: string[] = (admitted[route] = [])
    for (const [name, id] of [['stranger', undefined] as const, ...accounts]) {
      const headers = { cookie: id ? cookieFor(id) : '', 'content-type': 'application/json' }
      const response = await fetch(
        `${url()}/trpc/${route}`,
        _def.type === 'mutation' ? { method: 'POST', headers, body: '{}' } : { headers },
      )
      const reader = present(response.body).getReader()
      let text = ''
      // A push stream stays open, so it is read only up to its first verdict.
      while (!/"(result|problems|topics)"/.test(text))
        text += Buffer.from(present((await reader.read()).value)).toString()
      await reader.cancel()
      if (!/"access\.(denied|signedOut)"/.test(text)) names.push(name)
    }
  }
  expect(admitted).toEqual(
    Object.fromEntries(ACCESS.flatMap(([who, names]) => names.split(' ').map((route) => [route, who]))),
  )
})

it('refuses another origin and another host name, and sends a strict policy and cookie', async () => {
  const { url } = await runningStation({ wired: false })
  const signIn = (headers: object, password = PASSWORD) =>
    fetch(`${url()}/trpc/accounts.signIn`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ userName: 'admin', password }),
    })
  const statusAs = (host: string) =>
    new Promise((resolve) =>
      get(`${url()}/trpc/session.state`, { headers: { host } }, (response) => resolve(response.resume().statusCode)),
    )

  expect([
    (await signIn({ origin: 'http://127.0.0.1:1' })).status,
    (await signIn({}, 'a'.repeat(100_000))).status,
  ]).toEqual([403, 401])
  expect([await statusAs('otro.example'), await statusAs('localhost')]).toEqual([421, 200])
  const { headers } = await signIn({ origin: url() })
  expect(headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/)
  expect(headers.get('content-security-policy')).toMatch(/default-src 'none'; script-src 'self';/)
})

it('pushes topics and no data, and stops when the account is disabled', async () => {
  const { url, hire, cookieFor, admin, writer } = await runningStation()
  const account = hire({ jurisdiction: 'EC-L' })
  const response = await fetch(`${url()}/trpc/session.changes`, { headers: { cookie: cookieFor(account.id) } })
  await submit(writer)
  await admin.accounts.save.mutate({ ...account, enabled: false })
  const stream = await response.text()
  expect(stream).toMatch(/"topics":\[.*"alerts"[^]*access\.signedOut/)
  expect(stream).not.toMatch(/tsunami|Manab/i)
})
