import { Menu, Text, UnstyledButton } from '@mantine/core'
import { IconChevronDown } from '@tabler/icons-react'
import { useEffect, type ReactNode } from 'react'
import { create } from 'zustand'
import { persist } from 'zustand/middleware'
import { DAILY_EVENT_ID } from '../../../shared/incidents/records.ts'
import { useT } from '../../app/i18n.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { useEvents } from './queries.ts'

/** This desk's choice. Null until whoever has just signed in has made it. */
const useChoice = create(persist<{ eventId: string | null }>(() => ({ eventId: null }), { name: 'working event' }))

const choose = (eventId: string | null): void => void useChoice.setState({ eventId })

export function forgetWorkingEvent(): void {
  choose(null)
}

/** One that has been closed meanwhile gives way to daily activity. */
export function useWorkingEventId(): string {
  const { eventId } = useChoice()
  return useEvents().find(({ id, open }) => id === eventId && open)?.id ?? DAILY_EVENT_ID
}

export function EventSwitch(): ReactNode {
  const t = useT()
  const events = useEvents().filter(({ open }) => open)
  const workingId = useWorkingEventId()
  const name = events.find(({ id }) => id === workingId)?.name ?? ''
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <UnstyledButton
          display="flex"
          maw="100%"
          aria-label={`${t('events.working')}: ${name}`}
          style={{ alignItems: 'center', gap: 2 }}
        >
          <Text size="xs" c="dimmed" lh={1.3} truncate>
            {name}
          </Text>
          <IconChevronDown size={12} style={{ flex: 'none' }} />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        {events.map((event) => (
          <Menu.Item key={event.id} fw={event.id === workingId ? 700 : undefined} onClick={() => choose(event.id)}>
            {event.name}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  )
}

/** Asked after sign-in, and only if there is something to choose. */
export function EventChooser(): ReactNode {
  const t = useT()
  const events = useEvents().filter(({ open }) => open)
  const { eventId } = useChoice()
  const [, ...others] = events
  const askedAtSignIn = eventId === null && events.length > 0
  useEffect(() => {
    // With nothing to choose the question is over, or it would interrupt someone's work when an event is opened later.
    if (askedAtSignIn && others.length === 0) choose(DAILY_EVENT_ID)
  }, [askedAtSignIn, others.length])
  return (
    askedAtSignIn &&
    others.length > 0 && (
      <Dialog title={t('events.choose')} onClose={() => choose(DAILY_EVENT_ID)}>
        <Text c="dimmed">{t('events.chooseHint')}</Text>
        {events.map(({ id, name, type }, index) => (
          <UnstyledButton
            key={id}
            className="card-link"
            data-autofocus={index === 0 || undefined}
            onClick={() => choose(id)}
          >
            <Text fw={600}>{name}</Text>
            {type !== 'daily' && <Text c="dimmed">{t(`eventType.${type}`)}</Text>}
          </UnstyledButton>
        ))}
      </Dialog>
    )
  )
}
