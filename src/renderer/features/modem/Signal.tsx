import { Group, Stack, Text } from '@mantine/core'
import { IconAlertTriangle, IconAlertTriangleFilled, IconCircleCheck, IconCircleMinus } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { Layer } from '../../../protocols/isdb/transmission.ts'
import type { Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { Mark, Problems } from '../../ui/Notice.tsx'
import { Constellation, Spectrum } from './plots.tsx'

export type Sight = Omit<Answers['modem']['selfTest'], 'checks'>
type Emission = NonNullable<NonNullable<Answers['television']['watch']>['emission']>

const nameOf = ({ segments, modulation, codeRate }: Layer, index: number): string =>
  `${'ABC'.charAt(index)}: ${segments} × ${modulation.toUpperCase()} ${codeRate}`

function Flag({ isUp }: { isUp: boolean }): ReactNode {
  const t = useT()
  return (
    <Mark tone={isUp ? 'bad' : 'quiet'} icon={isUp ? IconAlertTriangleFilled : IconCircleMinus}>
      {t(isUp ? 'modem.flagUp' : 'modem.flagDown')}
    </Mark>
  )
}

/** What must never be out of sight: the lock and the flag. */
export function LockAndFlag({ sight: { reading, trouble, loss } }: { sight: Sight }): ReactNode {
  const t = useT()
  return (
    <>
      <Mark tone={(trouble ?? loss) ? 'warn' : 'good'} icon={(trouble ?? loss) ? IconAlertTriangle : IconCircleCheck}>
        {t(trouble ? 'modem.unlocked' : 'modem.isLocked')}
      </Mark>
      {!trouble && reading.transmission && <Flag isUp={reading.flag} />}
    </>
  )
}

export function ReceivedSignal({ sight }: { sight: Sight }): ReactNode {
  const t = useT()
  const { reading, hertz, trouble, loss, spectrum, constellations } = sight
  const { transmission, merDb, offsetHz, clockPpm, layers } = reading
  const hasFrames = !trouble && transmission !== null
  return (
    <Stack gap={6}>
      <Group gap="2px 16px">
        <LockAndFlag sight={sight} />
        {merDb !== null && <Text fw={600}>MER {merDb.toFixed(1)} dB</Text>}
        {hasFrames && (
          <Text c="dimmed">
            {t('modem.modeAndGuard', { mode: transmission.mode, guard: transmission.guard })} · {offsetHz} Hz ·{' '}
            {clockPpm} ppm
          </Text>
        )}
      </Group>
      <Problems tone="warn" problems={[trouble, loss].filter((each) => each !== null)} />
      <Group gap={10} align="flex-start">
        <Spectrum levels={spectrum} hertz={hertz} />
        {transmission?.layers.map(
          (layer, index) =>
            constellations[index] && (
              <Constellation key={index} cells={constellations[index]} label={nameOf(layer, index)} />
            ),
        )}
      </Group>
      {layers.map(({ packets, uncorrected, correctedBytes }, index) => (
        <Text key={index} size="xs" c={uncorrected > 0 ? 'var(--warn)' : 'dimmed'}>
          {t('modem.layerCounts', { layer: 'ABC'.charAt(index), packets, uncorrected, correctedBytes })}
        </Text>
      ))}
    </Stack>
  )
}

export function SentSignal({
  emission: { transmission, centreHz, hertz, flag, underruns, spectrum, carriers },
}: {
  emission: Emission
}): ReactNode {
  const t = useT()
  return (
    <Stack gap={6}>
      <Group gap="2px 16px">
        <Flag isUp={flag} />
        <Text c={underruns > 0 ? 'var(--warn)' : 'dimmed'}>{t('modem.underrunCount', { total: underruns })}</Text>
      </Group>
      <Text size="xs" c="dimmed">
        {[
          `${(centreHz / 1e6).toFixed(3)} MHz`,
          t('modem.modeAndGuard', { mode: transmission.mode, guard: transmission.guard }),
          ...transmission.layers.map(nameOf),
        ].join(' · ')}
      </Text>
      <Group gap={10} align="flex-start">
        <Spectrum levels={spectrum} hertz={hertz} />
        <Constellation cells={carriers} label={t('modem.constellation')} />
      </Group>
    </Stack>
  )
}
