import { Checkbox, Text, Textarea, TextInput } from '@mantine/core'
import { useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { STALE_FIX_MS } from '../../../shared/radio.ts'
import { matches } from '../../../shared/text.ts'
import { api, type Answers } from '../../app/api.ts'
import { stationNow } from '../../app/connection.ts'
import { ageOf } from '../../ui/time.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { Dialog, FormDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { useFigures } from '../../ui/numbers.tsx'
import { Waiting } from '../../ui/Page.tsx'
import { PartCounter } from '../radio/Writer.tsx'

interface DispatchProps {
  incident: { id: string; code: string; exercise: boolean }
  onClose: () => void
}

type Proposal = Answers['dispatch']['proposal']

const SHOWN = 40

/** Asked for once, so that no row moves while the operator chooses. */
export function DispatchDialog({ incident, onClose }: DispatchProps): ReactNode {
  const t = useT()
  const { data: proposal, error } = useQuery({
    queryKey: ['proposal', incident.id],
    queryFn: () => api.dispatch.proposal.query({ incidentId: incident.id }),
    gcTime: 0,
  })
  return proposal ? (
    <Choice incident={incident} proposal={proposal} onClose={onClose} />
  ) : (
    <Dialog title={t('dispatch.title')} onClose={onClose}>
      <Waiting error={error} />
    </Dialog>
  )
}

function Choice({
  incident,
  proposal: { text, candidates },
  onClose,
}: DispatchProps & { proposal: Proposal }): ReactNode {
  const t = useT()
  const write = useFigures()
  const [search, setSearch] = useState('')
  const nearest = candidates.slice(0, 1).filter(({ hindrance, km }) => hindrance === null && km !== null)
  const busyAmong = (ssis: number[]): Proposal['candidates'] =>
    candidates.filter(({ ssi, isAssigned }) => isAssigned && ssis.includes(ssi))
  const submission = useSubmission({ text, ssis: nearest.map(({ ssi }) => ssi) }, (values) =>
    api.dispatch.send
      .mutate({ ...values, incidentId: incident.id, reassign: busyAmong(values.ssis).length > 0 })
      .then(onClose),
  )
  const { form } = submission
  const { ssis } = form.values
  const found = candidates.filter(({ ssi, name }) => matches(`${name} ${ssi}`, search))
  const shown = candidates.filter((each) => ssis.includes(each.ssi) || found.slice(0, SHOWN).includes(each))
  const now = stationNow()

  return (
    <FormDialog
      title={`${t('dispatch.title')}: ${incident.code}`}
      act={t('dispatch.send', { total: ssis.length })}
      submission={submission}
      onClose={onClose}
      size={780}
    >
      {candidates.length === 0 && <Notice tone="warn">{t('dispatch.noRadios')}</Notice>}
      {candidates.length > 8 && (
        <TextInput
          size="xs"
          aria-label={t('radio.find')}
          placeholder={t('radio.find')}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
      )}
      <div className="panel scrolls" role="group" aria-label={t('dispatch.nearest')} style={{ maxHeight: 280 }}>
        {shown.map(({ ssi, name, km, fixedAt, hindrance, detail }) => (
          <div key={ssi} className="list-row" style={{ gridTemplateColumns: '1.3fr 80px 1fr 1.2fr', minHeight: 34 }}>
            <Checkbox
              label={`${name} (${ssi})`}
              checked={ssis.includes(ssi)}
              onChange={({ target }) =>
                form.setFieldValue('ssis', target.checked ? [...ssis, ssi] : ssis.filter((each) => each !== ssi))
              }
            />
            <Text ta="right">
              {km !== null &&
                `${fixedAt === null ? '≈ ' : ''}${write(Number(km.toFixed(km < 10 && fixedAt !== null ? 1 : 0)))} km`}
            </Text>
            <Text size="xs" c={now - (fixedAt ?? 0) > STALE_FIX_MS ? 'var(--warn)' : 'dimmed'}>
              {fixedAt === null
                ? t(km === null ? 'radio.noPosition' : 'dispatch.byPosting')
                : t('radio.positionAge', { age: ageOf(t, now - fixedAt) })}
            </Text>
            <Text size="xs" c={hindrance ? 'var(--warn)' : 'dimmed'}>
              {t(hindrance ? `hindrance.${hindrance}` : 'meaning.available', { detail })}
            </Text>
          </div>
        ))}
      </div>
      {busyAmong(ssis).map(({ ssi, name, detail }) => (
        <Notice key={ssi} tone="warn">
          {t('dispatch.reassigns', { name, detail })}
        </Notice>
      ))}
      <Textarea label={t('radio.message')} autosize minRows={2} data-autofocus {...form.getInputProps('text')} />
      <PartCounter text={form.values.text} choices={null} exercise={incident.exercise} />
    </FormDialog>
  )
}
