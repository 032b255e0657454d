import { app } from 'electron'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import type { StationFlags } from '../station-choice.ts'

interface Flags extends StationFlags {
  data: string | undefined
  demo: boolean
  /** Absolute paths. */
  files: string[]
  /** The arguments less the files, which a relaunch must not import again. */
  again: string[]
}

export function readFlags(argv: string[]): Flags {
  const args = argv.slice(1)
  // Not strict: Chromium's own switches are in the same list.
  const { values, tokens } = parseArgs({
    args,
    strict: false,
    tokens: true,
    options: {
      data: { type: 'string' },
      demo: { type: 'boolean' },
      station: { type: 'string' },
      fingerprint: { type: 'string' },
      'own-station': { type: 'boolean' },
    },
  })
  // From a checkout, the first word is the app's own folder.
  const files = tokens.filter((token) => token.kind === 'positional').slice(app.isPackaged ? 0 : 1)
  // A flag with its value left out comes as `true`.
  const text = (value: string | boolean | undefined): string | undefined => (typeof value === 'boolean' ? '' : value)
  return {
    data: text(values.data),
    demo: values.demo === true,
    station: text(values.station),
    fingerprint: text(values.fingerprint),
    ownStation: values['own-station'] === true,
    files: files.map(({ value }) => pathOf(value)),
    again: args.filter((word, at) => word !== '--' && !files.some(({ index }) => index === at)),
  }
}

/** Linux desktops may give a `file:` address. Any other address is taken as a name, and is never fetched. */
function pathOf(word: string): string {
  try {
    return fileURLToPath(word)
  } catch {
    return resolve(word)
  }
}
