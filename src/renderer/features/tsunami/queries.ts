import { api, useLive, type Answers } from '../../app/api.ts'

export type WatchSetup = Answers['tsunami']['settings']
export type QuakeRow = Answers['tsunami']['quakes'][number]
export type RatedQuake = NonNullable<Answers['tsunami']['recordOutlook']>
export type Detection = Answers['tsunami']['detections'][number]
export type ReplayState = Answers['tsunami']['replay']

export function useWatchSetup(): WatchSetup | undefined {
  return useLive(['tsunami'], ['tsunami-settings'], () => api.tsunami.settings.query()).data
}

export function useQuakes(): QuakeRow[] {
  return useLive(['tsunami'], ['quakes'], () => api.tsunami.quakes.query()).data ?? []
}

export function useReplay(): ReplayState {
  return useLive(['tsunami', 'profile'], ['replay'], () => api.tsunami.replay.query()).data ?? null
}
