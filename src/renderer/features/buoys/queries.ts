import { api, useLive, type Answers } from '../../app/api.ts'
import { useSession } from '../../app/session.ts'

export type BuoyRow = Answers['buoys']['list'][number]
export type SeaRecord = Answers['buoys']['records'][number]

/** With the state of the station's mode, unless the other is asked for. */
export function useBuoys(side?: boolean): BuoyRow[] | undefined {
  const { mode } = useSession().station
  const exercise = side ?? mode === 'exercise'
  // Silence changes no record, and is told by its alarm.
  return useLive(['buoys', 'alarms'], ['buoys', exercise], () => api.buoys.list.query({ exercise })).data
}

export function useRecords(): SeaRecord[] {
  return useLive(['buoys'], ['sea-records'], () => api.buoys.records.query()).data ?? []
}
