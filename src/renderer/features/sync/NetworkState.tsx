import { Group, Text } from '@mantine/core'
import { IconCloudCheck, IconCloudOff, IconHourglass, IconUsb } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { api, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { Mark, Notice } from '../../ui/Notice.tsx'
import { useTime } from '../../ui/time.ts'
import type { NetworkStatus } from './queries.ts'

const HUB_LOOKS = {
  off: { tone: 'quiet', icon: IconUsb },
  connecting: { tone: 'quiet', icon: IconHourglass },
  connected: { tone: 'good', icon: IconCloudCheck },
  down: { tone: 'warn', icon: IconCloudOff },
} as const
const GAPS_SHOWN = 5

export function HubMark({ hub }: Pick<NetworkStatus, 'hub'>): ReactNode {
  return <Mark {...HUB_LOOKS[hub.state]}>{useT()(`hubState.${hub.state}`)}</Mark>
}

export function ImportResult({ result }: { result: Answers['sync']['importBundle'] }): ReactNode {
  const t = useT()
  const { from, added, repeated, files, refused, isWhole, missing, missingFiles } = result
  const isComplete = isWhole && refused + missing.length + missingFiles === 0
  return (
    <Notice tone={isComplete ? 'good' : 'warn'}>
      {t('network.imported', { from: from || '?', added, repeated, files })} {!isWhole && t('network.cutShort')}{' '}
      {refused > 0 && t('network.someRefused', { total: refused })} {isComplete && t('network.nothingMissing')}
    </Notice>
  )
}

/** Why this station is not whole, if it is not. */
export function Troubles({ status, mayDismiss }: { status: NetworkStatus; mayDismiss: boolean }): ReactNode {
  const t = useT()
  const time = useTime()
  const { hub, missing, missingFiles, waiting, refusals } = status
  const dismiss = useAction(({ reason, seatId }: NetworkStatus['refusals'][number]) =>
    api.sync.dismiss.mutate({ reason, seatId }),
  )
  const lacking = [
    ...missing
      .slice(0, GAPS_SHOWN)
      .map(({ station, from, to }) => t('network.gap', { station: station || '?', from, to })),
    missing.length > GAPS_SHOWN && t('network.moreGaps', { total: missing.length - GAPS_SHOWN }),
    missingFiles > 0 && t('network.filesMissing', { total: missingFiles }),
    waiting > 0 && t('network.waiting', { total: waiting }),
  ].filter(Boolean)
  return (
    <>
      {hub.state === 'down' && (
        <Notice tone="warn">
          {t('network.downSince', { time: time.short(hub.since) })} {t(hub.cause)}
        </Notice>
      )}
      {lacking.length > 0 && <Notice tone="warn">{lacking.join(' ')}</Notice>}
      {refusals.map((refused) => (
        <Notice key={refused.reason + refused.seatId} tone="bad">
          <Group gap={8}>
            <Text>
              {t('network.refused', { name: refused.name || '?', total: refused.total, time: time.short(refused.at) })}{' '}
              {t(`refusal.${refused.reason}`)}
            </Text>
            {mayDismiss && <RowButton label={t('network.dismiss')} onClick={() => dismiss.run(refused)} />}
          </Group>
        </Notice>
      ))}
    </>
  )
}
