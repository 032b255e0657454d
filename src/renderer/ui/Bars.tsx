import { Stack, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import { Bar, BarChart, LabelList, ResponsiveContainer, XAxis, YAxis } from 'recharts'
import { shorten } from '../../shared/text.ts'
import { useFigures } from './numbers.tsx'

export const TICK = { fill: 'var(--mantine-color-dimmed)', fontSize: 11 }
export const INK = 'var(--mantine-color-anchor)'

const ROW_HEIGHT = 22

/** Labelled horizontal bars. One with a limit is drawn against it, and what exceeds it stands out. */
export function Bars({
  title,
  bars,
}: {
  title: string
  bars: { label: string; value: number; limit?: number | null }[]
}): ReactNode {
  const write = useFigures()
  const data = bars.map(({ label, value, limit = null }) => ({
    label: shorten(label, 26),
    within: Math.min(value, limit ?? value),
    over: Math.max(0, value - (limit ?? value)),
    // Never quite nothing, or the bar would carry no label.
    free: Math.max(1e-9, (limit ?? 0) - value),
    text: limit === null ? write(value) : `${write(value)}/${write(limit)}`,
  }))
  const stacked = { stackId: 'all', isAnimationActive: false }
  return (
    <Stack gap={4} miw={0}>
      <Title order={3}>{title}</Title>
      <ResponsiveContainer height={ROW_HEIGHT * bars.length + 4}>
        <BarChart data={data} layout="vertical" margin={{ right: 70 }} barCategoryGap={4} accessibilityLayer={false}>
          <XAxis type="number" domain={[0, 'dataMax']} hide />
          <YAxis
            type="category"
            dataKey="label"
            width={164}
            interval={0}
            tick={{ ...TICK, width: 400 }}
            tickLine={false}
            stroke="var(--line)"
          />
          <Bar {...stacked} dataKey="within" fill={INK} />
          <Bar {...stacked} dataKey="over" fill="var(--bad)" />
          <Bar {...stacked} dataKey="free" fill="var(--line)">
            <LabelList dataKey="text" position="right" fill="var(--mantine-color-text)" fontSize={11} />
          </Bar>
        </BarChart>
      </ResponsiveContainer>
    </Stack>
  )
}
