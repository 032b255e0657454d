import { DAILY_EVENT_ID } from '../../../shared/incidents/records.ts'
import { nameIn } from '../../../shared/words/index.ts'
import { api, useLive, type Answers } from '../../app/api.ts'
import { useLanguage, useT } from '../../app/i18n.ts'

export type IncidentRow = Answers['incidents']['page']['rows'][number]
export type IncidentView = Answers['incidents']['view']
export type Item = IncidentView['items'][number]
export type WorkEvent = Answers['incidents']['events'][number]
export type CatalogueEntry = Answers['incidents']['catalogue'][number]

/** Newest first. */
export function useEvents(): WorkEvent[] {
  const t = useT()
  const { data: events = [] } = useLive(['catalogues', 'accounts'], ['events'], () => api.incidents.events.query())
  return events
    .map((event) =>
      event.id === DAILY_EVENT_ID && event.revision === 0 ? { ...event, name: t('events.daily') } : event,
    )
    .sort((a, b) => b.startsAt - a.startsAt)
}

export function useCatalogue(): CatalogueEntry[] {
  return useLive(['catalogues'], ['catalogue'], () => api.incidents.catalogue.query()).data ?? []
}

export function useTypeName(): (id: string | null) => string {
  const catalogue = useCatalogue()
  const language = useLanguage()
  return (id) =>
    nameIn(
      language,
      catalogue.find((each) => each.id === id),
    )
}
