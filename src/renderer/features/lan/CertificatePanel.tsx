import { Button, Group, Text, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import type { Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { download } from '../../ui/download.ts'
import { Labelled } from '../../ui/Labelled.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { Panel } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { GenerateDialog, SupplyDialog } from './CertificateDialogs.tsx'

export function CertificatePanel({ status }: { status: Answers['lan']['status'] }): ReactNode {
  const t = useT()
  const time = useTime()
  const [dialog, setDialog] = useState<'generate' | 'supply'>()
  const { certificate, ownNames } = status
  const shared = { replaces: certificate !== null, onClose: () => setDialog(undefined) }
  return (
    <Panel label={t('lan.certificate')}>
      <Title order={2}>{t('lan.certificate')}</Title>
      {certificate ? (
        <>
          <Labelled label={t('lan.subject')}>{certificate.subject}</Labelled>
          <Labelled label={t('lan.names')}>{certificate.names.join(', ')}</Labelled>
          <Labelled label={t('lan.expires')}>{time.short(certificate.expiresAt)}</Labelled>
          <Labelled label={t('lan.fingerprint')}>
            <Text ff="monospace" maw="48ch" style={{ overflowWrap: 'anywhere', userSelect: 'all' }}>
              {certificate.fingerprint}
            </Text>
          </Labelled>
          {certificate.isSelfSigned && <Notice tone="quiet">{t('lan.selfSigned')}</Notice>}
        </>
      ) : (
        <Text c="dimmed">{t('lan.noCertificate')}</Text>
      )}
      <Group gap={8}>
        {certificate && (
          <Button
            variant="default"
            onClick={() => download('atalaya-lan.crt', 'application/x-pem-file', certificate.pem)}
          >
            {t('lan.download')}
          </Button>
        )}
        <Button variant="default" onClick={() => setDialog('generate')}>
          {t('lan.generate')}
        </Button>
        <Button variant="default" onClick={() => setDialog('supply')}>
          {t('lan.supply')}
        </Button>
      </Group>
      {dialog === 'generate' && (
        <GenerateDialog
          {...shared}
          ownNames={ownNames}
          extraNames={certificate?.names.filter((name) => !ownNames.includes(name) && !name.includes('*')) ?? []}
        />
      )}
      {dialog === 'supply' && <SupplyDialog {...shared} />}
    </Panel>
  )
}
