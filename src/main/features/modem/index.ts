export { Arrivals } from './arrivals.ts'
export { demodulateFile, LAYER_NAMES, modulateFiles, type Modulation } from './files.ts'
export { findGnuRadio } from './installation.ts'
export { Receivers } from './receivers.ts'
export { Recordings } from './recordings.ts'
export { modemRouter } from './router.ts'
export { pathsOf } from './sigmf.ts'
export type { Emission } from './transmitter.ts'

export function loadRadio(): Promise<typeof import('./transmitter.ts')> {
  return import('./transmitter.ts')
}
