import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { scratchFolder } from '../../../../tests/support/files.ts'
import { readRecording } from './sigmf.ts'

const META = '{"global": {\n"core:datatype": "ci8",\n"core:sample_rate": 1000000}}'

function reading(text: string, [meta, data] = ['air.sigmf-meta', 'air.sigmf-data']) {
  const folder = scratchFolder()
  writeFileSync(join(folder, meta), text)
  writeFileSync(join(folder, data), Buffer.alloc(2000))
  return readRecording(join(folder, meta))
}

it('reads a type or an extension in capitals', async () => {
  const read = { format: 'ci8', hertz: 1e6, seconds: 0.001 }
  expect(await reading(META.replace('ci8', ' CI8 '))).toMatchObject(read)
  expect(await reading(META, ['air.SIGMF-META', 'air.SIGMF-DATA'])).toMatchObject(read)
})

it.each([
  [META.replace('}}', ',}}'), /must be JSON.*line 3/],
  ['', /must be JSON/],
  [META.replace('1000000', 'null'), /core:sample_rate is missing or/],
  [META.replace('datatype', 'type'), /core:datatype is missing or/],
  ['[]', /not a \.sigmf-meta/],
])('names what is wrong with %j', (text, cause) => expect(reading(text)).rejects.toThrow(cause))
