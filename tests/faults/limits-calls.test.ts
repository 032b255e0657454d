import { expect, it } from 'vitest'
import { z } from 'zod'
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
