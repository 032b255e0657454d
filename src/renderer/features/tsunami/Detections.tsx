import { Button, Group, Text } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { ReasonDialog } from '../../ui/Dialog.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { formatCountdown, useNow, useTime } from '../../ui/time.ts'
import { RealityBadge } from '../alerts/marks.tsx'
import { useDetections } from '../buoys/queries.ts'
import type { Detection } from './queries.ts'

const TITLES = {
  wave: ['alarm.wave', 'alarm.exerciseWave'],
  trigger: ['alarm.trigger', 'alarm.exerciseTrigger'],
  signal: ['alarm.signal', 'alarm.exerciseSignal'],
} as const

/** What the buoys have found and nobody has reset. A countdown is always on top. */
export function DetectionNotices({ isWall = false }: { isWall?: boolean }): ReactNode {
  const detections = useDetections()
  const rank = ({ outcome, exercise }: Detection): number =>
    (outcome === 'counting' ? 0 : outcome === 'watching' ? 4 : 2) + Number(exercise)
  return (
    detections.length > 0 && (
      <div className="scrolls" style={{ display: 'grid', gap: 4, flex: 'none', maxHeight: '26%' }}>
        {detections
          .toSorted((a, b) => rank(a) - rank(b))
          .map((detection) => (
            <DetectionNotice key={detection.id} detection={detection} isWall={isWall} />
          ))}
      </div>
    )
  )
}

function DetectionNotice({ detection, isWall }: { detection: Detection; isWall: boolean }): ReactNode {
  const t = useT()
  const time = useTime()
  const now = useNow()
  const { can, station } = useSession()
  const [, navigate] = useLocation()
  const [resetting, setResetting] = useState(false)
  const { id, kind, exercise, name, at, wave, outcome, dueAt = 0, cause, messageId, hasLapsed } = detection
  const stop = useAction(() => api.tsunami.stop.mutate({ id }))
  const title = t(TITLES[kind][exercise ? 1 : 0], { name, mm: wave?.largestMm ?? 0 })
  const operates = !isWall && can('tsunami.operate')
  const facts = [time.short(at), wave?.periodMinutes !== undefined && t('sea.period', { minutes: wave.periodMinutes })]
  return (
    <Notice tone={outcome === 'watching' ? 'warn' : 'bad'}>
      <Group gap="2px 10px">
        {!exercise && station.mode === 'exercise' && <RealityBadge exercise={false} />}
        <b>{title}</b>
        <Text span>
          {facts.filter(Boolean).join(' · ')} · {t(`outcome.${outcome}`, { time: time.precise(dueAt) })}{' '}
          {cause && t(cause)} {hasLapsed && <b>{t('detection.lapsed')}</b>}
        </Text>
        {outcome === 'counting' && (
          <Text span fw={700} size="lg" role="timer">
            {formatCountdown(dueAt - now)}
          </Text>
        )}
        {operates && outcome === 'counting' && (
          <Button size="compact-sm" loading={stop.pending} onClick={() => stop.run()}>
            {t('detection.stop')}
          </Button>
        )}
        {!isWall && messageId !== undefined && (
          <RowButton
            label={t(outcome === 'sent' || outcome === 'covered' ? 'detection.openAlert' : 'detection.openDraft')}
            onClick={() => navigate(`/alerts/${messageId}`)}
          />
        )}
        {operates && <RowButton label={t('detection.reset')} onClick={() => setResetting(true)} />}
      </Group>
      <Problems problems={stop.problems} />
      {resetting && (
        <ReasonDialog
          title={title}
          act={t('detection.reset')}
          submit={(reason) => api.tsunami.reset.mutate({ id, reason })}
          onClose={() => setResetting(false)}
        >
          <Text>{t('detection.resetHint')}</Text>
        </ReasonDialog>
      )}
    </Notice>
  )
}
