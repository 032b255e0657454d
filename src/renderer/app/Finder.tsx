import { Spotlight, type SpotlightActionData } from '@mantine/spotlight'
import { IconSearch } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { useLocation } from 'wouter'
import { matches } from '../../shared/text.ts'
import { useMessageList } from '../features/alerts/queries.ts'
import { useOutputs } from '../features/equipment/queries.ts'
import { openWallDisplay } from './desktop.ts'
import { useT } from './i18n.ts'
import { PAGES } from './pages.ts'
import { useSession } from './session.ts'

/** Ctrl+K: any page, action or record. */
export function Finder(): ReactNode {
  const t = useT()
  const { can } = useSession()
  const [, navigate] = useLocation()
  const { data: messages = [] } = useMessageList()
  const { data: outputs = [] } = useOutputs()
  const link = (id: string, label: string, path: string, description?: string): SpotlightActionData => ({
    id,
    label,
    description,
    onClick: () => navigate(path),
  })

  const actions = [
    ...(can('alerts.write') ? [link('new-alert', t('alerts.new'), '/alerts/new', 'Alt+N')] : []),
    ...PAGES.filter(({ needs }) => can(needs)).map(({ path, title }) => link(path, t(title), path)),
    { id: 'wall', label: t('nav.wall'), onClick: openWallDisplay },
    ...messages.map(({ id, number, summary }) =>
      link(
        id,
        summary.headline || t('alerts.untitled'),
        `/alerts/${id}`,
        [number, summary.event, summary.place].filter(Boolean).join(' · '),
      ),
    ),
    ...outputs.map(({ id, name }) => link(id, name, '/equipment', t('nav.equipment'))),
  ]
  return (
    <Spotlight
      actions={actions}
      filter={(query) =>
        actions.filter(({ label = '', description = '' }) => matches(`${label} ${description}`, query))
      }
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
