import { expect, it, vi } from 'vitest'
import { z } from 'zod'
import { Refusal } from '../../src/shared/messages/index.ts'
import { runningStation } from '../support/station.ts'
import { fieldsOf } from './fuzz/fields.ts'

it('limits every text and list of every call and device', async () => {
  const fields = [...fieldsOf((await runningStation({ wired: false })).services())]
  const texts = ['a', '1', '::1', 'https://a.example/', '/'].map((start) => start.padEnd(250_000, start.at(-1)))
  const isOpen = (field: z.ZodType) =>
    field instanceof z.ZodArray
      ? !field.def.checks?.some(({ _zod }) => /^(max_length|length_equals)$/.test(_zod.def.check))
      : field.def.type === 'string' && texts.some((text) => z.validate(field, text))
  expect(fields.length).toBeGreaterThan(500)
  // A CAP file's own size bounds these, and the name of an unknown setting is dropped.
  expect(fields.flatMap(([field, path]) => (isOpen(field) ? path : [])).sort()).toEqual([
    'alerts.check.base64',
    'alerts.importFile.base64',
    'alerts.save.content.infos.areas.polygons',
    'alerts.save.content.infos.resources.derefUri',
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
