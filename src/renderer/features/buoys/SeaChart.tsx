import { Group, Text } from '@mantine/core'
import { useMemo, useState, type ReactNode } from 'react'
import {
  CartesianGrid,
  Line,
  LineChart,
  ReferenceArea,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts'
import { DAY, HOUR, MINUTE } from '../../../shared/time.ts'
import type { SeaEvent, Series } from '../../../shared/tsunami/sea.ts'
import { useT } from '../../app/i18n.ts'
import { INK, TICK } from '../../ui/Bars.tsx'
import { useTime } from '../../ui/time.ts'

export type Span = [from: number, to: number]

const DIM = 'var(--mantine-color-dimmed)'
const COLOURS: Record<SeaEvent['kind'], string> = {
  tsunami: 'var(--bad)',
  shaking: 'var(--warn)',
  spike: DIM,
  fault: 'var(--warn)',
}
const STEPS = [2, 5, 15, 30, 60, 180, 360, 720, 1440, 4320, 10_080, 43_200, 129_600].map((minutes) => minutes * MINUTE)
/** A line across a longer gap would pass for a calm sea. */
const GAP_MS = 40 * MINUTE
const MARGIN = { top: 4, right: 14, bottom: 0, left: 0 }
const LINE = { dot: false, activeDot: false, isAnimationActive: false } as const

/** The whole column above, and below it the tide-free level between the thresholds. Dragging zooms. */
export function SeaChart({
  series,
  span,
  onZoom,
}: {
  series: Series
  span: Span
  onZoom: (span: Span) => void
}): ReactNode {
  const t = useT()
  const time = useTime()
  const [dragged, setDragged] = useState<Span>()
  const [from, to] = span
  const rows = useMemo(() => {
    const gap = Math.max(GAP_MS, (to - from) / 200)
    return series.points.flatMap(([at, mm, level, threshold], index) => {
      const row = { at, metres: level === null ? null : mm / 1000, level, above: threshold, below: -threshold }
      return at - (series.points[index - 1]?.[0] ?? at) > gap ? [{ at: at - 1 }, row] : row
    })
  }, [series, from, to])
  const highest = Math.max(
    ...series.points.map(([, , level]) => Math.abs(level ?? 0)),
    1.5 * (series.points.at(-1)?.[3] ?? 30),
  )
  const top = Number((1.1 * highest).toPrecision(2))
  const step = STEPS.find((each) => (to - from) / each <= 8) ?? 365 * DAY
  const ticks = Array.from(
    { length: Math.floor(to / step) - Math.ceil(from / step) + 1 },
    (_, index) => (Math.ceil(from / step) + index) * step,
  )
  const isShown = (at: number): boolean => at >= from && at <= to
  const events = series.events.filter(({ declaredAt }) => isShown(declaredAt))
  const axis = { dataKey: 'at', type: 'number', domain: span, allowDataOverflow: true, stroke: 'var(--line)' } as const
  const pointer = (state: { activeLabel?: string | number | undefined }): number => Number(state.activeLabel)

  return (
    <>
      <ResponsiveContainer height="24%" minHeight={44}>
        <LineChart data={rows} margin={{ ...MARGIN, bottom: 6, top: 8 }} accessibilityLayer={false}>
          <XAxis {...axis} hide />
          <YAxis
            domain={['dataMin', 'dataMax']}
            tickCount={2}
            interval={0}
            width={72}
            tick={TICK}
            tickFormatter={(metres: number) => `${metres.toFixed(2)}\u00A0m`}
            stroke="var(--line)"
          />
          <Line {...LINE} dataKey="metres" stroke={DIM} />
        </LineChart>
      </ResponsiveContainer>
      <div
        style={{ flex: 1, minHeight: 0, userSelect: 'none', cursor: 'col-resize' }}
        role="img"
        aria-label={[
          t('sea.level'),
          ...events.map(({ kind, declaredAt }) => `${t(`seaEvent.${kind}`)} ${time.short(declaredAt)}`),
        ].join('. ')}
      >
        <ResponsiveContainer>
          <LineChart
            data={rows}
            margin={MARGIN}
            accessibilityLayer={false}
            onMouseDown={(state) => setDragged([pointer(state), pointer(state)])}
            onMouseMove={(state) => dragged && setDragged([dragged[0], pointer(state)])}
            onMouseLeave={() => setDragged(undefined)}
            onMouseUp={() => {
              if (dragged && Math.abs(dragged[1] - dragged[0]) > 0) onZoom([Math.min(...dragged), Math.max(...dragged)])
              setDragged(undefined)
            }}
          >
            <CartesianGrid stroke="var(--line)" vertical={false} />
            <XAxis
              {...axis}
              height={22}
              ticks={ticks}
              tick={TICK}
              tickFormatter={(at: number) => (step < 6 * HOUR ? time.precise(at).slice(0, 5) : time.short(at))}
            />
            <YAxis
              domain={[-top, top]}
              ticks={[-top, 0, top]}
              interval={0}
              allowDataOverflow
              width={72}
              tick={TICK}
              tickFormatter={(mm: number) => `${mm}\u00A0mm`}
              stroke="var(--line)"
            />
            <Tooltip
              isAnimationActive={false}
              content={({ label, payload }) => {
                const { level, metres } = (payload[0]?.payload ?? {}) as {
                  level?: number | null
                  metres?: number | null
                }
                return (
                  typeof level === 'number' && (
                    <Text className="panel" size="xs" px={6} py={2}>
                      {time.sortable(Number(label))} · {level} mm · {metres?.toFixed(3)} m
                    </Text>
                  )
                )
              }}
            />
            {['above', 'below'].map((side) => (
              <Line key={side} {...LINE} dataKey={side} type="stepAfter" stroke={DIM} strokeDasharray="4 3" />
            ))}
            <Line {...LINE} dataKey="level" stroke={INK} strokeWidth={1.5} />
            {series.baseline.filter(isShown).map((at) => (
              <ReferenceLine
                key={at}
                x={at}
                stroke={DIM}
                strokeDasharray="1 3"
                label={{ value: '▲', position: 'insideBottom', ...TICK }}
              />
            ))}
            {events.map(({ kind, declaredAt }, index) => {
              const isCrowded = events.slice(index + 1).some((next) => next.declaredAt - declaredAt < (to - from) / 12)
              // A new event is at the right edge, where its label would be cut off.
              const side = declaredAt > from + 0.75 * (to - from) ? 'Right' : 'Left'
              const label = {
                value: t(`seaEvent.${kind}`),
                position: `inside${kind === 'tsunami' ? 'Top' : 'Bottom'}${side}`,
                fill: COLOURS[kind],
                fontSize: 11,
                fontWeight: 600,
                stroke: 'var(--mantine-color-body)',
                strokeWidth: 3,
                paintOrder: 'stroke',
              } as const
              return (
                <ReferenceLine
                  key={index}
                  x={declaredAt}
                  stroke={COLOURS[kind]}
                  label={kind === 'tsunami' || !isCrowded ? label : false}
                />
              )
            })}
            {dragged && <ReferenceArea x1={dragged[0]} x2={dragged[1]} fill={INK} fillOpacity={0.15} />}
          </LineChart>
        </ResponsiveContainer>
      </div>
      <Group gap={12} justify="space-between" wrap="nowrap">
        <Text size="xs" c="dimmed" truncate>
          {t('sea.legend')}
          {series.baseline.length > 0 && ` ${t('sea.baseline')}`}
        </Text>
        <Text size="xs" c="dimmed" flex="none">
          {time.sortable(from).slice(0, 10)} · {time.zone}
        </Text>
      </Group>
    </>
  )
}
