import { Group, Stack, Text } from '@mantine/core'
import type { ReactNode } from 'react'
import type { CapInfo } from '../../../protocols/cap/model.ts'
import { useT } from '../../app/i18n.ts'
import { Labelled } from '../../ui/Labelled.tsx'
import { useTime } from '../../ui/time.ts'
import { SeverityBadge } from './marks.tsx'

/** All that one info says, ours or an agency's. Addresses are shown and never linked. */
export function InfoText({ info, places, isRated }: { info: CapInfo; places: string; isRated: boolean }): ReactNode {
  const t = useT()
  const time = useTime()
  return (
    <Stack gap={6}>
      <Text fw={600} size="md" lh={1.3} lang={info.language} className="prose">
        {info.headline || info.event}
      </Text>
      {isRated && (
        <Group gap={8}>
          <SeverityBadge severity={info.severity} />
          <Text size="xs" c="dimmed">
            {t('cap.urgency')}: {t(`urgency.${info.urgency}`)} · {t('cap.certainty')}:{' '}
            {t(`certainty.${info.certainty}`)}
          </Text>
        </Group>
      )}
      <Labelled label={t('cap.instruction')}>{info.instruction}</Labelled>
      <Labelled label={t('cap.description')}>{info.description}</Labelled>
      <Labelled label={t('cap.area')}>{places}</Labelled>
      {(['effective', 'onset'] as const).map((name) => (
        <Labelled key={name} label={t(`cap.${name}`)}>
          {info[name] === null ? '' : `${time.short(info[name])} ${time.zone}`}
        </Labelled>
      ))}
      {(['audience', 'senderName', 'contact', 'web'] as const).map((name) => (
        <Labelled key={name} label={t(`cap.${name}`)}>
          {info[name]}
        </Labelled>
      ))}
      <Labelled label={t('composer.parameters')}>
        {info.parameters.map(({ name, value }) => `${name}: ${value.slice(0, 300)}`).join('\n')}
      </Labelled>
      <Labelled label={t('composer.resources')}>
        {info.resources.map(({ description, uri }) => `${description} (${uri})`).join('\n')}
      </Labelled>
    </Stack>
  )
}
