import { Divider, Stack, Text, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import { leadingInfos, type Content } from '../../../shared/alerts/content.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { distinct } from '../../../shared/text.ts'
import { isTextKey, useLanguage, useT } from '../../app/i18n.ts'
import { Labelled } from '../../ui/Labelled.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { formatMinutes, useTime } from '../../ui/time.ts'
import { useAreas, useProvinces } from '../areas/queries.ts'
import { SignatureMark } from '../signatures/SignatureMark.tsx'
import { InfoText } from './InfoText.tsx'
import type { MessageView } from './queries.ts'

export function useLanguageName(): (tag: string) => string {
  const t = useT()
  const names = new Intl.DisplayNames(useLanguage(), { type: 'language' })
  return (tag) => {
    const key = `language.${tag}`
    if (isTextKey(key)) return t(key)
    try {
      return names.of(tag) ?? tag
    } catch {
      // CAP allows tags that Intl does not.
      return tag
    }
  }
}

/** Every text of a message, in every language. */
export function MessageText({ message, content }: { message: MessageView; content: Content }): ReactNode {
  const t = useT()
  const languageName = useLanguageName()
  const { byId } = useAreas()
  return (
    <>
      {content.scope !== 'Public' && <Notice tone="warn">{t(`cap.scope.${content.scope}`)}</Notice>}
      {/* First the text that television and radios carry. */}
      {distinct([...leadingInfos(content.infos), ...content.infos]).map((info, index) => {
        const picked = (ids: string[]): string => ids.map((id) => byId.get(id)?.name).join(', ')
        const places = info.areas.map(({ description, areaIds }) =>
          description && areaIds.length > 0 ? `${description} (${picked(areaIds)})` : description || picked(areaIds),
        )
        return (
          <Stack key={index} gap={6}>
            {content.infos.length > 1 && <Divider label={languageName(info.language)} labelPosition="left" />}
            <InfoText info={info} places={distinct(places).join(', ')} isRated={!isClosing(message.kind)} />
          </Stack>
        )
      })}
      <Validity message={message} content={content} />
      {(['restriction', 'addresses', 'source', 'incidents', 'note'] as const).map((name) => (
        <Labelled key={name} label={t(`composer.field.${name}`)}>
          {name === 'restriction' && content.scope !== 'Restricted' ? '' : content[name]}
        </Labelled>
      ))}
      <Labelled label={t('composer.field.codes')}>{content.codes?.join(', ') ?? ''}</Labelled>
    </>
  )
}

export function Validity({ message, content }: { message: MessageView; content: Content }): ReactNode {
  const t = useT()
  const time = useTime()
  const ends = message.expiresAt === null ? content.infos.map(({ expires }) => expires) : [message.expiresAt]
  const texts = ends.map((end) =>
    end === null
      ? t('composer.fromApproval', { duration: formatMinutes(t, content.validMinutes) })
      : `${time.short(end)} ${time.zone}`,
  )
  return <Labelled label={t('alerts.expires')}>{distinct(texts).join(', ')}</Labelled>
}

/** Where the shapes really fall, whatever the area has been called. */
export function Reach({ message: { summary } }: { message: MessageView }): ReactNode {
  const t = useT()
  const { data: provinces = [] } = useProvinces()
  if (summary.areaIds.length === 0) return <Notice tone="warn">{t('area.nowhere')}</Notice>
  return (
    <Labelled label={t('review.reaches')}>
      {provinces
        .filter(({ id }) => summary.areaIds.includes(id))
        .map(({ name }) => name)
        .join(', ')}
    </Labelled>
  )
}

/** What the author and the approver should both know about an agency's file. */
export function FileNotes({ message: { origin } }: { message: MessageView }): ReactNode {
  const t = useT()
  if (!origin.file) return null
  return (
    <>
      <Notice tone="quiet">
        {t('composer.fromFile', { name: origin.file.name, sender: origin.file.sender })}{' '}
        {origin.file.signature && <SignatureMark state={origin.file.signature} />}
      </Notice>
      <Problems tone="warn" problems={origin.file.notes} />
    </>
  )
}

export function History({ message }: { message: MessageView }): ReactNode {
  const t = useT()
  const time = useTime()
  return (
    <Stack gap={4}>
      <Title order={2}>{t('alerts.history')}</Title>
      {message.history.map(({ type, at, by, reason, isOverride }, index) => {
        const key = isOverride ? 'history.override' : `history.${type}`
        return (
          isTextKey(key) && (
            <Text key={index} c={isOverride ? 'var(--warn)' : undefined}>
              <Text span c="dimmed">
                {time.short(at)}
              </Text>{' '}
              {t(key, { by })}
              {reason && `: ${reason}`}
            </Text>
          )
        )
      })}
    </Stack>
  )
}
