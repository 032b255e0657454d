import { Text, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { Page, Panel } from '../../ui/Page.tsx'
import { useAlarms, useHoldText } from '../alarms/queries.ts'
import { LiveAlerts } from '../alerts/LiveAlerts.tsx'
import { OpenIncidents } from '../incidents/OpenIncidents.tsx'
import { DutyLog } from './DutyLog.tsx'

export function ShiftPage(): ReactNode {
  const t = useT()
  const { station } = useSession()
  return (
    <Page title={t('shift.title')} help="shift">
      <div className="columns" style={{ gridTemplateColumns: 'repeat(3, minmax(0, 1fr))' }}>
        <div className="columns" style={{ gridTemplateRows: 'fit-content(60%) minmax(0, 1fr)' }}>
          <LiveAlerts />
          <HeldAlarms />
        </div>
        <Panel label={t('incidents.open')}>
          <OpenIncidents exercise={station.mode === 'exercise'} />
        </Panel>
        <DutyLog />
      </div>
    </Page>
  )
}

function HeldAlarms(): ReactNode {
  const t = useT()
  const holdText = useHoldText()
  const held = useAlarms().data?.flatMap(({ key, message, hold }) => (hold ? { key, message, hold } : []))
  return (
    <Panel label={t('shift.heldAlarms')}>
      <Title order={2}>{t('shift.heldAlarms')}</Title>
      {held?.length === 0 && <Text c="dimmed">{t('shift.noneHeld')}</Text>}
      {held?.map(({ key, message, hold }) => (
        <Link key={key} href="/alarms" className="card-link">
          <Text fw={600}>{t(message)}</Text>
          <Text c="dimmed">{holdText(hold)}</Text>
        </Link>
      ))}
    </Panel>
  )
}
