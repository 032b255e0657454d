import { useQueries, type UseQueryResult } from '@tanstack/react-query'
import { SEVERITIES } from '../../../protocols/cap/model.ts'
import { MAX_CAP_BYTES, MAX_CAP_MEGABYTES } from '../../../shared/alerts/content.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { api, useLive, type Answers } from '../../app/api.ts'
import { SEVERITY_COLOURS } from '../../app/theme.ts'
import type { Zone } from '../../map/style.ts'
import { base64Of } from '../../ui/files.ts'

export type MessageRow = Answers['alerts']['list'][number]
export type MessageView = Answers['alerts']['view']
export type Preview = Answers['alerts']['preview']
export type Progress = Answers['alerts']['onAir'][number]['progress']
export type Template = Answers['alerts']['templates'][number]

export function useMessageList(): UseQueryResult<MessageRow[]> {
  return useLive(['alerts', 'accounts'], ['messages'], () => api.alerts.list.query())
}

export function useOnAir(): UseQueryResult<Answers['alerts']['onAir']> {
  return useLive(['alerts', 'accounts'], ['on-air'], () => api.alerts.onAir.query())
}

export function useMessage(id: string): UseQueryResult<MessageView> {
  return useLive(['alerts', 'accounts'], ['message', id], () => api.alerts.view.query({ id }))
}

/** A revision's content never changes, and it can be megabytes, so it is fetched once. */
export function useContent({
  id,
  revision,
}: Pick<MessageRow, 'id' | 'revision'>): UseQueryResult<Answers['alerts']['content']> {
  return useLive([], ['content', id, revision], () => api.alerts.content.query({ id }))
}

export function usePreview(id: string): UseQueryResult<Preview> {
  return useLive(['alerts', 'outputs', 'accounts', 'inbox'], ['preview', id], () => api.alerts.preview.query({ id }))
}

export function useTemplates(exercise: boolean): UseQueryResult<Template[]> {
  return useLive(['templates'], ['templates', exercise], () => api.alerts.templates.query({ exercise }))
}

export function useSavedAreas(): Answers['stock']['areas'] {
  return useLive(['templates', 'accounts'], ['saved-areas'], () => api.stock.areas.query()).data ?? []
}

export function capFileAsBase64(file: File): Promise<string> {
  if (file.size > MAX_CAP_BYTES) throw new Refusal('cap.tooLarge', { megabytes: MAX_CAP_MEGABYTES })
  return base64Of(file)
}

export function useZones(messages: MessageRow[]): Zone[] {
  // The gravest is drawn last, and so on top.
  const ordered = messages.toSorted(
    (a, b) => SEVERITIES.indexOf(b.summary.severity) - SEVERITIES.indexOf(a.summary.severity),
  )
  return useQueries({
    queries: ordered.map(({ id, revision, summary }) => ({
      queryKey: ['zone', id, revision],
      queryFn: async (): Promise<Zone> => ({
        id,
        label: summary.event,
        colour: SEVERITY_COLOURS[summary.severity].fill,
        rings: await api.alerts.shapes.query({ id }),
      }),
      staleTime: Infinity,
    })),
    combine: loaded,
  })
}

function loaded(results: UseQueryResult<Zone>[]): Zone[] {
  return results.flatMap(({ data }) => data ?? [])
}
