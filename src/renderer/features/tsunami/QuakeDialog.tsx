import { Group, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { formatPosition } from '../../../shared/coordinates.ts'
import { api } from '../../app/api.ts'
import { stationNow } from '../../app/connection.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { DecimalInput, readNumber, requiredPosition, type TypedNumber } from '../../ui/numbers.tsx'
import { useTime } from '../../ui/time.ts'
import { useTypedTime } from '../../ui/typed-time.ts'
import type { QuakeRow } from './queries.ts'

export function QuakeDialog({ quake, onClose }: { quake?: QuakeRow; onClose: () => void }): ReactNode {
  const t = useT()
  const { station } = useSession()
  const { zone } = useTime()
  const typedTime = useTypedTime()
  const submission = useSubmission<
    Record<'at' | 'position' | 'place', string> & Record<'magnitude' | 'depthKm', TypedNumber>
  >(
    {
      at: typedTime.write(quake?.at ?? stationNow()),
      position: quake ? formatPosition(quake.position) : '',
      magnitude: quake?.magnitude ?? '',
      depthKm: quake?.depthKm ?? '',
      place: quake?.place ?? '',
    },
    async ({ at, position, magnitude, depthKm, place }) => {
      await api.tsunami.typeQuake.mutate({
        id: quake?.id,
        at: typedTime.read(at, 'at', quake?.at),
        position: requiredPosition(position),
        magnitude: readNumber(magnitude, 'magnitude') ?? NaN,
        depthKm: readNumber(depthKm, 'depthKm'),
        place,
      })
      onClose()
    },
  )
  const { form } = submission
  return (
    <FormDialog title={t('quake.type')} act={t('quake.rate')} submission={submission} onClose={onClose} size="lg">
      {(quake?.exercise ?? station.mode === 'exercise') && <Notice tone="warn">{t('quake.asExercise')}</Notice>}
      <Group grow align="flex-start">
        <DecimalInput label={t('quake.magnitude')} data-autofocus {...form.getInputProps('magnitude')} />
        <DecimalInput label={t('quake.depthKm')} placeholder={t('quake.unknown')} {...form.getInputProps('depthKm')} />
        <TextInput label={t('quake.originTime', { zone })} {...form.getInputProps('at')} />
      </Group>
      <TextInput
        label={t('quake.epicentre')}
        description={t('buoy.positionHint')}
        {...form.getInputProps('position')}
      />
      <TextInput label={t('quake.place')} {...form.getInputProps('place')} />
    </FormDialog>
  )
}
