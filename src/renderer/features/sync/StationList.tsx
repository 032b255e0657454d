import { Group } from '@mantine/core'
import { IconArrowsExchange, IconBan, IconCircleCheck, IconHistory, IconQuestionMark } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { DAY, MINUTE } from '../../../shared/time.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { DataList, RowButton, TwoLines, type Column } from '../../ui/DataList.tsx'
import { ReasonDialog } from '../../ui/Dialog.tsx'
import { downloadFrom } from '../../ui/download.ts'
import { Mark, Notice } from '../../ui/Notice.tsx'
import { formatMinutes, useTime } from '../../ui/time.ts'
import { useTerritoryName } from '../areas/queries.ts'
import type { Peer } from './queries.ts'

const LOOKS = {
  upToDate: { tone: 'good', icon: IconCircleCheck },
  matched: { tone: 'quiet', icon: IconHistory },
  pending: { tone: 'warn', icon: IconArrowsExchange },
  neverHeard: { tone: 'quiet', icon: IconQuestionMark },
  revoked: { tone: 'quiet', icon: IconBan },
} as const

export function saveBundle(ownName: string, to?: Pick<Peer, 'id' | 'name'>): Promise<void> {
  const name = [ownName, to?.name, new Date().toISOString().slice(0, 16).replace(':', '')].filter(Boolean).join(' - ')
  return downloadFrom(`/bundles/${to?.id ?? 'all'}`, `${name}.atalaya-bundle`)
}

interface StationListProps {
  stations: Peer[]
  mayRevoke: boolean
  onExport: ((to: Peer) => void) | undefined
}

export function StationList({ stations, mayRevoke, onExport }: StationListProps): ReactNode {
  const t = useT()
  const time = useTime()
  const territoryName = useTerritoryName()
  const [revoking, setRevoking] = useState<Peer>()
  const scopeOf = ({ jurisdiction, isCentre }: Peer): string =>
    isCentre ? t('network.centre') : territoryName(jurisdiction)
  const pendingOf = ({ state, toSend, toReceive, missingFiles }: Peer): string =>
    state !== 'pending'
      ? ''
      : [
          toSend > 0 && t('network.toSend', { total: toSend }),
          toReceive > 0 && t('network.toReceive', { total: toReceive }),
          missingFiles > 0 && t('network.theyLackFiles', { total: missingFiles }),
        ]
          .filter(Boolean)
          .join(' · ') || t('network.differs')
  const heardOf = ({ isLive, heardAt }: Peer): string =>
    isLive ? t('network.live') : heardAt === null ? '' : time.short(heardAt)
  const spanOf = (minutes: number): string =>
    minutes * MINUTE < 2 * DAY
      ? formatMinutes(t, minutes)
      : t('network.days', { total: Math.round((minutes * MINUTE) / DAY) })
  const clockOf = ({ skewMinutes }: Peer): string =>
    skewMinutes === 0
      ? ''
      : t(skewMinutes > 0 ? 'network.ahead' : 'network.behind', { by: spanOf(Math.abs(skewMinutes)) })

  const columns: Column<Peer>[] = [
    {
      title: t('nav.station'),
      width: '1.5fr',
      value: ({ name }) => name,
      show: (peer) => <TwoLines first={peer.name} second={scopeOf(peer)} />,
    },
    {
      title: t('common.state'),
      width: '130px',
      value: ({ state }) => t(`peerState.${state}`),
      show: ({ state }) => <Mark {...LOOKS[state]}>{t(`peerState.${state}`)}</Mark>,
    },
    { title: t('network.pending'), width: '1.8fr', value: pendingOf },
    {
      title: t('network.matchedAt'),
      width: '130px',
      value: ({ matchedAt }) => (matchedAt === null ? '' : time.short(matchedAt)),
    },
    {
      title: t('network.heardAt'),
      width: '1.2fr',
      value: heardOf,
      show: (peer) => <TwoLines first={heardOf(peer)} second={clockOf(peer)} />,
    },
    {
      title: t('common.actions'),
      width: '200px',
      show: (peer) => (
        <Group gap={6} wrap="nowrap">
          {onExport && peer.state !== 'revoked' && (
            <RowButton label={t('network.exportFor')} onClick={() => onExport(peer)} />
          )}
          {mayRevoke && peer.mayRevoke && <RowButton label={t('network.revoke')} onClick={() => setRevoking(peer)} />}
        </Group>
      ),
    },
  ]
  return (
    <>
      <DataList
        name={t('network.stations')}
        rows={stations}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('network.noStations')}
      />
      {revoking && (
        <ReasonDialog
          title={revoking.name}
          act={t('network.revoke')}
          submit={(reason) => api.sync.revoke.mutate({ seatId: revoking.id, reason })}
          onClose={() => setRevoking(undefined)}
        >
          <Notice tone="warn">{t('network.revokeHint')}</Notice>
        </ReasonDialog>
      )}
    </>
  )
}
