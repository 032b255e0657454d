import { Group, Text } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import { formatPosition } from '../../../shared/coordinates.ts'
import { NO_SSI } from '../../../shared/radio.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { ReasonDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { ageOf, useNow, useTime } from '../../ui/time.ts'
import { pathOf, useRadioStates, type Emergency } from './queries.ts'

export function EmergencyNotices({ isWall = false }: { isWall?: boolean }): ReactNode {
  const { emergencies } = useRadioStates()
  return (
    emergencies.length > 0 && (
      <div className="scrolls" style={{ display: 'grid', gap: 4, flex: 'none', maxHeight: '30%' }}>
        {emergencies.map((emergency) => (
          <EmergencyNotice key={emergency.id} emergency={emergency} isWall={isWall} />
        ))}
      </div>
    )
  )
}

function EmergencyNotice({ emergency, isWall }: { emergency: Emergency; isWall: boolean }): ReactNode {
  const t = useT()
  const time = useTime()
  const now = useNow()
  const { can } = useSession()
  const [location, navigate] = useLocation()
  const [closing, setClosing] = useState(false)
  const { id, ssi, name, exercise, at, fix } = emergency
  const title = t(exercise ? 'alarm.exerciseEmergency' : 'alarm.emergency', { name })
  return (
    <Notice tone="bad">
      <Group gap={10}>
        <b>{title}</b>
        <Text span>
          {time.short(at)} ·{' '}
          {fix ? `${formatPosition(fix.position)} (${ageOf(t, now - fix.at)})` : t('radio.noPosition')}
        </Text>
        {!isWall && can('radio.use') && ssi !== NO_SSI && location !== pathOf({ ssi }) && (
          <RowButton label={t('radio.write')} onClick={() => navigate(pathOf({ ssi }))} />
        )}
        {!isWall && can('emergencies.close') && (
          <RowButton label={t('radio.closeEmergency')} onClick={() => setClosing(true)} />
        )}
      </Group>
      {closing && (
        <ReasonDialog
          title={title}
          act={t('radio.closeEmergency')}
          submit={(reason) => api.radio.closeEmergency.mutate({ id, reason })}
          onClose={() => setClosing(false)}
        >
          <Text>{t('radio.closeEmergencyHint')}</Text>
        </ReasonDialog>
      )}
    </Notice>
  )
}
