import { Button, SimpleGrid, Text, Title } from '@mantine/core'
import { Fragment, useMemo, useState, type ReactNode } from 'react'
import { formatPosition } from '../../../shared/coordinates.ts'
import { answerText, peopleIn, shelterState } from '../../../shared/shelters/records.ts'
import { questionsOf, SURVEY_SECTIONS } from '../../../shared/shelters/survey.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { MapView } from '../../map/MapView.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { useFigures } from '../../ui/numbers.tsx'
import { Page, Panel, Waiting } from '../../ui/Page.tsx'
import { Labelled } from '../../ui/Labelled.tsx'
import { useOnAir, useZones } from '../alerts/queries.ts'
import { useAreas, viewOf } from '../areas/queries.ts'
import { around } from '../incidents/IncidentForm.tsx'
import { ReportButton } from '../reports/links.tsx'
import { OccupancyBar, ShelterMark, useShelterMarkers } from './looks.tsx'
import { useShelter, type ShelterView } from './queries.ts'
import { ShelterDialog } from './ShelterDialog.tsx'
import { StayCard } from './StayCard.tsx'
import { CensusDialog, CloseDialog, latestCensus, OpenDialog } from './StayDialogs.tsx'

export function ShelterPage({ id }: { id: string }): ReactNode {
  const { data, error } = useShelter(id)
  return data ? <Shelter shelter={data} /> : <Waiting error={error} />
}

function Shelter({ shelter }: { shelter: ShelterView }): ReactNode {
  const t = useT()
  const areas = useAreas()
  const { can, station } = useSession()
  const [task, setTask] = useState<'edit' | 'open' | 'close' | 'count'>()
  const { id, fields, stays, alerts } = shelter
  const { enabled, capacity, position } = fields
  const stay = stays.find(
    (each) => each.enabled && each.fields.closedAt === null && each.exercise === (station.mode === 'exercise'),
  )
  const census = latestCensus(stay)
  const [open, people] = [stay !== undefined, census ? peopleIn(census.fields) : null]
  const occupancy = useMemo(
    () => ({ id, enabled, open, capacity, people, point: position }),
    [id, enabled, open, capacity, people, position],
  )
  const markers = useShelterMarkers(
    useMemo(() => [occupancy], [occupancy]),
    false,
  )
  const zones = useZones(useOnAir().data?.filter(({ standing }) => standing === 'active') ?? [])

  const button = (kind: typeof task, label: string, isMain = false): ReactNode => (
    <Button variant={isMain ? 'filled' : 'default'} onClick={() => setTask(kind)}>
      {label}
    </Button>
  )
  const actions = (
    <>
      <ReportButton label={t('shelters.printForm')} name="shelter" filter={() => ({ recordId: id })} />
      {can('records.manage') && button('edit', t('common.edit'))}
      {can('records.manage') &&
        enabled &&
        (stay ? button('close', t('shelters.close')) : button('open', t('shelters.open'), true))}
      {can('shelters.count') && stay && button('count', t('shelters.count'), true)}
    </>
  )
  const dialog = { shelter, onClose: () => setTask(undefined) }
  return (
    <Page title={fields.name} badges={<ShelterMark shelter={occupancy} />} actions={actions} help="shelters">
      {shelterState(occupancy) === 'over' && (
        <Notice tone="bad">{t('shelters.over', { people: people ?? 0, capacity: capacity ?? 0 })}</Notice>
      )}
      {alerts.length > 0 && <Notice tone="warn">{t('shelters.inAlert', { hazards: alerts.join(', ') })}</Notice>}
      <div
        className="columns"
        style={{ gridTemplateColumns: 'minmax(380px, 1fr) minmax(460px, 1.1fr) minmax(240px, 0.7fr)' }}
      >
        <Panel label={t('shelters.form')}>
          <SurveyAnswers shelter={shelter} />
        </Panel>
        <Panel label={t('shelters.use')}>
          <Title order={2}>{t('shelters.use')}</Title>
          {stay && (
            <Labelled label={t('shelters.occupancy')}>
              <OccupancyBar shelter={occupancy} />
            </Labelled>
          )}
          {stays.length === 0 && <Text c="dimmed">{t('shelters.neverOpened')}</Text>}
          {stays.toReversed().map((each) => (
            <StayCard key={each.id} shelter={shelter} stay={each} />
          ))}
        </Panel>
        <MapView
          zones={zones}
          places={markers}
          view={position ? around(position) : viewOf(areas, fields.areaId)}
          highlightedArea={fields.areaId}
        />
      </div>
      {task === 'edit' && <ShelterDialog {...dialog} />}
      {task === 'open' && <OpenDialog {...dialog} />}
      {task === 'close' && stay && <CloseDialog {...dialog} stay={stay} />}
      {task === 'count' && stay && <CensusDialog {...dialog} stay={stay} />}
    </Page>
  )
}

function SurveyAnswers({ shelter: { code, fields } }: { shelter: ShelterView }): ReactNode {
  const t = useT()
  const write = useFigures()
  const identity = {
    code,
    type: t(`shelterType.${fields.type}`),
    area: useAreas().byId.get(fields.areaId)?.fullName,
    address: fields.address,
    capacity: write(fields.capacity),
    familyCapacity: fields.familyCapacity !== null && write(fields.familyCapacity),
    responsible: fields.responsible,
    contact: fields.contact,
    phone: fields.phone,
    position: fields.position && formatPosition(fields.position),
    reference: fields.reference,
    observations: fields.observations,
  }
  const grid = (items: [label: string, value: string | false | null | undefined][]): ReactNode => (
    <SimpleGrid cols={2} spacing={8} verticalSpacing={6}>
      {items.map(
        ([label, value]) =>
          value && (
            <Labelled key={label} label={label}>
              {value}
            </Labelled>
          ),
      )}
    </SimpleGrid>
  )
  return (
    <>
      {grid(
        (Object.keys(identity) as (keyof typeof identity)[]).map((field) => [t(`field.${field}`), identity[field]]),
      )}
      {SURVEY_SECTIONS.map((section) => {
        const questions = questionsOf(section).map(([question]) => question)
        const answered = questions.filter((question) => fields.survey[question] !== undefined)
        return (
          <Fragment key={section}>
            <Title order={2}>
              {t(`survey.${section}`)}{' '}
              <Text span size="xs" c="dimmed">
                {answered.length < questions.length &&
                  t('shelters.unanswered', { total: questions.length - answered.length })}
              </Text>
            </Title>
            {answered.length > 0 &&
              grid(answered.map((question) => [t(`field.${question}`), write(answerText(fields.survey, question, t))]))}
          </Fragment>
        )
      })}
    </>
  )
}
