import { Button, SegmentedControl } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { optionsOf } from '../../ui/options.ts'
import { Page } from '../../ui/Page.tsx'
import { BuoyList } from '../buoys/BuoyList.tsx'
import { RoutingView } from '../routing/RoutingView.tsx'
import { SirenBoard } from '../sirens/SirenBoard.tsx'
import { DetectionNotices } from './Detections.tsx'
import { LinkPlanner } from './LinkPlanner.tsx'
import { QuakeDialog } from './QuakeDialog.tsx'
import { useWatchSetup } from './queries.ts'
import { Watch } from './Watch.tsx'
import { WatchSettingsDialog } from './WatchSettingsDialog.tsx'

const VIEWS = { watch: Watch, buoys: BuoyList, sirens: SirenBoard, routes: RoutingView, planner: LinkPlanner }
const TABS = Object.keys(VIEWS) as (keyof typeof VIEWS)[]

/** `/tsunami/TAB` */
export function TsunamiPage(): ReactNode {
  const t = useT()
  const { can } = useSession()
  const [location, navigate] = useLocation()
  const setup = useWatchSetup()
  const [dialog, show] = useState<ReactNode>()
  const close = (): void => show(undefined)
  const tab = TABS.find((name) => name === location.split('/')[2]) ?? 'watch'
  const View = VIEWS[tab]

  const chooser = (
    <SegmentedControl
      size="xs"
      data={optionsOf(TABS, (name) => t(`tsunamiTab.${name}`))}
      value={tab}
      onChange={(name) => navigate(`/tsunami/${name}`)}
    />
  )
  const actions = (
    <>
      {can('station.configure') && setup && (
        <Button variant="default" onClick={() => show(<WatchSettingsDialog setup={setup} onClose={close} />)}>
          {t('common.settings')}
        </Button>
      )}
      {can('tsunami.operate') && (
        <Button onClick={() => show(<QuakeDialog onClose={close} />)}>{t('quake.type')}</Button>
      )}
    </>
  )
  return (
    <Page title={t('nav.tsunami')} help="tsunami" badges={chooser} actions={actions}>
      <DetectionNotices />
      <View />
      {dialog}
    </Page>
  )
}
