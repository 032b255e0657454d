import { api, useLive, type Answers } from '../../app/api.ts'
import { useSession } from '../../app/session.ts'

export type BuoyRow = Answers['buoys']['list'][number]
export type SeaRecord = Answers['buoys']['records'][number]

/** With the state of the station's mode, unless the other is asked for. */
export function useBuoys(side?: boolean): BuoyRow[] | undefined {
  const isRehearsing = useIsRehearsing()
  const exercise = side ?? isRehearsing
  // Silence changes no record, and is told by its alarm.
  return useLive(['buoys', 'alarms'], ['buoys', exercise], () => api.buoys.list.query({ exercise })).data
}

export function useRecords(): SeaRecord[] {
  return useLive(['buoys'], ['sea-records'], () => api.buoys.records.query()).data ?? []
}

export function useDetections(): Answers['tsunami']['detections'] {
  return useLive(['tsunami', 'alerts', 'alarms'], ['detections'], () => api.tsunami.detections.query()).data ?? []
}

/** Whether to show the rehearsal's buoys and sirens. A real detection brings back the real ones. */
export function useIsRehearsing(): boolean {
  const { mode } = useSession().station
  return useDetections().every(({ exercise }) => exercise) && mode === 'exercise'
}
