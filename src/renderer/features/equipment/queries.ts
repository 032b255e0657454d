import type { UseQueryResult } from '@tanstack/react-query'
import { useMemo } from 'react'
import { mayCarry, type OutputFields } from '../../../shared/outputs.ts'
import { api, useLive, type Answers } from '../../app/api.ts'
import { stationNow } from '../../app/connection.ts'
import { useSession } from '../../app/session.ts'
import type { Site } from '../../map/style.ts'

import { useOnAir } from '../alerts/queries.ts'

export type OutputRow = Answers['equipment']['list'][number]

export function fieldsOf({ id, channel, name, mode, enabled, responsible, settings }: OutputRow): OutputFields {
  return { id, channel, name, mode, enabled, responsible, settings: settings ?? {} }
}

export function useOutputs(): UseQueryResult<OutputRow[]> {
  return useLive(['outputs'], ['outputs'], () => api.equipment.list.query())
}

/** The outputs that an alert started now would use, and the live ones for as long as a real alert is on air. */
export function useOutputsInUse(): OutputRow[] | undefined {
  const { data: outputs } = useOutputs()
  const { mode } = useSession().station
  const isRealOnAir = useOnAir().data?.some(({ exercise }) => !exercise) ?? false
  return useMemo(
    () =>
      outputs?.filter(
        (output) =>
          !output.isInput &&
          (mayCarry(output, mode === 'exercise', stationNow()) ||
            (isRealOnAir && mayCarry(output, false, stationNow()))),
      ),
    [outputs, mode, isRealOnAir],
  )
}

export function useSites(): Site[] {
  const outputs = useOutputsInUse()
  return useMemo(() => outputs?.flatMap(({ sites }) => sites) ?? [], [outputs])
}
