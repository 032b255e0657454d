import { Button, Group, Text, Title } from '@mantine/core'
import { useDocumentVisibility } from '@mantine/hooks'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { NO_SSI, type Peer } from '../../../shared/radio.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { Waiting } from '../../ui/Page.tsx'
import { ageOf, useNow } from '../../ui/time.ts'
import { Bubble } from './Bubble.tsx'
import { RadioDialog } from './FleetTables.tsx'
import { useConversation, useOverview, useRadioStates, type FleetView, type RadioState } from './queries.ts'
import { Writer } from './Writer.tsx'

export function Conversation({ fleet, peer }: { fleet: FleetView; peer: Peer }): ReactNode {
  const t = useT()
  const { can, station } = useSession()
  const [pages, setPages] = useState(1)
  const [registering, setRegistering] = useState(false)
  const { data, error } = useConversation(peer, pages)
  const ssi = 'ssi' in peer ? peer.ssi : undefined
  const list = fleet.lists.find(({ id }) => 'listId' in peer && id === peer.listId)
  const radio = fleet.radios.find((each) => each.ssi === ssi)
  const { radios, emergencies } = useRadioStates()
  const state = radios.find((each) => each.ssi === ssi)
  const name = (list ?? radio ?? state)?.name ?? `SSI ${ssi ?? ''}`
  const { hasLive = false } = useOverview() ?? {}
  // During an exercise a real radio may still need a real answer, and one in real danger gets it unasked.
  const [chosenReal, setReal] = useState<boolean>()
  const isReal = chosenReal ?? emergencies.some((each) => each.ssi === ssi && !each.exercise)
  const exercise = station.mode === 'exercise' && !(isReal && hasLive)
  const locate = useAction(() => api.radio.locate.mutate({ to: peer, exercise }))

  // "Read" goes back to the radio, so it is said only of what a person can see.
  const log = useRef<HTMLDivElement>(null)
  const isVisible = useDocumentVisibility() === 'visible'
  const unread = data?.lines.flatMap(({ id, unread: isUnread }) => (isUnread ? id : [])).join() ?? ''
  useEffect(() => {
    if (unread && isVisible && log.current?.checkVisibility())
      api.radio.markRead.mutate({ ids: unread.split(',').map(Number) }).catch(() => undefined)
  }, [unread, isVisible, data])

  return (
    <section className="panel" aria-label={name} style={{ display: 'flex', flexDirection: 'column' }}>
      <Group px={12} py={8} gap={8} wrap="nowrap" style={{ borderBottom: '1px solid var(--line)' }}>
        <div style={{ flex: 1, minWidth: 0 }}>
          <Title order={2} lineClamp={1}>
            {name}
          </Title>
          <Text size="xs" c="dimmed" lineClamp={2}>
            {list?.ssi ? (
              t('radio.groups')
            ) : list ? (
              fleet.radios.flatMap((each) => (list.members.includes(each.ssi) ? each.name : [])).join(', ')
            ) : (
              <Whereabouts ssi={ssi ?? NO_SSI} state={state} />
            )}
          </Text>
        </div>
        {ssi !== undefined && ssi !== NO_SSI && !radio && can('records.manage') && (
          <RowButton label={t('radio.register')} onClick={() => setRegistering(true)} />
        )}
        {ssi !== NO_SSI && <RowButton label={t('radio.locate')} onClick={() => locate.run()} />}
      </Group>
      {/* Reversed, so that it opens at its end and stays there as messages come. */}
      <div ref={log} className="scrolls talk" role="log" aria-label={t('radioTab.messages')} tabIndex={0}>
        <div>
          {data?.hasMore && (
            <Button size="xs" variant="default" onClick={() => setPages(Math.min(50, pages + 2))}>
              {t('radio.earlier')}
            </Button>
          )}
          {!data && <Waiting error={error} />}
          {data?.lines.length === 0 && <Text c="dimmed">{t('radio.noMessages')}</Text>}
          {data?.lines.map((line) => (
            <Bubble key={line.id} line={line} ssi={ssi} />
          ))}
          <Problems problems={locate.problems} />
        </div>
      </div>
      {ssi !== NO_SSI && (
        <Writer
          peer={peer}
          templates={fleet.templates}
          exercise={exercise}
          onReal={station.mode === 'exercise' && hasLive ? setReal : undefined}
        />
      )}
      {registering && <RadioDialog fleet={fleet} ssi={ssi} onClose={() => setRegistering(false)} />}
    </section>
  )
}

function Whereabouts({ ssi, state }: { ssi: number; state: RadioState | undefined }): ReactNode {
  const t = useT()
  const now = useNow()
  const { status, fix, hasNoFix, isOff } = state ?? {}
  return [
    ssi !== NO_SSI && `SSI ${ssi}`,
    isOff && t('radio.isOff'),
    status && `${status.name} (${ageOf(t, now - status.at)})`,
    fix ? t('radio.positionAge', { age: ageOf(t, now - fix.at) }) : t('radio.noPosition'),
    fix?.errorMetres && `±${Math.round(fix.errorMetres)} m`,
    fix?.speedKmh && `${Math.round(fix.speedKmh)} km/h`,
    hasNoFix && t('radio.noFix'),
  ]
    .filter(Boolean)
    .join(' · ')
}
