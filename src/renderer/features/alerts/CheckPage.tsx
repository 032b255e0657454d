import { Button, Divider, Group, Stack, Text, Textarea, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import type { Checked } from '../../../protocols/cap/check/check.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { Problems } from '../../ui/Notice.tsx'
import { Page, Panel } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { SignatureLine } from '../signatures/SignatureMark.tsx'
import { CheckReport } from './CheckReport.tsx'
import { capFileAsBase64 } from './queries.ts'

const NO_ALERTS: Message[] = [{ code: 'inbox.onlyLinks' }]

export function CheckPage(): ReactNode {
  const t = useT()
  const [pasted, setPasted] = useState('')
  const [source, setSource] = useState<File>()
  const check = useAction(async (file: File): Promise<Checked[]> => {
    setSource(file)
    return api.alerts.check.mutate({ base64: await capFileAsBase64(file) })
  })
  return (
    <Page title={t('check.title')} help="validator">
      <div className="columns" style={{ gridTemplateColumns: 'minmax(0, 1fr) minmax(0, 1.4fr)' }}>
        <Panel label={t('check.input')}>
          <Text c="dimmed">{t('check.hint')}</Text>
          <Group>
            <PickFile label={t('new.openFile')} onPick={check.run} />
          </Group>
          <Textarea
            label={t('check.paste')}
            rows={20}
            spellCheck={false}
            wrap="off"
            styles={{ input: { fontFamily: 'monospace', fontSize: 12 } }}
            value={pasted}
            onChange={({ target }) => setPasted(target.value)}
          />
          <Group>
            {/* The mark says that the text is UTF-8 now, whatever it declares. */}
            <Button
              disabled={pasted.trim() === ''}
              loading={check.pending}
              onClick={() => check.run(new File(['\uFEFF', pasted], ''))}
            >
              {t('check.run')}
            </Button>
          </Group>
        </Panel>
        <Panel label={t('check.result')}>
          <Title order={2}>{[t('check.result'), source?.name].filter(Boolean).join(': ')}</Title>
          {!check.result && check.problems.length === 0 && (
            <Text c="dimmed">{t(check.pending ? 'common.loading' : 'check.empty')}</Text>
          )}
          <Problems problems={check.result?.length === 0 ? NO_ALERTS : check.problems} />
          {check.result?.map((checked, index) => (
            <Stack key={index} gap={6}>
              {index > 0 && <Divider my={6} size="md" />}
              <Text fw={600} className="prose">
                {checked.headline || checked.identifier}
              </Text>
              <Text size="xs" c="dimmed" className="prose">
                {[checked.status, checked.msgType, checked.sender, checked.sent, checked.identifier].join(' · ')}
              </Text>
              <SignatureLine
                sender={checked.sender}
                signature={checked.signature}
                onPinned={() => source && check.run(source)}
              />
              <CheckReport checked={checked} />
            </Stack>
          ))}
        </Panel>
      </div>
    </Page>
  )
}
