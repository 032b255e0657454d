import { Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { useT } from '../../app/i18n.ts'

const RANGE_DB = 70
const REACH = 1.6

/** In dB under its own peak, across the sample rate. */
export function Spectrum({ levels, hertz }: { levels: number[]; hertz: number }): ReactNode {
  const t = useT()
  const top = 10 * Math.ceil(Math.max(...levels) / 10 + 0.3)
  const line = levels.map((level, bin) => `${bin},${Math.min(RANGE_DB, top - level).toFixed(1)}`).join(' ')
  const edge = (hertz / 2e6).toFixed(2)
  return (
    <figure className="plot" style={{ flex: 2 }}>
      <svg
        viewBox={`0 0 ${levels.length - 1} ${RANGE_DB}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={t('modem.spectrum')}
      >
        <path
          className="plot-grid"
          d={
            [10, 20, 30, 40, 50, 60].map((y) => `M0 ${y}H${levels.length}`).join('') +
            `M${levels.length / 2} 0V${RANGE_DB}`
          }
        />
        <polyline className="plot-line" points={line} />
      </svg>
      <Text component="figcaption" size="xs" c="dimmed">
        {t('modem.spectrumScale', { edge, top })}
      </Text>
    </figure>
  )
}

/** `cells` are I and Q in turn. */
export function Constellation({ cells, label }: { cells: number[]; label: string }): ReactNode {
  const dots = cells
    .flatMap((value, index) => (index % 2 === 0 ? `M${value} ${-(cells[index + 1] ?? 0)}h0` : []))
    .join('')
  return (
    <figure className="plot">
      <svg viewBox={`${-REACH} ${-REACH} ${2 * REACH} ${2 * REACH}`} width={170} role="img" aria-label={label}>
        <path className="plot-grid" d={`M${-REACH} 0H${REACH}M0 ${-REACH}V${REACH}`} />
        <path className="plot-line" strokeWidth={2.5} strokeLinecap="round" d={dots} />
      </svg>
      <Text component="figcaption" size="xs" c="dimmed">
        {label}
      </Text>
    </figure>
  )
}
