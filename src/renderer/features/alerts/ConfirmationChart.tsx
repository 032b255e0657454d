import { Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { Area, AreaChart, CartesianGrid, ResponsiveContainer, XAxis, YAxis } from 'recharts'
import { SECOND } from '../../../shared/time.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { INK, TICK } from '../../ui/Bars.tsx'
import type { MessageView } from './queries.ts'

/** How many targets had confirmed, second by second. The top of the chart is all of them. */
export function ConfirmationChart({ deliveries }: { deliveries: MessageView['deliveries'] }): ReactNode {
  const t = useT()
  const number = new Intl.NumberFormat(useLanguage(), { maximumFractionDigits: 2 })
  const delays = deliveries
    .flatMap(({ confirmedAt, queuedAt }) => (confirmedAt === null ? [] : (confirmedAt - queuedAt) / SECOND))
    .sort((a, b) => a - b)
  const end = Math.ceil((delays.at(-1) ?? 0) + 0.01)
  const points = [0, ...delays, end].map((seconds, index) => ({ seconds, confirmed: Math.min(index, delays.length) }))
  return (
    <div className="panel" style={{ flex: 'none', padding: '6px 12px 0' }}>
      <Text size="xs" c="dimmed" fw={600}>
        {t('board.chart')}
      </Text>
      <ResponsiveContainer height={88}>
        <AreaChart data={points} margin={{ top: 8, right: 16, bottom: 0, left: 0 }} accessibilityLayer={false}>
          <CartesianGrid stroke="var(--line)" vertical={false} />
          <XAxis
            dataKey="seconds"
            type="number"
            domain={[0, end]}
            height={24}
            tick={TICK}
            tickFormatter={(seconds: number) => `${number.format(seconds)} s`}
            stroke="var(--line)"
          />
          <YAxis
            domain={[0, deliveries.length]}
            ticks={[0, deliveries.length]}
            interval={0}
            width={32}
            tick={TICK}
            stroke="var(--line)"
          />
          <Area
            dataKey="confirmed"
            type="stepAfter"
            stroke={INK}
            fill={INK}
            fillOpacity={0.15}
            isAnimationActive={false}
          />
        </AreaChart>
      </ResponsiveContainer>
    </div>
  )
}
