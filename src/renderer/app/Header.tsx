import { ActionIcon, Badge, Group, Text } from '@mantine/core'
import { spotlight } from '@mantine/spotlight'
import { IconBroadcast, IconSearch } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { useOnAir } from '../features/alerts/queries.ts'
import { ChannelHealth } from '../features/equipment/Health.tsx'
import { EventSwitch } from '../features/incidents/working-event.tsx'
import logo from '../ui/logo.svg'
import { useNow, useTime } from '../ui/time.ts'
import { useT } from './i18n.ts'
import { useSession } from './session.ts'
import { UserMenu } from './UserMenu.tsx'

export function Header({ isWall }: { isWall: boolean }): ReactNode {
  const t = useT()
  const { station } = useSession()
  const isExercise = station.mode === 'exercise'
  return (
    <Group component="header" h={48} px={12} gap={12} wrap="nowrap">
      <img src={logo} alt="Atalaya" width={28} height={28} />
      <div style={{ minWidth: 0, maxWidth: 220 }}>
        <Text fw={600} lh={1.2} truncate>
          {station.name}
        </Text>
        {isWall && station.demo ? (
          <Text size="xs" c="dimmed" truncate>
            {t('frame.demo')}
          </Text>
        ) : (
          <EventSwitch />
        )}
      </div>
      <Badge
        component={Link}
        href="/station"
        radius="sm"
        size="lg"
        flex="none"
        variant={isExercise ? 'filled' : 'default'}
        color="var(--exercise)"
        style={{ cursor: 'pointer' }}
      >
        {t(isExercise ? 'frame.exercise' : 'frame.live')}
      </Badge>
      <Group flex={1} miw={0} justify="center" className="live-data">
        <OnAir />
      </Group>
      <ChannelHealth />
      <StationClock />
      {!isWall && (
        <ActionIcon
          variant="default"
          aria-label={t('frame.find')}
          title={`${t('frame.find')} (Ctrl+K)`}
          onClick={spotlight.open}
        >
          <IconSearch size={16} />
        </ActionIcon>
      )}
      <UserMenu />
    </Group>
  )
}

function OnAir(): ReactNode {
  const t = useT()
  const { data: onAir } = useOnAir()
  if (!onAir) return null
  const [first, ...others] = onAir
  if (!first) return <Text c="dimmed">{t('frame.nothingOnAir')}</Text>
  const isWarning = first.standing === 'active'
  return (
    <Badge
      component={Link}
      href={`/alerts/${first.id}`}
      size="lg"
      radius="sm"
      tt="none"
      variant={isWarning ? 'filled' : 'default'}
      color={first.exercise ? 'var(--exercise)' : 'var(--danger)'}
      leftSection={<IconBroadcast size={16} />}
      style={{ cursor: 'pointer' }}
    >
      {t(
        `frame.${first.exercise ? 'exercise' : 'real'}${first.elsewhere && first.progress.length === 0 ? 'Elsewhere' : 'OnAir'}`,
      )}
      : {isWarning ? first.summary.event : first.summary.headline}
      {others.length > 0 && ` +${others.length}`}
    </Badge>
  )
}

function StationClock(): ReactNode {
  const time = useTime()
  const now = useNow()
  return (
    <Text fw={600} flex="none">
      {time.precise(now)}{' '}
      <Text span size="xs" c="dimmed">
        {time.zone}
      </Text>
    </Text>
  )
}
