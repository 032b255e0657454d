import { parseArgs } from 'node:util'
import type { StationFlags } from '../station-choice.ts'

export function readFlags(argv: string[]): StationFlags & { data: string | undefined; demo: boolean } {
  // Not strict: Chromium's own switches are in the same list.
  const { values } = parseArgs({
    args: argv,
    strict: false,
    options: {
      data: { type: 'string' },
      demo: { type: 'boolean' },
      station: { type: 'string' },
      fingerprint: { type: 'string' },
      'own-station': { type: 'boolean' },
    },
  })
  // A flag with its value left out comes as `true`.
  const text = (value: string | boolean | undefined): string | undefined => (typeof value === 'boolean' ? '' : value)
  return {
    data: text(values.data),
    demo: values.demo === true,
    station: text(values.station),
    fingerprint: text(values.fingerprint),
    ownStation: values['own-station'] === true,
  }
}
