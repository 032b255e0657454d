import { Text, TextInput, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { isWithin } from '../../../shared/areas.ts'
import { matches } from '../../../shared/text.ts'
import { useT } from '../../app/i18n.ts'
import { useAreas } from '../areas/queries.ts'
import { useContacts, useInstitutions } from './queries.ts'

const SHOWN = 8

/** Whom to call about a place: its own contacts first, then those of the levels above. A search looks at all. */
export function ContactsAtHand({ areaPath }: { areaPath: string }): ReactNode {
  const t = useT()
  const { byId } = useAreas()
  const institutions = useInstitutions()
  const [search, setSearch] = useState('')
  const people = useContacts().map((contact) => ({
    ...contact,
    role: [contact.post, institutions.find(({ id }) => id === contact.institutionId)?.name].filter(Boolean).join(', '),
  }))
  const offices = institutions
    .filter(({ phone }) => phone)
    .map((institution) => ({ ...institution, role: '', radio: '', email: '', areaId: null }))
  const nearness = (areaId: string | null): number => byId.get(areaId ?? '')?.path.split('/').length ?? 0
  const found = [...people, ...offices]
    .filter(
      ({ enabled, areaId, name, role }) =>
        enabled &&
        (search === ''
          ? isWithin(areaPath, areaId)
          : matches(`${name} ${role} ${byId.get(areaId ?? '')?.fullName ?? ''}`, search)),
    )
    .sort((a, b) => nearness(b.areaId) - nearness(a.areaId))
  return (
    <>
      <Title order={2}>{t('directory.atHand')}</Title>
      <TextInput
        size="xs"
        aria-label={t('directory.findContact')}
        placeholder={t('directory.findContact')}
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {found.length === 0 && <Text c="dimmed">{t(search ? 'list.noMatch' : 'directory.noContacts')}</Text>}
      {found.slice(0, SHOWN).map(({ id, name, role, phone, radio, email }) => (
        <div key={id}>
          <Text lh={1.3}>
            {name} <b style={{ whiteSpace: 'nowrap' }}>{phone}</b>
          </Text>
          <Text size="xs" c="dimmed">
            {[role, radio && `${t('field.radio')} ${radio}`, email].filter(Boolean).join(' · ')}
          </Text>
        </div>
      ))}
    </>
  )
}
