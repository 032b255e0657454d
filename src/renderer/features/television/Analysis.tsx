import { Group, Stack, Table, Text, Title } from '@mantine/core'
import { IconAlertTriangle, IconAlertTriangleFilled, IconCircleCheck, IconCircleMinus } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { StreamReport } from '../../../protocols/isdb/report.ts'
import { formatAreaCode } from '../../../shared/channels/television.ts'
import { hexId } from '../../../shared/stream-names.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { Mark } from '../../ui/Notice.tsx'
import { Panel } from '../../ui/Page.tsx'
import { StreamTree } from './StreamTree.tsx'

const ERRORS = ['sync', 'transport', 'continuity', 'crc', 'malformed', 'pcrGaps', 'pcrJumps'] as const
const MOST_PIDS = 100

/** What a viewer would see, what the stream holds, and how it measures. */
export function Analysis({
  report,
  isLive,
  signal,
  children,
}: {
  report: StreamReport
  isLive: boolean
  /** Of our own transmitter. */
  signal?: ReactNode
  children: ReactNode
}): ReactNode {
  const t = useT()
  // A recording may end after its screen was cleared.
  const rows = isLive || report.screen.length > 0 ? report.screen : report.texts.slice(0, 1)
  return (
    <div className="columns" style={{ gridTemplateColumns: 'minmax(0, 5fr) minmax(0, 5fr) minmax(0, 4fr)' }}>
      <Panel label={t('tv.receiver')}>
        <Title order={2}>{t('tv.receiver')}</Title>
        <Screen rows={rows} report={report} isLive={isLive} />
        <Text size="xs" c="dimmed">
          {t(`ewbs.flag.${report.transmission ? (report.transmission.flag ? 'up' : 'down') : 'absent'}`)}
        </Text>
        {children}
        {!isLive &&
          report.texts.length > 1 &&
          report.texts.map((text) => (
            <Text key={text} size="xs">
              {text}
            </Text>
          ))}
      </Panel>
      <Panel label={t('tv.contents')}>
        {signal}
        <Title order={2}>{t('tv.contents')}</Title>
        <StreamTree report={report} />
      </Panel>
      <Panel label={t('tv.rates')}>
        <Title order={2}>{t(isLive ? 'tv.errorsSinceChange' : 'tv.errors')}</Title>
        <Errors errors={report.errors} />
        <Title order={2}>{t('tv.rates')}</Title>
        <Rates report={report} />
      </Panel>
    </div>
  )
}

/** A mock television, and the emergency signals under it. */
export function Screen({ rows, report, isLive }: { rows: string[]; report: StreamReport; isLive: boolean }): ReactNode {
  const t = useT()
  return (
    <Stack gap={6}>
      <div className="tv-set">
        {rows.length > 0 ? <div className="tv-screen">{rows.join('\n')}</div> : t('tv.noText')}
      </div>
      <Signals report={report} isLive={isLive} />
    </Stack>
  )
}

function Signals({ report: { ewbs, tables }, isLive }: { report: StreamReport; isLive: boolean }): ReactNode {
  const t = useT()
  const shown = ewbs.filter(({ isOnAir }) => isOnAir || !isLive)
  const alike = Map.groupBy(shown, ({ started, level, areas, isOnAir }) => [started, level, areas, isOnAir].join())
  return (
    <>
      {/* With no table read, nothing is known either way. */}
      {shown.length === 0 && tables.length > 0 && (
        <Mark tone="quiet" icon={IconCircleMinus}>
          {t('ewbs.none')}
        </Mark>
      )}
      {[...alike].map(
        ([key, [signal, ...others]]) =>
          signal && (
            <div key={key}>
              <Mark tone={signal.started && signal.isOnAir ? 'bad' : 'warn'} icon={IconAlertTriangleFilled}>
                {t(!signal.started ? 'ewbs.test' : signal.isOnAir ? 'ewbs.onAir' : 'ewbs.ended')}
              </Mark>
              <Text>
                {t('ewbs.facts', {
                  level: signal.level,
                  services: [signal, ...others].map(({ serviceId }) => hexId(serviceId)).join(', '),
                  codes: signal.areas.map(formatAreaCode).join(', '),
                })}
              </Text>
            </div>
          ),
      )}
    </>
  )
}

function Errors({ errors }: Pick<StreamReport, 'errors'>): ReactNode {
  const t = useT()
  const found = ERRORS.filter((kind) => errors[kind] > 0)
  return (
    <Group gap="2px 14px">
      {found.length === 0 && (
        <Mark tone="good" icon={IconCircleCheck}>
          {t('streamError.none')}
        </Mark>
      )}
      {found.map((kind) => (
        <Mark key={kind} tone="warn" icon={IconAlertTriangle}>
          {t(`streamError.${kind}`)}: {errors[kind]}
        </Mark>
      ))}
    </Group>
  )
}

function Rates({ report: { pids, packets, packetSize, kbps } }: { report: StreamReport }): ReactNode {
  const t = useT()
  const whole = new Intl.NumberFormat(useLanguage(), { maximumFractionDigits: 0 })
  if (packetSize === null) return <Text c="dimmed">{t('tv.noPackets')}</Text>
  return (
    <Table verticalSpacing={2} horizontalSpacing={4} aria-label={t('tv.rates')}>
      <Table.Thead>
        <Table.Tr fz="xs" c="dimmed">
          <Table.Th>PID</Table.Th>
          <Table.Th>{t('tv.use')}</Table.Th>
          <Table.Th ta="right">{kbps === null ? t('tv.packets') : 'kbit/s'}</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {pids.slice(0, MOST_PIDS).map((row) => (
          <Table.Tr key={row.pid}>
            <Table.Td>
              {hexId(row.pid)}{' '}
              <Text span size="xs" c="dimmed">
                ({row.pid})
              </Text>
            </Table.Td>
            <Table.Td>{t(`pidUse.${row.use}`)}</Table.Td>
            <Table.Td ta="right">{whole.format(row.kbps ?? row.packets)}</Table.Td>
          </Table.Tr>
        ))}
        <Table.Tr fw={600}>
          <Table.Td colSpan={2}>{t('tv.total', { bytes: packetSize })}</Table.Td>
          <Table.Td ta="right">{whole.format(kbps ?? packets)}</Table.Td>
        </Table.Tr>
      </Table.Tbody>
    </Table>
  )
}
