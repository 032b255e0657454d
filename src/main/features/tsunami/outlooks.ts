import { greatCircleKm } from '../../../shared/coordinates.ts'
import { MINUTE } from '../../../shared/time.ts'
import { rate, type Forecast, type Isochrone, type QuakeFields, type Rating } from '../../../shared/tsunami/quakes.ts'
import { Turns } from '../../platform/links/turns.ts'
import type { Platform } from '../../platform/platform.ts'
import { runWorker } from '../../platform/worker.ts'
import type { Buoys } from '../buoys/index.ts'
import type { ForecastJob } from './forecast.worker.ts'
import type { Places } from './places.ts'

export interface Outlook {
  rating: Rating
  /** To the nearest coastal town. */
  km: number
  /** `unreached`: it is inland, or in another ocean. */
  forecast: 'working' | 'ready' | 'unreached' | 'failed'
  /** Earliest first. A buoy has no area. */
  arrivals: { name: string; areaId: string | null; at: number }[]
}

const KEPT = 24

/** What an earthquake means for this coast. Travel times are worked out once, in a worker, and announced when ready. */
export class Outlooks {
  readonly #platform: Platform
  readonly #places: Places
  readonly #buoys: Buoys
  readonly #forecasts = new Map<string, Forecast | 'working' | 'failed'>()
  readonly #turns = new Turns()
  readonly #stopping = new AbortController()

  constructor({ platform, places, buoys }: { platform: Platform; places: Places; buoys: Buoys }) {
    this.#platform = platform
    this.#places = places
    this.#buoys = buoys
  }

  of(quake: QuakeFields): Outlook & { isochrones: Isochrone[] } {
    const { towns, ratings } = this.#places.get()
    const places = [...towns, ...this.#buoys.inUse().map(({ name, position }) => ({ name, position, areaId: null }))]
    const km = Math.round(Math.min(...towns.map(({ position }) => greatCircleKm(position, quake.position))))
    const rating = rate(quake, km, ratings)
    const origin = { position: quake.position, magnitude: quake.magnitude }
    const forecast = this.#forecast({ origin, places: places.map(({ position }) => position) }, rating === 'near')
    if (typeof forecast === 'string') return { rating, km, forecast, arrivals: [], isochrones: [] }
    const arrivals = places
      .flatMap(({ name, areaId }, index) => {
        const minutes = forecast.arrivals[index] ?? null
        return minutes === null ? [] : { name, areaId, at: quake.at + Math.floor(minutes) * MINUTE }
      })
      .sort((a, b) => a.at - b.at)
    const isReached = arrivals.some(({ areaId }) => areaId !== null)
    return {
      rating: isReached || rating === 'none' ? rating : 'information',
      km,
      forecast: isReached ? 'ready' : 'unreached',
      arrivals,
      isochrones: forecast.isochrones,
    }
  }

  stop(): Promise<void> {
    this.#stopping.abort()
    return this.#turns.take('routine', () => Promise.resolve())
  }

  #forecast(job: ForecastJob, isUrgent: boolean): Forecast | 'working' | 'failed' {
    const key = JSON.stringify(job)
    const known = this.#forecasts.get(key)
    // The ones in use are asked for every second, and so stay last.
    this.#forecasts.delete(key)
    this.#forecasts.set(key, known ?? 'working')
    if (known) return known
    for (const old of [...this.#forecasts.keys()].slice(0, -KEPT)) this.#forecasts.delete(old)
    const { log, changes } = this.#platform
    const { signal } = this.#stopping
    void this.#turns.take(isUrgent ? 'alert' : 'routine', async () => {
      const forecast = await runWorker<Forecast>(import.meta.url, 'forecast', job, signal).catch((error: unknown) => {
        if (!signal.aborted) log.error(error, 'Travel times could not be worked out')
        return 'failed' as const
      })
      this.#forecasts.set(key, forecast)
      changes.announce('tsunami')
    })
    return 'working'
  }
}
