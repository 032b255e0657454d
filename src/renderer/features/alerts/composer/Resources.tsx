import { Group, Input, Stack, Text, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import type { CapResource } from '../../../../protocols/cap/model.ts'
import { MAX_EMBEDDED_BYTES, type DraftInfo } from '../../../../shared/alerts/content.ts'
import { Refusal } from '../../../../shared/messages/index.ts'
import { useT } from '../../../app/i18n.ts'
import { useAction } from '../../../ui/action.ts'
import { base64Of } from '../../../ui/files.ts'
import { Problems } from '../../../ui/Notice.tsx'
import { PickFile } from '../../../ui/PickFile.tsx'
import { editOwn } from './edits.ts'
import { AddButton, RemoveButton, useDraftForm, useRemarks } from './form.tsx'

const LINK: CapResource = { description: '', mimeType: 'text/html', size: null, uri: '', derefUri: '', digest: '' }

/** Links, and files that travel inside the alert: a television receiver has no network to fetch one from. */
export function Resources({ index, info: { resources } }: { index: number; info: DraftInfo }): ReactNode {
  const t = useT()
  const { content, edit } = useDraftForm()
  const remarksAt = useRemarks()
  const change = (changed: (current: CapResource[]) => CapResource[]): void =>
    edit((current) => editOwn(current, index, { resources: changed(current.infos[index]?.resources ?? []) }))
  const embed = useAction(async (file: File) => {
    const embedded = content.infos
      .flatMap((info) => info.resources)
      .reduce((all, { derefUri }) => all + derefUri.length * 0.75, 0)
    if (file.size === 0) throw new Refusal('file.empty')
    if (embedded + file.size > MAX_EMBEDDED_BYTES - 3) throw new Refusal('draft.tooMuchEmbedded')
    const resource = {
      ...LINK,
      description: file.name,
      mimeType: file.type || 'application/octet-stream',
      size: file.size,
      uri: file.name
        .normalize('NFD')
        .replace(/\p{M}/gu, '')
        .replace(/[^\w.-]+/g, '-'),
      derefUri: await base64Of(file),
    }
    change((current) => [...current, resource])
  })

  return (
    <Input.Wrapper label={t('composer.resources')} labelElement="div" {...remarksAt(`infos.${index}.resources`, '')}>
      <Stack gap={6}>
        {resources.map((resource, at) => {
          const field = (name: 'description' | 'uri' | 'mimeType'): ReactNode => (
            <TextInput
              flex={name === 'mimeType' ? 1 : 2}
              maxLength={2000}
              aria-label={t(`composer.resource.${name}`)}
              placeholder={t(`composer.resource.${name}`)}
              error={remarksAt(`infos.${index}.resources.${at}.${name}`).error}
              value={resource[name]}
              onChange={({ target: { value } }) =>
                change((current) => current.with(at, { ...resource, [name]: value }))
              }
            />
          )
          return (
            <Stack key={at} gap={4} pb={6} style={{ borderBottom: '1px solid var(--line)' }}>
              <Group gap={4} wrap="nowrap" align="flex-start">
                {field('description')}
                <RemoveButton onClick={() => change((current) => current.toSpliced(at, 1))} />
              </Group>
              <Group gap={4} wrap="nowrap" align="flex-start">
                {field('uri')}
                {field('mimeType')}
              </Group>
              {resource.derefUri && (
                <Text size="xs" c="dimmed">
                  {t('composer.embedded', { kilobytes: Math.ceil((resource.derefUri.length * 0.75) / 1024) })}
                </Text>
              )}
            </Stack>
          )
        })}
        <Group gap={6}>
          <PickFile size="xs" label={t('composer.embed')} loading={embed.pending} onPick={embed.run} />
          <AddButton label={t('composer.addLink')} onClick={() => change((current) => [...current, LINK])} />
        </Group>
        <Problems problems={embed.problems} />
      </Stack>
    </Input.Wrapper>
  )
}
