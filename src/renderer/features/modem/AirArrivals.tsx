import { Anchor, Group, Text, Title } from '@mantine/core'
import { useMemo, type ReactNode } from 'react'
import { Link } from 'wouter'
import { api, useLive } from '../../app/api.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { SEVERITY_COLOURS } from '../../app/theme.ts'
import { MapView } from '../../map/MapView.tsx'
import { Panel } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { InboundStanding, titleOf } from '../inbox/marks.tsx'
import { SignatureMark } from '../signatures/SignatureMark.tsx'

/** The alerts that have come by television: where they apply, and whether to believe them. */
export function AirArrivals(): ReactNode {
  const t = useT()
  const language = useLanguage()
  const time = useTime()
  const { data } = useLive(['inbox', 'keys'], ['air-arrivals'], () => api.modem.arrivals.query())
  const zones = useMemo(
    () =>
      (data ?? []).flatMap(({ row, rings }) =>
        row.standing === 'live'
          ? { id: row.id, label: titleOf(row, t, language), colour: SEVERITY_COLOURS[row.summary.severity].fill, rings }
          : [],
      ),
    [data, t, language],
  )
  return (
    <div className="columns" style={{ gridTemplateRows: 'minmax(0, 2fr) minmax(0, 3fr)' }}>
      <Panel label={t('modem.arrivals')}>
        <Title order={2}>{t('modem.arrivals')}</Title>
        {data?.length === 0 && <Text c="dimmed">{t('modem.noArrivals')}</Text>}
        {data?.map(({ row }) => (
          <div key={row.id}>
            <Anchor component={Link} href={`/inbox/${row.id}`} fw={600}>
              {titleOf(row, t, language)}
            </Anchor>
            <Group gap="0 12px">
              <InboundStanding row={row} />
              {row.standing !== 'unreadable' && (
                <SignatureMark state={row.summary.signature.state} isDoubtful={row.isDoubtful} />
              )}
              <Text size="xs" c="dimmed">
                {row.sender} · {time.short(row.receivedAt)}
              </Text>
            </Group>
          </div>
        ))}
      </Panel>
      <MapView zones={zones} focus={zones.map(({ id }) => id).join()} />
    </div>
  )
}
