import { Anchor, Text, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { useT } from '../../app/i18n.ts'
import { Notice } from '../../ui/Notice.tsx'
import { Panel } from '../../ui/Page.tsx'
import { useOutputsInUse } from '../equipment/queries.ts'
import { MessageCard } from './MessageCard.tsx'
import { useMessageList, useOnAir } from './queries.ts'

export function LiveAlerts(): ReactNode {
  const t = useT()
  const { data: onAir } = useOnAir()
  const pending = useMessageList().data?.filter(({ state }) => state === 'submitted') ?? []
  const outputs = useOutputsInUse()
  return (
    <Panel label={t('situation.onAir')}>
      {/* First, because it waits for someone and the panel may be too short for both. */}
      {pending.length > 0 && <Title order={2}>{t('situation.pending')}</Title>}
      {pending.map((message) => (
        <MessageCard key={message.id} message={message} />
      ))}
      <Title order={2}>{t('situation.onAir')}</Title>
      {onAir?.length === 0 && <Text c="dimmed">{t('situation.calm')}</Text>}
      {onAir?.map((message) => (
        <MessageCard key={message.id} message={message} progress={message.progress} />
      ))}
      {outputs?.length === 0 && (
        <Notice tone="warn">
          <Anchor component={Link} href="/equipment" c="inherit" size="sm" underline="always">
            {t('situation.noOutputs')}
          </Anchor>
        </Notice>
      )}
    </Panel>
  )
}
