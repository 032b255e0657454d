import { Group, NumberInput, Textarea, TextInput } from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import { useMemo, useState, type ReactNode } from 'react'
import type { Position } from '../../../protocols/cap/model.ts'
import { formatPosition, parsePosition } from '../../../shared/coordinates.ts'
import { isInBounds } from '../../../shared/geometry.ts'
import { PRIORITIES, type IncidentFields } from '../../../shared/incidents/records.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { MapView } from '../../map/MapView.tsx'
import type { Markers } from '../../map/marker-layers.ts'
import { typedPosition } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import { SearchSelect } from '../../ui/SearchSelect.tsx'
import type { TypedTime } from '../../ui/typed-time.ts'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useAreas, viewOf } from '../areas/queries.ts'
import { useLooks } from './markers.ts'
import { TypeSelect } from './TypeSelect.tsx'

/** An incident as it is typed. */
export type Typed = Omit<IncidentFields, 'position' | 'altitude' | 'occurredAt'> & {
  position: string
  altitude: number | string
  occurredAt: string
}
type Form = Pick<UseFormReturnType<Record<string, unknown>>, 'getInputProps' | 'setValues' | 'clearFieldError'>

export const BLANK_INCIDENT: Typed = {
  eventId: '',
  informantName: '',
  phone: '',
  areaId: '',
  address: '',
  landmark: '',
  position: '',
  altitude: '',
  typeId: '',
  occurredAt: '',
  description: '',
  firstAction: '',
  priority: 'medium',
  reference: '',
}

export function toTyped(fields: IncidentFields, time: TypedTime): Typed {
  return {
    ...fields,
    position: fields.position ? formatPosition(fields.position) : '',
    altitude: fields.altitude ?? '',
    occurredAt: time.write(fields.occurredAt),
  }
}

export function fromTyped(typed: Typed, time: TypedTime, original?: IncidentFields): IncidentFields {
  return {
    ...typed,
    position: typedPosition(typed.position),
    altitude: typed.altitude === '' ? null : Number(typed.altitude),
    occurredAt: time.read(typed.occurredAt, 'occurredAt', original?.occurredAt),
  }
}

/** In the order in which a call goes: who, what, where, when. */
export function IncidentInputs({ form, values }: { form: Form; values: Typed }): ReactNode {
  const t = useT()
  const text = (
    field: keyof Typed &
      ('phone' | 'informantName' | 'address' | 'landmark' | 'position' | 'occurredAt' | 'description' | 'firstAction'),
  ): object => ({
    label: t(`field.${field}`),
    autoComplete: 'off',
    ...form.getInputProps(field),
  })
  const fillArea = async (): Promise<void> => {
    const position = values.areaId ? undefined : parsePosition(values.position)
    const areaId = position && (await api.areas.suggest.query({ position }).catch(() => null))
    if (areaId) form.setValues({ areaId })
  }
  return (
    <>
      <Group gap={8} grow align="flex-start">
        <TextInput {...text('phone')} inputMode="tel" autoFocus data-autofocus />
        <TextInput {...text('informantName')} placeholder={t('incidents.optional')} />
      </Group>
      <Group gap={8} wrap="nowrap" align="flex-start">
        <TypeSelect flex={1} label={t('field.type')} {...form.getInputProps('typeId')} />
        <SearchSelect
          w={130}
          label={t('field.priority')}
          data={optionsOf(PRIORITIES, (priority) => t(`incidentPriority.${priority}`))}
          {...form.getInputProps('priority')}
        />
      </Group>
      <AreaSelect label={t('field.area')} {...form.getInputProps('areaId')} />
      <Group gap={8} grow align="flex-start">
        <TextInput {...text('address')} />
        <TextInput {...text('landmark')} />
      </Group>
      <Textarea {...text('description')} autosize minRows={2} maxRows={6} />
      <Textarea {...text('firstAction')} autosize maxRows={4} />
      <Group gap={8} wrap="nowrap" align="flex-start">
        <TextInput flex={3} {...text('occurredAt')} placeholder={t('incidents.now')} title={t('incidents.timeHint')} />
        <TextInput
          flex={4}
          {...text('position')}
          placeholder={t('incidents.positionHint')}
          onBlur={() => void fillArea()}
        />
        <NumberInput flex={2} label={t('field.altitude')} {...form.getInputProps('altitude')} />
      </Group>
    </>
  )
}

/** A click sets the position and fills the area. Choosing an area, or typing a position, moves the map. */
export function PlaceMap({ form, values }: { form: Form; values: Pick<Typed, 'position' | 'areaId'> }): ReactNode {
  const areas = useAreas()
  const stateLooks = useLooks()
  // Here the marker is only a place, so it names no state.
  const looks = useMemo(() => stateLooks.map((look) => ({ ...look, label: '' })), [stateLooks])
  const [clicked, setClicked] = useState<{ position: string; areaId: string }>()
  const position = useMemo(() => parsePosition(values.position), [values.position])
  const points = useMemo((): Markers['points'] => (position ? [[0, 0, position]] : []), [position])
  const areaView = viewOf(areas, values.areaId)
  // The map stays put under the operator's own click.
  const isFromClick = clicked?.position === values.position && clicked.areaId === values.areaId
  const fitsArea = position && (!areaView || isInBounds(position, areaView, 0.2))
  const view = isFromClick ? undefined : fitsArea ? around(position) : areaView

  const place = async (at: Position): Promise<void> => {
    const areaId = (await api.areas.suggest.query({ position: at }).catch(() => null)) ?? values.areaId
    // A suggestion that is only coarser than what the operator chose does not undo the choice.
    const isCoarser = areas.byId.get(values.areaId)?.path.includes(`/${areaId}/`)
    const next = { position: formatPosition(at), areaId: isCoarser ? values.areaId : areaId }
    setClicked(next)
    form.setValues(next)
    form.clearFieldError('areaId')
  }
  return (
    <MapView
      markers={{ looks, points }}
      view={view}
      highlightedArea={values.areaId}
      onPointClick={(at) => void place(at)}
    />
  )
}

export function around([lon, lat]: Position): [number, number, number, number] {
  return [lon - 0.05, lat - 0.05, lon + 0.05, lat + 0.05]
}
