import { Anchor, Button, Group, Text } from '@mantine/core'
import { IconVolume, IconVolumeOff } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { isSounding, needsAttention } from '../../../shared/alarms.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { useTime } from '../../ui/time.ts'
import { AlarmMark } from './AlarmMark.tsx'
import { useHorn } from './horn.ts'
import { useAlarms } from './queries.ts'

/** The top alarm, on every page. The wall display only shows it. A locked screen shows and sounds it. */
export function AlarmBar({ isWall, isLocked }: { isWall: boolean; isLocked: boolean }): ReactNode {
  const t = useT()
  const time = useTime()
  const { data: alarms } = useAlarms()
  const acknowledge = useAction((key: string) => api.alarms.acknowledge.mutate({ key }))
  const silence = useAction(() => api.alarms.silence.mutate())
  const [top, ...others] = alarms?.filter(needsAttention) ?? []
  const held = alarms?.filter(({ hold }) => hold).length ?? 0
  const sounding = isWall ? undefined : alarms?.find(isSounding)
  const isMuted = useHorn(sounding && (sounding.priority === 'high' ? 'high' : 'medium'))

  return (
    <Group component="footer" h={42} px={12} gap={10} wrap="nowrap">
      {top && <AlarmMark alarm={top} />}
      <Text flex={1} miw={0} truncate role="status" size={isWall ? 'lg' : 'sm'} c={top ? undefined : 'dimmed'}>
        {top && <b>{t(top.message)}</b>}
        {top &&
          ` · ${t('alarms.sinceTime', { time: time.short(top.since) })} · ${t(top.state === 'returned' ? 'alarmState.returned' : `${top.message.code}.action`)}`}
        {alarms && !top && t('alarms.none')}
      </Text>
      {(others.length > 0 || held > 0) && (
        <Anchor component={Link} href="/alarms" size="sm" flex="none">
          {[
            others.length > 0 && t('alarms.more', { total: others.length }),
            held > 0 && t('alarms.heldCount', { total: held }),
          ]
            .filter(Boolean)
            .join(' · ')}
        </Anchor>
      )}
      {top && !isWall && !isLocked && (
        <Group gap={6} wrap="nowrap" flex="none">
          {sounding && (
            <Button
              size="xs"
              variant="default"
              leftSection={isMuted ? <IconVolume size={14} /> : <IconVolumeOff size={14} />}
              onClick={() => isMuted || silence.run()}
            >
              {t(isMuted ? 'alarms.enableSound' : 'alarms.silence')}
            </Button>
          )}
          <Button size="xs" variant="default" component={Link} href={top.page}>
            {t('alarms.open')}
          </Button>
          {top.state !== 'acknowledged' && (
            <Button size="xs" onClick={() => acknowledge.run(top.key)}>
              {t('alarms.acknowledge')}
            </Button>
          )}
        </Group>
      )}
    </Group>
  )
}
