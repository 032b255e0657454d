import { existsSync } from 'node:fs'
import { readFile, stat, writeFile } from 'node:fs/promises'
import { z } from 'zod'
import { LEAST_HERTZ, MOST_HERTZ, type Sampling } from '../../../protocols/modem/demodulator.ts'
import { SAMPLE_BYTES, SAMPLE_FORMATS } from '../../../protocols/modem/formats.ts'
import { decodeText } from '../../../protocols/text/decode.ts'
import { Refusal } from '../../../shared/messages/index.ts'

export interface Recording extends Sampling {
  dataPath: string
  seconds: number
}

const MOST_META_BYTES = 16 * 1024 * 1024

const metaSchema = z.object({
  global: z.object({
    'core:datatype': z.string().trim().toLowerCase(),
    'core:sample_rate': z.union([
      z.number(),
      z
        .string()
        .regex(/^[\d.e+]+$/i)
        .transform(Number),
    ]),
    'core:num_channels': z.number().default(1),
  }),
})

/** From its name, or the path of either of its files. */
export function pathsOf(name: string): { meta: string; data: string } {
  const stem = name.replace(/\.sigmf-(meta|data)$/i, '')
  return { meta: `${stem}.sigmf-meta`, data: `${stem}.sigmf-data` }
}

/** Some disks and programs write extensions in capitals. */
function asOnDisk(path: string): string {
  const capitals = path.replace(/\.sigmf-\w+$/, (extension) => extension.toUpperCase())
  return !existsSync(path) && existsSync(capitals) ? capitals : path
}

function readMeta(text: string): z.infer<typeof metaSchema>['global'] {
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch (error) {
    throw new Refusal('sigmf.notJson', { detail: (error as Error).message.replace(/\s+/g, ' ') })
  }
  const { data, error } = metaSchema.safeParse(json)
  if (data) return data.global
  const field = error.issues[0]?.path[1]
  throw field ? new Refusal('sigmf.badField', { field: String(field) }) : new Refusal('sigmf.notMeta')
}

/** It needs only the type and the rate. All else is found in the signal. */
export async function readRecording(name: string): Promise<Recording> {
  const paths = pathsOf(name)
  const [meta, data] = [asOnDisk(paths.meta), asOnDisk(paths.data)]
  if ((await stat(meta)).size > MOST_META_BYTES) throw new Refusal('sigmf.notMeta')
  const parsed = readMeta(decodeText(await readFile(meta)).text)
  const [type, hertz] = [parsed['core:datatype'], parsed['core:sample_rate']]
  // A byte has no order, and some programs name one even so.
  const format = SAMPLE_FORMATS.find((each) => each === type.replace(/8_[lb]e$/, '8'))
  if (!format || parsed['core:num_channels'] !== 1)
    throw new Refusal('sigmf.badType', { type: type.slice(0, 40), types: SAMPLE_FORMATS.join(', ') })
  if (!(hertz >= LEAST_HERTZ && hertz <= MOST_HERTZ)) throw new Refusal('sigmf.badRate', { hertz })
  return { format, hertz, dataPath: data, seconds: (await stat(data)).size / SAMPLE_BYTES[format] / hertz }
}

export function writeMeta(
  name: string,
  { format, hertz }: Sampling,
  capture: { centreHz?: number; at?: number } = {},
): Promise<void> {
  const meta = {
    global: { 'core:datatype': format, 'core:sample_rate': hertz, 'core:version': '1.0.0', 'core:recorder': 'Atalaya' },
    captures: [
      {
        'core:sample_start': 0,
        'core:frequency': capture.centreHz,
        'core:datetime': capture.at && new Date(capture.at).toISOString(),
      },
    ],
    annotations: [],
  }
  return writeFile(pathsOf(name).meta, `${JSON.stringify(meta, null, 2)}\n`)
}
