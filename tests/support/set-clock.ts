import type { RunningStation } from './station.ts'

/** As when someone sets the computer's clock: the date changes, and no time passes. `shift` is time passing. */
export function setClockBy({ clock }: Pick<RunningStation, 'clock'>, milliseconds: number) {
  const before = clock.now.bind(clock)
  clock.now = () => before() + milliseconds
}
