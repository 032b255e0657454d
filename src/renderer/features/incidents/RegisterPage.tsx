import { Anchor, Button, Stack, Text, Title } from '@mantine/core'
import { useDebouncedValue, useHotkeys } from '@mantine/hooks'
import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useRef, useState, type ReactNode } from 'react'
import { v7 as uuid } from 'uuid'
import { Link } from 'wouter'
import { parsePosition } from '../../../shared/coordinates.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { api } from '../../app/api.ts'
import { stationNow } from '../../app/connection.ts'
import { useT, type TextKey } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction, useSubmission } from '../../ui/action.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Page, Panel } from '../../ui/Page.tsx'
import { useTypedTime } from '../../ui/typed-time.ts'
import { RealityBadge } from '../alerts/marks.tsx'
import { EarlierCalls } from './EarlierCalls.tsx'
import { IncidentCard } from './IncidentCard.tsx'
import { BLANK_INCIDENT, fromTyped, IncidentInputs, PlaceMap, type Typed } from './IncidentForm.tsx'
import { useEvents, type IncidentRow } from './queries.ts'
import { useWorkingEventId } from './working-event.tsx'

interface Done {
  text: TextKey
  incident: IncidentRow
}

/** Takes one call after another: each ends with an empty form and the cursor on the telephone. */
export function RegisterPage(): ReactNode {
  const [last, setLast] = useState<{ turn: number; done?: Done }>({ turn: 0 })
  return <Call key={last.turn} previous={last.done} onDone={(done) => setLast({ turn: last.turn + 1, done })} />
}

function Call({ previous, onDone }: { previous: Done | undefined; onDone: (done?: Done) => void }): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const { user, station } = useSession()
  const eventId = useWorkingEventId()
  const element = useRef<HTMLFormElement>(null)
  const [blank] = useState(() => ({ ...BLANK_INCIDENT, id: uuid() }))
  const finish = (done?: Done): void => {
    forget()
    onDone(done)
  }
  const { form, onSubmit, pending, problems, forget } = useSubmission(
    blank,
    async ({ id, ...typed }): Promise<void> => {
      const fields = fromTyped(typed, time)
      // An area worked out from coordinates may be a guess, so the operator sees it first.
      const areaId = !fields.areaId && fields.position && (await api.areas.suggest.query({ position: fields.position }))
      if (areaId) {
        form.setValues({ areaId })
        throw new Refusal('incident.checkArea')
      }
      finish({
        text: 'incidents.registered',
        incident: await api.incidents.register.mutate({ ...fields, eventId, id }),
      })
    },
    undefined,
    `call ${user.id}`,
  )
  const attach = useAction(async (incident: IncidentRow) => {
    const { informantName, phone, address, landmark, position, description, firstAction, priority } = form.values
    if (phone.trim() === '') throw new Refusal('input.phone')
    const note = [address, landmark, position, description, firstAction].filter(Boolean).join('\n')
    await api.incidents.addItem.mutate({
      kind: 'call',
      at: stationNow(),
      incidentId: incident.id,
      seenState: incident.state,
      isUrgent: priority === 'high',
      informantName,
      phone,
      note,
    })
    finish({ text: 'incidents.attached', incident })
  })
  useHotkeys([['mod+Enter', () => pending || element.current?.requestSubmit()]], [])

  const badges = (
    <>
      {station.mode === 'exercise' && <RealityBadge exercise />}
      <Text c="dimmed">{useEvents().find(({ id }) => id === eventId)?.name}</Text>
    </>
  )
  const actions = (
    <>
      <Button variant="default" onClick={() => finish()}>
        {t('incidents.clear')}
      </Button>
      <Button loading={pending} onClick={() => element.current?.requestSubmit()}>
        {t('incidents.register')}
      </Button>
    </>
  )
  return (
    <Page title={t('incidents.new')} badges={badges} actions={actions} help="incidents">
      <Problems problems={[...problems, ...attach.problems]} />
      {previous && (
        <div role="status">
          <Notice tone="good">
            <Anchor
              component={Link}
              href={`/incidents/${previous.incident.id}`}
              c="inherit"
              size="sm"
              underline="always"
            >
              {t(previous.text, { code: previous.incident.code })}
            </Anchor>
          </Notice>
        </div>
      )}
      <div
        className="columns"
        style={{ gridTemplateColumns: 'minmax(500px, 1.3fr) minmax(0, 1fr) minmax(300px, 0.8fr)' }}
      >
        <Panel label={t('incidents.call')}>
          <form ref={element} onSubmit={onSubmit} noValidate>
            <Stack gap={8}>
              <IncidentInputs form={form} values={form.values} />
            </Stack>
          </form>
        </Panel>
        <PlaceMap form={form} values={form.values} />
        <Panel label={t('incidents.duplicates')}>
          <Duplicates values={form.values} onAttach={attach.run} />
          <EarlierCalls phone={form.values.phone} />
        </Panel>
      </div>
    </Page>
  )
}

function Duplicates({ values, onAttach }: { values: Typed; onAttach: (incident: IncidentRow) => void }): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const [{ areaId, typeId, address, landmark, description, position, occurredAt }] = useDebouncedValue(values, 250)
  const { data: likely = [] } = useQuery({
    queryKey: ['duplicates', areaId, typeId, address, landmark, description, position, occurredAt],
    queryFn: () =>
      api.incidents.duplicates.mutate({
        areaId: areaId || null,
        typeId: typeId || null,
        address,
        landmark,
        description,
        position: parsePosition(position) ?? null,
        occurredAt: time.read(occurredAt, 'occurredAt'),
      }),
    placeholderData: keepPreviousData,
    meta: { topics: ['incidents'] },
    gcTime: 0,
  })
  return (
    <>
      <Title order={2}>{t('incidents.duplicates')}</Title>
      {likely.length === 0 && <Text c="dimmed">{t('incidents.noDuplicates')}</Text>}
      {likely.map((incident) => (
        <Stack key={incident.id} gap={4}>
          <IncidentCard incident={incident} />
          <Button size="xs" variant="default" onClick={() => onAttach(incident)}>
            {t('incidents.attach')}
          </Button>
        </Stack>
      ))}
    </>
  )
}
