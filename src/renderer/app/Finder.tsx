import { Spotlight, type SpotlightActionData } from '@mantine/spotlight'
import { IconSearch } from '@tabler/icons-react'
import { useDebouncedValue } from '@mantine/hooks'
import { useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import { listingOf, REPORT_NAMES } from '../../shared/reports/request.ts'
import { matches } from '../../shared/text.ts'
import { useMessageList } from '../features/alerts/queries.ts'
import { useOutputs } from '../features/equipment/queries.ts'
import { useContacts } from '../features/directory/queries.ts'
import { useTypeName } from '../features/incidents/queries.ts'
import { pathOf, useFleet } from '../features/radio/queries.ts'
import { reportPath } from '../features/reports/links.tsx'
import { api } from './api.ts'
import { openWallDisplay } from './desktop.ts'
import { useT } from './i18n.ts'
import { PAGES } from './pages.ts'
import { useSession } from './session.ts'

/** Ctrl+K: any page, action or record. */
export function Finder(): ReactNode {
  const t = useT()
  const { can, station } = useSession()
  const [, navigate] = useLocation()
  const { data: messages = [] } = useMessageList()
  const { data: outputs = [] } = useOutputs()
  const link = (id: string, label: string, path: string, description?: string): SpotlightActionData => ({
    id,
    label,
    description,
    onClick: () => navigate(path),
  })

  const [typed, setTyped] = useState('')
  const [search] = useDebouncedValue(typed.trim(), 200)
  const exercise = station.mode === 'exercise'
  const typeName = useTypeName()
  const contacts = useContacts()
  const { radios = [], lists = [] } = useFleet() ?? {}
  const { data: found } = useQuery({
    queryKey: ['found-incidents', exercise, search],
    queryFn: () => api.incidents.page.query({ exercise, search }),
    enabled: search.length > 1,
  })
  const { data: shelters = [] } = useQuery({
    queryKey: ['found-shelters'],
    queryFn: async () => (await api.shelters.list.query({})).rows,
    enabled: search.length > 1,
  })
  const incidents =
    found?.rows.map(({ id, code, typeId, address }) =>
      link(id, `${typeName(typeId)} · ${address}`, `/incidents/${id}`, code),
    ) ?? []

  const actions = [
    ...(can('incidents.register') ? [link('new-incident', t('incidents.new'), '/incidents/new', 'Alt+I')] : []),
    ...(can('alerts.write') ? [link('new-alert', t('alerts.new'), '/alerts/new', 'Alt+N')] : []),
    ...PAGES.filter(({ needs }) => can(needs)).map(({ path, title }) => link(path, t(title), path)),
    ...(can('exercise.start') ? [link('drills', t('drills.title'), '/station/drills')] : []),
    { id: 'wall', label: t('nav.wall'), onClick: openWallDisplay },
    ...messages.map(({ id, number, summary }) =>
      link(
        id,
        summary.headline || t('alerts.untitled'),
        `/alerts/${id}`,
        [number, summary.event, summary.place].filter(Boolean).join(' · '),
      ),
    ),
    ...contacts
      .filter(({ enabled }) => enabled)
      .map(({ id, name, post, phone }) => link(id, name, '/directory', [post, phone].filter(Boolean).join(' · '))),
    ...shelters.map(({ id, name, code }) => link(id, name, `/shelters/${id}`, code)),
    ...REPORT_NAMES.filter((name) => can(listingOf(name).needs ?? 'reports.read')).map((name) =>
      link(
        name,
        t(`reportName.${name}`),
        name === 'situation' ? '/reports' : reportPath({ name, filter: {} }),
        t('nav.reports'),
      ),
    ),
    ...radios.map(({ id, name, ssi }) => link(id, name, pathOf({ ssi }), `${t('nav.radio')} · ${ssi}`)),
    ...lists.map(({ id, name, kind }) => link(id, name, pathOf({ listId: id }), t(`listKind.${kind}`))),
    ...outputs.map(({ id, name }) => link(id, name, '/equipment', t('nav.equipment'))),
  ]
  return (
    <Spotlight
      actions={actions}
      filter={(query) => [
        ...actions.filter(({ label = '', description = '' }) => matches(`${label} ${description}`, query)),
        ...incidents,
      ]}
      query={typed}
      onQueryChange={setTyped}
      limit={9}
      tagsToIgnore={[]}
      nothingFound={t('list.noMatch')}
      searchProps={{
        leftSection: <IconSearch size={18} />,
        placeholder: t('frame.findAnything'),
        'aria-label': t('frame.findAnything'),
      }}
    />
  )
}
