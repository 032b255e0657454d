import { Group } from '@mantine/core'
import { IconAlertTriangleFilled, IconCircleCheck, IconCircleDashed, IconCircleMinus } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { Health } from '../../../shared/outputs.ts'
import { useT } from '../../app/i18n.ts'
import { Mark } from '../../ui/Notice.tsx'
import { useOnAir } from '../alerts/queries.ts'
import { channelsWith } from './channels.ts'
import { useOutputsInUse } from './queries.ts'

const LOOKS = {
  down: { tone: 'bad', icon: IconAlertTriangleFilled },
  starting: { tone: 'quiet', icon: IconCircleDashed },
  up: { tone: 'quiet', icon: IconCircleCheck },
  off: { tone: 'quiet', icon: IconCircleMinus },
  none: { tone: 'quiet', icon: IconCircleMinus },
} as const

export function HealthMark({ health }: { health: Health }): ReactNode {
  const t = useT()
  const isUncovered = health.state === 'down' && health.cause.code === 'radio.noCoverage'
  return <Mark {...LOOKS[health.state]}>{t(isUncovered ? 'health.noCoverage' : `health.${health.state}`)}</Mark>
}

/** Each channel by the worst of its outputs, and of the deliveries on air. */
export function ChannelHealth(): ReactNode {
  const t = useT()
  const outputs = useOutputsInUse()
  const failing = useOnAir().data?.flatMap(({ progress }) => progress.filter(({ failed }) => failed > 0)) ?? []
  if (!outputs) return null
  return (
    <Group gap={10} wrap="nowrap" flex="none" className="live-data">
      {channelsWith(outputs).map(({ name, title, shortTitle, isExtra }) => {
        const states = outputs.filter(({ channel }) => channel === name).map(({ health }) => health.state)
        if (failing.some(({ channel }) => channel === name)) states.push('down')
        const worst = (['down', 'starting', 'up'] as const).find((state) => states.includes(state)) ?? 'none'
        // The header has no room for them all.
        if (isExtra && worst !== 'down') return null
        const label = `${t(title)}: ${t(`health.${worst}`)}`
        return (
          <Group key={name} role="img" aria-label={label} title={label}>
            <Mark {...LOOKS[worst]}>{worst === 'none' ? <s>{t(shortTitle)}</s> : t(shortTitle)}</Mark>
          </Group>
        )
      })}
    </Group>
  )
}
