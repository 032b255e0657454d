import { existsSync } from 'node:fs'
import { request, Server } from 'node:http'
import { join } from 'node:path'
import { deflateSync } from 'node:zlib'
import { expect, it, vi } from 'vitest'
import { z } from 'zod'
import { assertPngFits } from '../../src/main/features/reports/logo-size.ts'
import { systemClock } from '../../src/main/platform/clock.ts'
import { Refusal } from '../../src/shared/messages/index.ts'
import { HOUR, MINUTE } from '../../src/shared/time.ts'
import { MEGABYTE, UPLOADS } from '../../src/shared/uploads.ts'
import { draft, refusal } from '../support/client.ts'
import { PNG } from '../support/incidents.ts'
import { runningStation } from '../support/station.ts'
import { fieldsOf } from './fuzz/fields.ts'

/** A request that declares a length, and whose body is the caller's to send. */
function begun(url: string, path: string, bytes: number, cookie = '') {
  const headers = { 'content-length': bytes, 'content-type': 'application/json', cookie }
  const sent = request(url + path, { method: 'POST', headers, agent: false })
  const status = new Promise((resolve) => {
    sent.on('response', ({ statusCode }) => resolve(statusCode)).on('error', () => resolve('cut off'))
  })
  sent.flushHeaders()
  return { sent, status: status.finally(() => sent.destroy()) }
}

const statusOf = (...asked: Parameters<typeof begun>) => begun(...asked).status

it('limits every text and list of every call and device', async () => {
  const fields = [...fieldsOf((await runningStation({ wired: false })).services())]
  const texts = ['a', '1', '::1', 'https://a.example/', '/'].map((start) => start.padEnd(250_000, start.at(-1)))
  const isOpen = (field: z.ZodType) =>
    field instanceof z.ZodArray
      ? !field.def.checks?.some(({ _zod }) => /^(max_length|length_equals)$/.test(_zod.def.check))
      : field.def.type === 'string' && texts.some((text) => z.validate(field, text))
  expect(fields.length).toBeGreaterThan(500)
  // A CAP file's or a scenario's own size bounds these, and the name of an unknown setting is dropped.
  expect(fields.flatMap(([field, path]) => (isOpen(field) ? path : [])).sort()).toEqual([
    'alerts.check.base64',
    'alerts.importFile.base64',
    'alerts.save.content.infos.areas.polygons',
    'alerts.save.content.infos.resources.derefUri',
    'drills.start.file',
    'equipment.save.settings',
    'inbox.addFile.base64',
  ])
})

it('makes an address wait after thirty names, and keeps nothing of the attempts that it turns away', async () => {
  const { services, clock } = await runningStation({ wired: false })
  const { sessions, accounts } = services()
  const start = clock.now()
  const now = vi.spyOn(clock, 'now').mockReturnValue(start)
  // Thirty real hashes would take ten seconds.
  vi.spyOn(accounts, 'byUserName').mockImplementation(() => {
    throw new Error('judged')
  })
  const attempt = (name: string) =>
    sessions
      .verify(name, 'equivocada', '127.0.0.1')
      .catch((error: unknown) => (error instanceof Refusal ? error.reason.code : 'judged'))
  for (let index = 0; index < 30; index++) expect(await attempt(`nombre${index}`)).toBe('judged')
  for (let tries = 0; tries < 20; tries++) {
    now.mockReturnValue(start + tries * 40)
    expect(await attempt('admin')).toBe('access.throttled')
  }
  // Had those counted against the name, it would still be waiting.
  now.mockReturnValue(start + 1000)
  expect(await attempt('admin')).toBe('judged')
})

it('refuses a call of too many bytes, values or faults, and saves a draft of 20,000 points', async () => {
  const { url, writer, cookieFor, hire } = await runningStation({ wired: false })
  const cookie = cookieFor(hire({ grants: ['alerts.write'] }).id)
  const post = async (body: string) =>
    (
      await fetch(`${url()}/trpc/alerts.save`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', cookie },
        body,
      })
    ).status
  const areas = (count: number) =>
    JSON.stringify({ content: { infos: Array(10).fill({ areas: Array(count).fill({}) }) } })
  expect([await post(areas(10)), await post(areas(5000))]).toEqual([400, 413])
  expect(await statusOf(url(), '/trpc/alerts.save', 20 * MEGABYTE + 1, cookie)).toBe(413)
  expect(await statusOf(url(), '/trpc/accounts.signIn', 16 * 1024 + 1)).toBe(401)

  const ring = Array.from({ length: 20_001 }, (_, index): [number, number] => [-80, -(index % 20_000) / 1e5])
  const { id, revision } = await draft(writer, {
    area: { polygons: [ring] },
    info: { description: '\\",[{'.repeat(9000) },
  })
  const { content } = await writer.alerts.content.query({ id })
  expect(await post(JSON.stringify({ id, revision, content, unread: Array(1_500_000).fill(0) }))).toBe(413)
})

it('refuses each kind of upload by its declared length, before any of it is sent', async () => {
  const { url, cookieFor, hire } = await runningStation({ wired: false })
  const cookie = cookieFor(hire({ role: 'administrator', grants: ['alerts.write'] }).id)
  for (const [purpose, { megabytes }] of Object.entries(UPLOADS))
    expect(await statusOf(url(), `/uploads/${purpose}`, megabytes * MEGABYTE + 1, cookie), purpose).toBe(413)
})

it('waits hours for an upload, and five minutes for any other body', async () => {
  const listen = vi.spyOn(Server.prototype, 'listen')
  const { url, cookieFor, hire, clock, folder } = await runningStation({ wired: false })
  expect(listen.mock.contexts).toContainEqual(expect.objectContaining({ requestTimeout: 13 * HOUR }))
  listen.mockRestore()

  const due = new Set<() => void>()
  vi.spyOn(clock, 'after').mockImplementation((milliseconds, task) => {
    if (milliseconds !== 5 * MINUTE) return systemClock.after(milliseconds, task)
    due.add(task)
    return () => due.delete(task)
  })
  const upload = begun(url(), '/uploads/table', 1, cookieFor(hire({ role: 'administrator' }).id))
  await expect.poll(() => existsSync(join(folder, 'uploads'))).toBe(true)
  const call = begun(url(), '/trpc/accounts.signIn', 1)
  await expect.poll(() => due.size).toBeGreaterThan(0)
  for (const task of due) task()
  upload.sent.end('a')
  expect([await upload.status, await call.status]).toEqual([200, 'cut off'])
})

it('refuses a logo that would unpack to gigabytes', async () => {
  const { client, upload } = (await runningStation({ wired: false })).filer()
  const uploadId = await upload('logo', Buffer.from(PNG).fill(Buffer.of(0, 0, 0x80, 0), 16, 24))
  expect(await refusal(client.reports.setLetterhead.mutate({ institution: '', paper: null, uploadId }))).toBe(
    'report.largeLogo',
  )
  // One pixel by its header, and far more in its data.
  const data = deflateSync(Buffer.alloc(1000))
  expect(() =>
    assertPngFits(Buffer.concat([PNG.subarray(0, 36), Buffer.of(data.length), PNG.subarray(37, 41), data])),
  ).toThrow(/larger than/)
})
