import { Button, Checkbox } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import { api, useLive } from '../../app/api.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { DataList, TwoLines, type Column } from '../../ui/DataList.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Page, Waiting } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { useTime } from '../../ui/time.ts'
import { SeverityBadge } from '../alerts/marks.tsx'
import { capFileAsBase64 } from '../alerts/queries.ts'
import { SignatureMark } from '../signatures/SignatureMark.tsx'
import { InboundStanding, StatusBadge, titleOf, type Inbound, type InboxRow } from './marks.tsx'

function weight(row: InboxRow): number {
  if (row.standing !== 'live') return 0
  return 1 + Number(row.isOurs) + Number(row.isOurs && row.summary.status === 'Actual')
}

export function InboxPage(): ReactNode {
  const t = useT()
  const time = useTime()
  const language = useLanguage()
  const [, navigate] = useLocation()
  const { can } = useSession()
  const [onlyOurs, setOnlyOurs] = useState(false)
  const { data: all, error } = useLive(['inbox', 'keys', 'sources'], ['inbox'], () => api.inbox.list.query())
  const add = useAction(async (file: File) => {
    const added = await api.inbox.addFile.mutate({ name: file.name, base64: await capFileAsBase64(file) })
    if (added.length === 1) navigate(`/inbox/${added[0]?.id ?? ''}`)
    return added
  })

  const column = (
    title: string,
    width: string,
    value: (row: Inbound) => string,
    show?: (row: Inbound) => ReactNode,
  ): Column<InboxRow> => ({
    title,
    width,
    value: (row) => (row.standing === 'unreadable' ? '' : value(row)),
    ...(show && { show: (row) => row.standing !== 'unreadable' && show(row) }),
  })
  const columns: Column<InboxRow>[] = [
    {
      title: t('common.state'),
      width: '112px',
      value: ({ standing }) => t(`inbox.standing.${standing}`),
      show: (row) => <InboundStanding row={row} />,
    },
    column(
      t('alerts.type'),
      '96px',
      ({ summary }) => t(`inbox.status.${summary.status}`),
      ({ summary }) => <StatusBadge status={summary.status} />,
    ),
    {
      title: t('cap.headline'),
      width: '2.4fr',
      value: (row) => `${titleOf(row, t, language)} · ${row.sender}`,
      show: (row) => (
        <TwoLines
          first={titleOf(row, t, language)}
          second={row.standing === 'unreadable' ? t(row.summary.problem) : row.sender}
        />
      ),
    },
    column(
      t('cap.area'),
      '1.3fr',
      ({ summary }) => summary.wording[language].place,
      ({ summary, isOurs }) => (
        <TwoLines first={summary.wording[language].place} second={isOurs ? t('inbox.ours') : ''} />
      ),
    ),
    column(
      t('cap.severity'),
      '108px',
      ({ summary }) => t(`severity.${summary.severity}`),
      ({ summary }) => summary.danger !== 'none' && <SeverityBadge severity={summary.severity} />,
    ),
    column(
      t('signature.title'),
      '150px',
      ({ summary }) => t(`signature.${summary.signature.state}`),
      ({ summary, isDoubtful }) => <SignatureMark state={summary.signature.state} isDoubtful={isDoubtful} />,
    ),
    {
      title: t('inbox.received'),
      width: '100px',
      value: ({ receivedAt }) => time.sortable(receivedAt),
      show: ({ receivedAt }) => time.short(receivedAt),
    },
  ]
  const rows = all
    ?.filter((row) => !onlyOurs || row.standing === 'unreadable' || row.isOurs)
    .sort((a, b) => weight(b) - weight(a))
  const actions = (
    <>
      <Button component={Link} href="/sources" variant="default">
        {t('nav.sources')}
      </Button>
      {can('alerts.handle') && <PickFile label={t('new.openFile')} loading={add.pending} onPick={add.run} />}
    </>
  )
  return (
    <Page title={t('nav.inbox')} help="inbox" actions={actions}>
      <Problems problems={add.problems} />
      {add.result && (
        <Notice tone="quiet">
          {t('inbox.added', { total: add.result.length, fresh: add.result.filter(({ isNew }) => isNew).length })}
        </Notice>
      )}
      {rows ? (
        <DataList
          name={t('nav.inbox')}
          rows={rows}
          keyOf={({ id }) => id}
          columns={columns}
          empty={t('inbox.empty')}
          rowHeight={50}
          toolbar={<Checkbox label={t('inbox.onlyOurs')} checked={onlyOurs} onChange={() => setOnlyOurs(!onlyOurs)} />}
          onOpen={({ id }) => navigate(`/inbox/${id}`)}
        />
      ) : (
        <Waiting error={error} />
      )}
    </Page>
  )
}
