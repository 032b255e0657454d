import { Group, Image, Stack, Text, Title, UnstyledButton } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { ITEM_NEEDS } from '../../../shared/incidents/records.ts'
import { isTextKey, useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import { useTime } from '../../ui/time.ts'
import { Changes } from '../audit/Changes.tsx'
import { useInstitutions } from '../directory/queries.ts'
import { ItemCorrection } from './ItemForms.tsx'
import { StateMark } from './looks.tsx'
import type { IncidentView, Item } from './queries.ts'

/** All that has happened to an incident, the latest first. What was disabled stays, struck through. */
export function Timeline({ incident }: { incident: IncidentView }): ReactNode {
  const t = useT()
  const { can } = useSession()
  const [correctedId, setCorrectedId] = useState<string>()
  const corrected = incident.items.find(({ id }) => id === correctedId)

  const items = incident.items.map((item) => {
    const { id, enabled, by, recordedAt, fields } = item
    const correct = incident.enabled && can(ITEM_NEEDS[fields.kind]) && (
      <RowButton label={t('incidents.correct')} onClick={() => setCorrectedId(id)} />
    )
    const entry = (
      <Entry
        key={id}
        at={fields.at}
        title={enabled ? t(`item.${fields.kind}`) : `${t(`item.${fields.kind}`)} (${t('incidents.disabled')})`}
        by={by}
        action={correct}
      >
        <Stack gap={2} align="flex-start" td={enabled ? undefined : 'line-through'}>
          <ItemBody item={item} />
        </Stack>
      </Entry>
    )
    return { recordedAt, entry }
  })
  const corrections = incident.corrections.map(({ at, part, by, authorisedBy, reason, changes }, index) => {
    const key = `item.${part}`
    const entry = (
      <Entry key={index} at={at} title={t('incidents.corrected', { part: isTextKey(key) ? t(key) : '' })} by={by}>
        <Changes changes={changes} />
        <Text c="dimmed">
          {[reason, authorisedBy && `${t('audit.authorisedBy')}: ${authorisedBy}`].filter(Boolean).join(' · ')}
        </Text>
      </Entry>
    )
    return { recordedAt: at, entry }
  })
  return (
    <>
      <Title order={2}>{t('incidents.timeline')}</Title>
      {[...items, ...corrections]
        .sort((a, b) => a.recordedAt - b.recordedAt)
        .map(({ entry }) => entry)
        .reverse()}
      <Entry at={incident.recordedAt} title={t('incidents.recorded')} by={incident.by || t('audit.folderOwner')}>
        <StateMark state={incident.initialState} />
      </Entry>
      {corrected && <ItemCorrection item={corrected} onClose={() => setCorrectedId(undefined)} />}
    </>
  )
}

function Entry({
  at,
  title,
  by,
  action,
  children,
}: {
  at: number
  title: string
  by: string
  action?: ReactNode
  children: ReactNode
}): ReactNode {
  const time = useTime()
  return (
    <article aria-label={title} style={{ borderLeft: '2px solid var(--line)', paddingLeft: 10 }}>
      <Group justify="space-between" wrap="nowrap" gap={8}>
        <Text>
          <b>{title}</b>{' '}
          <Text span size="xs" c="dimmed">
            {time.short(at)} · {by}
          </Text>
        </Text>
        {action}
      </Group>
      {children}
    </article>
  )
}

function ItemBody({ item: { id, enabled, fields } }: { item: Item }): ReactNode {
  const t = useT()
  const institutions = useInstitutions()
  const [enlarged, setEnlarged] = useState(false)
  if (fields.kind === 'photo') {
    if (!enabled) return <Text>{fields.name}</Text>
    return (
      <>
        <UnstyledButton onClick={() => setEnlarged(true)}>
          <Image src={`/photos/${id}`} alt={fields.name} h={130} w="auto" maw="100%" radius="sm" loading="lazy" />
        </UnstyledButton>
        {enlarged && (
          <Dialog title={fields.name} onClose={() => setEnlarged(false)} size="80%">
            <Image src={`/photos/${id}`} alt={fields.name} fit="contain" mah="75vh" />
          </Dialog>
        )}
      </>
    )
  }
  const [said, ...facts] =
    fields.kind === 'radio'
      ? [fields.text, t(`radioNote.${fields.direction}`, { radio: fields.radio })]
      : fields.kind === 'validation'
        ? [fields.note, `${t('field.means')}: ${t(`means.${fields.means}`)}`]
        : fields.kind === 'review' || fields.kind === 'settlement'
          ? [fields.kind === 'review' ? fields.observations : fields.note]
          : fields.kind === 'call'
            ? [fields.note, fields.informantName, fields.phone]
            : [
                fields.action,
                fields.coordinator,
                fields.minutes !== null && t('common.minutes', { total: fields.minutes }),
                ...institutions.filter((each) => fields.institutionIds.includes(each.id)).map(({ name }) => name),
              ]
  return (
    <>
      {'state' in fields && <StateMark state={fields.state} />}
      {said && <Text className="prose">{said}</Text>}
      <Text size="xs" c="dimmed">
        {facts.filter(Boolean).join(' · ')}
      </Text>
    </>
  )
}
