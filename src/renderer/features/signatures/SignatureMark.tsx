import { Group, Text } from '@mantine/core'
import { IconShield, IconShieldCheck, IconShieldOff, IconShieldX } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import type { Verdict } from '../../../protocols/signature/verify.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { Mark } from '../../ui/Notice.tsx'
import { PinDialog } from './PinDialog.tsx'

const LOOKS = {
  unsigned: { tone: 'quiet', icon: IconShieldOff },
  trusted: { tone: 'good', icon: IconShieldCheck },
  intact: { tone: 'quiet', icon: IconShield },
  failed: { tone: 'bad', icon: IconShieldX },
} as const

export function SignatureMark({
  state,
  isDoubtful = false,
}: {
  state: Verdict['state']
  isDoubtful?: boolean
}): ReactNode {
  const t = useT()
  return (
    <Mark {...LOOKS[state]} {...(isDoubtful && { tone: 'bad' })}>
      {t(`signature.${state}`)}
    </Mark>
  )
}

/** The state, what it means, and for an administrator the way to trust its key. */
export function SignatureLine({
  sender,
  signature,
  onPinned,
}: {
  sender: string
  signature: Verdict
  onPinned?: () => void
}): ReactNode {
  const t = useT()
  const { can } = useSession()
  const [isPinning, setIsPinning] = useState(false)
  return (
    <Group gap={8} style={{ rowGap: 2 }}>
      <SignatureMark state={signature.state} />
      <Text size="xs" c="dimmed">
        {t(signature.state === 'failed' ? `signatureFault.${signature.fault}` : `signature.${signature.state}.hint`)}
      </Text>
      {signature.state === 'intact' && can('station.configure') && (
        <RowButton label={t('keys.trust')} onClick={() => setIsPinning(true)} />
      )}
      {isPinning && 'key' in signature && (
        <PinDialog sender={sender} file={signature.key} onPinned={onPinned} onClose={() => setIsPinning(false)} />
      )}
    </Group>
  )
}
