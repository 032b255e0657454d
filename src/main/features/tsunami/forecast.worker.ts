import type { Position } from '../../../protocols/cap/model.ts'
import type { Forecast, Origin } from '../../../shared/tsunami/quakes.ts'
import { answer } from '../../platform/worker.ts'
import { isochronesOf } from './travel/isochrones.ts'
import { readRelief } from './travel/relief.ts'
import { arrivalMinutes, travelMinutes } from './travel/travel-times.ts'

export interface ForecastJob {
  origin: Pick<Origin, 'position' | 'magnitude'>
  places: Position[]
}

await answer(({ origin, places }: ForecastJob): Forecast => {
  const relief = readRelief()
  const minutes = travelMinutes(relief, origin)
  return { isochrones: isochronesOf(minutes), arrivals: places.map((place) => arrivalMinutes(relief, minutes, place)) }
})
