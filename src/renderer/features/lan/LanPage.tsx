import { IconCheck, IconExclamationCircle, IconMinus } from '@tabler/icons-react'
import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { Mark, Problems } from '../../ui/Notice.tsx'
import { Page, Waiting } from '../../ui/Page.tsx'
import { AccessPanel } from './AccessPanel.tsx'
import { CertificatePanel } from './CertificatePanel.tsx'

/** The count of desks is asked for, since pushing it would wake every desk whenever one came or went. */
const RECOUNT_MS = 2000

const STATES = {
  'lan.on': { tone: 'good', icon: IconCheck },
  'lan.failing': { tone: 'bad', icon: IconExclamationCircle },
  'lan.off': { tone: 'quiet', icon: IconMinus },
} as const

export function LanPage(): ReactNode {
  const t = useT()
  const { data: status, error } = useQuery({
    queryKey: ['lan'],
    queryFn: () => api.lan.status.query(),
    meta: { topics: ['lan'] },
    refetchInterval: RECOUNT_MS,
  })
  const state = status?.isListening ? 'lan.on' : status?.settings.enabled ? 'lan.failing' : 'lan.off'
  return (
    <Page title={t('lan.title')} help="station" badges={status && <Mark {...STATES[state]}>{t(state)}</Mark>}>
      {!status ? (
        <Waiting error={error} />
      ) : (
        <>
          <Problems problems={status.problems} />
          <div className="columns" style={{ gridTemplateColumns: 'minmax(0, 1fr) minmax(0, 1fr)' }}>
            <AccessPanel status={status} />
            <CertificatePanel status={status} />
          </div>
        </>
      )}
    </Page>
  )
}
