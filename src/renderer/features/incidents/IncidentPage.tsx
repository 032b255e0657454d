import { Button, Group, SegmentedControl, Stack, Text } from '@mantine/core'
import { useMemo, useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import { formatPosition } from '../../../shared/coordinates.ts'
import {
  DISPATCHABLE,
  INCIDENT_STATES,
  mayStep,
  STEP_KINDS,
  STEPS,
  type StepKind,
} from '../../../shared/incidents/lifecycle.ts'
import { api, problemsIn, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { MapView } from '../../map/MapView.tsx'
import type { Markers } from '../../map/marker-layers.ts'
import { useAction, useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { upload } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Page, Panel, Waiting } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { useBase } from '../../ui/rebase.tsx'
import { useTime } from '../../ui/time.ts'
import { useTypedTime } from '../../ui/typed-time.ts'
import { RealityBadge } from '../alerts/marks.tsx'
import { Labelled } from '../../ui/Labelled.tsx'
import { useAreas, viewOf } from '../areas/queries.ts'
import { Changes } from '../audit/Changes.tsx'
import { BLANK_CORRECTION, CorrectionFields, correctionOf } from '../audit/CorrectionFields.tsx'
import { DamageTotals, IncidentDamage } from '../damage/IncidentDamage.tsx'
import { useDamage } from '../damage/queries.ts'
import { ContactsAtHand } from '../directory/ContactsAtHand.tsx'
import { DispatchDialog } from '../dispatch/DispatchDialog.tsx'
import { Units } from '../dispatch/Units.tsx'
import { RadioLayer } from '../radio/RadioLayer.tsx'
import { ReportButton } from '../reports/links.tsx'
import { useShelterMarkers } from '../shelters/looks.tsx'
import { NearShelters } from '../shelters/NearShelters.tsx'
import { useNearShelters } from '../shelters/queries.ts'
import { ConflictCard } from '../sync/ConflictCard.tsx'
import { useConflicts } from '../sync/queries.ts'
import { EarlierCalls } from './EarlierCalls.tsx'
import { EventSelect } from './EventSelect.tsx'
import { around, fromTyped, IncidentInputs, PlaceMap, toTyped } from './IncidentForm.tsx'
import { StepForm } from './ItemForms.tsx'
import { PriorityMark, StateMark } from './looks.tsx'
import { useLooks } from './markers.ts'
import { MergeDialog, MergedNotices } from './MergeDialog.tsx'
import { useCatalogue, useEvents, useTypeName, type IncidentView } from './queries.ts'
import { Timeline } from './Timeline.tsx'

export function IncidentPage({ id }: { id: string }): ReactNode {
  const { data: incident, error } = useLive(['incidents', 'accounts'], ['incident', id], () =>
    api.incidents.view.query({ id }),
  )
  return !incident || problemsIn(error)[0]?.code === 'record.missing' ? (
    <Waiting error={error} />
  ) : (
    <Incident incident={incident} />
  )
}

function Incident({ incident }: { incident: IncidentView }): ReactNode {
  const t = useT()
  const [, navigate] = useLocation()
  const { can } = useSession()
  const areas = useAreas()
  const { id, code, state, enabled, exercise, areaPath, fields } = incident
  const [step, setStep] = useState<StepKind>()
  const [correcting, setCorrecting] = useState(false)
  const [dispatching, setDispatching] = useState(false)
  const [record, setRecord] = useState<'timeline' | 'damage'>('timeline')
  const [help, setHelp] = useState<'contacts' | 'shelters'>('contacts')
  const [merging, setMerging] = useState(false)
  const conflicts = useConflicts(id)
  const damage = useDamage(id)
  const shelters = useNearShelters(id)
  const startAlert = useAction(async () => navigate(`/alerts/${(await api.incidents.startAlert.mutate({ id })).id}`))
  const addPhoto = useAction(async (file: File) =>
    api.incidents.addPhoto.mutate({ incidentId: id, uploadId: await upload('photo', file) }),
  )
  const points = useMemo(
    (): Markers['points'] => (fields.position ? [[0, INCIDENT_STATES.indexOf(state), fields.position]] : []),
    [fields.position, state],
  )

  const actions = (
    <>
      {can('incidents.register') && (
        <Button variant="default" onClick={() => setCorrecting(true)}>
          {t('incidents.correct')}
        </Button>
      )}
      {enabled && (
        <PickFile
          label={t('incidents.addPhoto')}
          accept="image/jpeg,image/png,image/webp"
          loading={addPhoto.pending}
          onPick={addPhoto.run}
        />
      )}
      {enabled && state !== 'false' && can('alerts.write') && (
        <Button variant="default" loading={startAlert.pending} onClick={() => startAlert.run()}>
          {t('incidents.startAlert')}
        </Button>
      )}
      {enabled && DISPATCHABLE.includes(state) && can('incidents.dispatch') && (
        <Button variant="default" onClick={() => setDispatching(true)}>
          {t('dispatch.title')}
        </Button>
      )}
      {STEP_KINDS.filter((kind) => enabled && mayStep(kind, state) && can(STEPS[kind].needs)).map((kind) => (
        <Button key={kind} onClick={() => setStep(kind)}>
          {t(`step.${kind}`)}
        </Button>
      ))}
    </>
  )
  const badges = (
    <>
      {exercise && <RealityBadge exercise />}
      {enabled ? <StateMark state={state} /> : <Text fw={600}>{t('incidents.disabled')}</Text>}
    </>
  )
  return (
    <Page
      title={useTypeName()(fields.typeId)}
      badges={badges}
      actions={actions}
      help={record === 'damage' ? 'damage' : 'incidents'}
    >
      <Problems problems={[...startAlert.problems, ...addPhoto.problems]} />
      <MergedNotices incident={incident} />
      {!enabled && incident.mergedInto === null && <Notice tone="warn">{t('record.disabled')}</Notice>}
      <div
        className="columns"
        style={{ gridTemplateColumns: 'minmax(300px, 0.8fr) minmax(420px, 1.2fr) minmax(300px, 0.9fr)' }}
      >
        <Panel label={t('incidents.details')}>
          <Group justify="space-between" gap={4}>
            <Text fw={600}>{code}</Text>
            <PriorityMark priority={fields.priority} />
          </Group>
          <DamageTotals all={damage ?? []} />
          <Details incident={incident} />
          <EarlierCalls phone={fields.phone} exceptId={id} />
          <ReportButton size="xs" label={t('reports.fullRecord')} name="incident" filter={() => ({ recordId: id })} />
          {enabled && state !== 'false' && can('conflicts.settle') && (
            <Button size="xs" variant="default" onClick={() => setMerging(true)}>
              {t('merge.open')}
            </Button>
          )}
        </Panel>
        <Panel label={t('incidents.timeline')}>
          {/* Not a dialog: the contacts stay in view while the operator telephones. */}
          {step && <StepForm key={step} incident={incident} kind={step} onClose={() => setStep(undefined)} />}
          {conflicts.map((conflict) => (
            <ConflictCard key={conflict.key} conflict={conflict} />
          ))}
          <Units incidentId={id} />
          <SegmentedControl
            size="xs"
            value={record}
            onChange={setRecord}
            data={[
              { value: 'timeline', label: t('incidents.timeline') },
              { value: 'damage', label: t('report.damage') },
            ]}
          />
          {record === 'timeline' ? (
            <Timeline incident={incident} />
          ) : (
            damage && <IncidentDamage incident={incident} all={damage} />
          )}
        </Panel>
        <div className="columns" style={{ gridTemplateRows: '42% minmax(0, 1fr)' }}>
          <MapView
            markers={{ looks: useLooks(), points }}
            places={useShelterMarkers(shelters)}
            view={fields.position ? around(fields.position) : viewOf(areas, fields.areaId)}
            highlightedArea={fields.areaId}
          >
            <RadioLayer />
          </MapView>
          <Panel label={t('directory.atHand')}>
            <SegmentedControl
              size="xs"
              value={help}
              onChange={setHelp}
              data={[
                { value: 'contacts', label: t('directory.contacts') },
                { value: 'shelters', label: t('shelters.near') },
              ]}
            />
            {help === 'contacts' ? <ContactsAtHand areaPath={areaPath} /> : <NearShelters shelters={shelters} />}
          </Panel>
        </div>
      </div>
      {dispatching && <DispatchDialog incident={incident} onClose={() => setDispatching(false)} />}
      {merging && <MergeDialog incident={incident} onClose={() => setMerging(false)} />}
      {correcting && <CorrectionDialog incident={incident} onClose={() => setCorrecting(false)} />}
    </Page>
  )
}

function Details({ incident: { fields } }: { incident: IncidentView }): ReactNode {
  const t = useT()
  const time = useTime()
  const typeName = useTypeName()
  const shown = {
    area: useAreas().byId.get(fields.areaId)?.fullName,
    address: fields.address,
    landmark: fields.landmark,
    description: fields.description,
    firstAction: fields.firstAction,
    informantName: [fields.informantName, fields.phone].filter(Boolean).join(' · '),
    occurredAt: fields.dateText ?? time.short(fields.occurredAt),
    position: fields.position && formatPosition(fields.position),
    altitude: fields.altitude?.toString(),
    category: typeName(useCatalogue().find(({ id }) => id === fields.typeId)?.categoryId ?? null),
    event: useEvents().find(({ id }) => id === fields.eventId)?.name,
    reference: fields.reference,
  }
  return (Object.keys(shown) as (keyof typeof shown)[]).map(
    (field) =>
      shown[field] && (
        <Labelled key={field} label={t(`field.${field}`)}>
          {shown[field]}
        </Labelled>
      ),
  )
}

function CorrectionDialog({ incident, onClose }: { incident: IncidentView; onClose: () => void }): ReactNode {
  const t = useT()
  const time = useTypedTime()
  const { id, code, fields, enabled, revision, recordedAt, corrections } = incident
  const base = useBase({ ...toTyped(fields, time), disabled: !enabled }, revision)
  const submission = useSubmission({ ...base.values, ...BLANK_CORRECTION }, async (values) => {
    await api.incidents.correct.mutate({
      ...fromTyped(values, time, fields),
      id,
      ...correctionOf(values, base.revision),
    })
    onClose()
  })
  const { form } = submission
  const theirs = corrections
    .filter(({ part }) => part === 'incident')
    .slice(base.revision - 1)
    .flatMap(({ changes }) => changes)
  return (
    <FormDialog
      title={`${t('incidents.correct')} ${code}`}
      act={t('correction.save')}
      submission={submission}
      onClose={onClose}
      size={1000}
    >
      <Group align="stretch" wrap="nowrap">
        <Stack gap={6} flex={3}>
          <IncidentInputs form={form} values={form.values} />
        </Stack>
        <Stack gap={6} flex={2}>
          <EventSelect {...form.getInputProps('eventId')} />
          <PlaceMap form={form} values={form.values} />
        </Stack>
      </Group>
      <CorrectionFields form={form} recordedAt={recordedAt} />
      {base.notice(form, <Changes changes={theirs} />)}
    </FormDialog>
  )
}
