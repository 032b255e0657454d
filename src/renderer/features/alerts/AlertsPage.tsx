import { Button } from '@mantine/core'
import { IconPlus } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { DataList, TwoLines, type Column } from '../../ui/DataList.tsx'
import { Page, Waiting } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { RealityBadge, SeverityBadge, StandingMark, standingOf } from './marks.tsx'
import { useMessageList, type MessageRow } from './queries.ts'

const PRESSING_FIRST = ['draft', 'active', 'submitted']

export function AlertsPage(): ReactNode {
  const t = useT()
  const time = useTime()
  const [, navigate] = useLocation()
  const { data: messages, error } = useMessageList()
  const instant = (title: string, of: (row: MessageRow) => number | null): Column<MessageRow> => {
    const format = (row: MessageRow, as: (at: number) => string): string =>
      [of(row)].map((at) => (at === null ? '' : as(at))).join()
    return { title, width: '100px', value: (row) => format(row, time.sortable), show: (row) => format(row, time.short) }
  }
  const columns: Column<MessageRow>[] = [
    {
      title: t('common.state'),
      width: '145px',
      value: (row) => t(`standing.${standingOf(row)}`),
      show: (row) => <StandingMark message={row} />,
    },
    {
      title: t('alerts.type'),
      width: '92px',
      value: ({ exercise }) => t(exercise ? 'alerts.exercise' : 'alerts.real'),
      show: ({ exercise }) => <RealityBadge exercise={exercise} />,
    },
    {
      title: t('cap.headline'),
      width: '2.4fr',
      value: ({ summary }) => summary.headline,
      show: ({ summary, author }) => <TwoLines first={summary.headline || t('alerts.untitled')} second={author} />,
    },
    { title: t('cap.area'), width: '1.3fr', value: ({ summary }) => summary.place },
    {
      title: t('cap.severity'),
      width: '108px',
      value: ({ summary }) => t(`severity.${summary.severity}`),
      show: ({ kind, summary }) => !isClosing(kind) && <SeverityBadge severity={summary.severity} />,
    },
    instant(t('common.time'), ({ changedAt }) => changedAt),
    instant(t('alerts.expires'), ({ expiresAt }) => expiresAt),
    { title: t('alerts.number'), width: '110px', value: ({ number }) => number ?? '' },
  ]
  const rows = messages?.toSorted(
    (a, b) => PRESSING_FIRST.indexOf(standingOf(b)) - PRESSING_FIRST.indexOf(standingOf(a)),
  )
  const actions = (
    <>
      <Button component={Link} href="/alerts/check" variant="default">
        {t('check.title')}
      </Button>
      <NewAlertButton />
    </>
  )
  return (
    <Page title={t('nav.alerts')} help="alerts" actions={actions}>
      {rows ? (
        <DataList
          name={t('nav.alerts')}
          rows={rows}
          keyOf={({ id }) => id}
          columns={columns}
          empty={t('alerts.empty')}
          rowHeight={50}
          onOpen={({ id }) => navigate(`/alerts/${id}`)}
        />
      ) : (
        <Waiting error={error} />
      )}
    </Page>
  )
}

export function NewAlertButton(): ReactNode {
  const t = useT()
  return (
    useSession().can('alerts.write') && (
      <Button component={Link} href="/alerts/new" title="Alt+N" leftSection={<IconPlus size={16} />}>
        {t('alerts.new')}
      </Button>
    )
  )
}
