import { InvalidArgumentError, type Command } from 'commander'
import type { Position } from '../../protocols/cap/model.ts'
import { parseDegrees } from '../../shared/coordinates.ts'
import { pointDish } from '../../shared/tsunami/link-plan.ts'
import { EXIT, notice, printResult, readPosition, withExample, type GlobalOptions } from './output.ts'

const EXAMPLE = 'atalaya plan dish --at=-2.2716,-79.904 --satellite=-98'

export function addPlan(program: Command): void {
  const plan = withExample(program.command('plan').description('plan a radio link'), EXAMPLE)
  const dish = withExample(plan.command('dish'), EXAMPLE)
    .description('where to point a dish at a geostationary satellite; exits with 1 if it is below the horizon')
    .requiredOption('--at <lat,lon>', 'where the dish is', readPosition)
    .requiredOption('--satellite <lon>', "the satellite's longitude, as -98 or 98W", readLongitude)
    .option('--json', 'print {azimuth, elevation, rangeKm, visible}')
    .action(() => {
      const options = dish.optsWithGlobals<GlobalOptions & { at: Position; satellite: number }>()
      const { azimuth, elevation, rangeKm } = pointDish(options.at, options.satellite)
      const rounded = (value: number, digits: number): number => Number(value.toFixed(digits))
      const visible = elevation >= 0
      printResult(
        options,
        { azimuth: rounded(azimuth, 3) % 360, elevation: rounded(elevation, 3), rangeKm: rounded(rangeKm, 1), visible },
        [
          `Azimuth    ${azimuth.toFixed(2)}° from true north`,
          `Elevation  ${elevation.toFixed(2)}°`,
          `Range      ${rangeKm.toFixed(0)} km`,
        ],
      )
      if (visible) return
      notice('The satellite is below the horizon: it cannot be seen from there.')
      process.exitCode = EXIT.problemsFound
    })
}

/** Operators also count eastwards to 360. */
function readLongitude(text: string): number {
  const degrees = Number(text) > 180 && Number(text) <= 360 ? Number(text) - 360 : parseDegrees(text, 'lon')
  if (degrees === undefined) throw new InvalidArgumentError('Write a longitude, as in --satellite=-98.')
  return degrees
}
