import { SegmentedControl } from '@mantine/core'
import type { ReactNode } from 'react'
import { useLocation } from 'wouter'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { optionsOf } from '../../ui/options.ts'
import { Page } from '../../ui/Page.tsx'
import { ReceiverView } from '../modem/ReceiverView.tsx'
import { SelfTestView } from '../modem/SelfTestView.tsx'
import { Streams } from './Streams.tsx'

/** `/television/TAB` */
export function TelevisionPage(): ReactNode {
  const t = useT()
  const [location, navigate] = useLocation()
  const names = (['streams', 'receiver', 'test'] as const).slice(0, useSession().can('outputs.test') ? 3 : 2)
  const tab = names.find((name) => name === location.split('/')[2]) ?? 'streams'
  const tabs = (
    <SegmentedControl
      size="xs"
      data={optionsOf(names, (name) => t(`tvTab.${name}`))}
      value={tab}
      onChange={(name) => navigate(`/television/${name}`)}
    />
  )
  if (tab === 'streams') return <Streams tabs={tabs} />
  return (
    <Page title={t('nav.television')} help="television" badges={tabs}>
      {tab === 'receiver' ? <ReceiverView /> : <SelfTestView />}
    </Page>
  )
}
