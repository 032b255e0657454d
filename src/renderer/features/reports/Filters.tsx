import { Group, Select, TextInput } from '@mantine/core'
import { useDebouncedValue } from '@mantine/hooks'
import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { parseLocalTime, parsePeriodEnd } from '../../../shared/local-time.ts'
import { levelName, LEVELS, listingOf, type Filter } from '../../../shared/reports/request.ts'
import { SHELTER_TYPES } from '../../../shared/shelters/records.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { optionsOf } from '../../ui/options.ts'
import { SearchSelect } from '../../ui/SearchSelect.tsx'
import { useTypedTime } from '../../ui/typed-time.ts'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { DamageTypeSelect } from '../damage/DamageInputs.tsx'
import { EventSelect } from '../incidents/EventSelect.tsx'
import { useTypeName } from '../incidents/queries.ts'
import { TypeSelect } from '../incidents/TypeSelect.tsx'
import { useShelters } from '../shelters/queries.ts'
import type { Wanted } from './links.tsx'

/** Set by opening a total, and with no field of their own. */
export const NARROWINGS = [
  'exactArea',
  'states',
  'withReassessed',
  'withLosses',
  'sex',
  'ages',
  'capacity',
  'shelterState',
] as const
export const UNNARROWED: Filter = Object.fromEntries(NARROWINGS.map((key) => [key, undefined]))

interface FiltersProps {
  wanted: Wanted & { exercise: boolean }
  onChange: (wanted: Wanted) => void
}

export function Filters({ wanted, onChange }: FiltersProps): ReactNode {
  const t = useT()
  const { country, mode } = useSession().station
  const { name, filter, exercise } = wanted
  const takes = (key: keyof Filter): boolean => listingOf(name).filters.includes(key)
  const set = (change: Filter): void => onChange({ ...wanted, filter: { ...filter, ...change } })
  const choice = (key: 'eventId' | 'typeId' | 'damageTypeId' | 'shelterType'): object => ({
    size: 'xs',
    flex: 1.2,
    clearable: true,
    clearButtonProps: { 'aria-label': t('common.remove') },
    placeholder: t('reports.any'),
    comboboxProps: { width: 260 },
    value: filter[key] ?? null,
    onChange: (value: string | null) => set({ [key]: value ?? undefined }),
  })
  const record = {
    value: filter.recordId ?? null,
    onChange: (recordId: string | null) => set({ recordId: recordId ?? undefined }),
  }
  return (
    <Group role="group" aria-label={t('reports.filters')} gap={6} align="flex-start" wrap="nowrap">
      {takes('level') && (
        <Select
          size="xs"
          w={122}
          label={t('field.level')}
          data={optionsOf(LEVELS, (level) => levelName(level, country, t))}
          value={filter.level ?? 'national'}
          onChange={(level) => set({ level: level ?? undefined })}
        />
      )}
      {takes('eventId') && <EventSelect {...choice('eventId')} />}
      {takes('from') && (
        <TimeFilter
          key={`from ${filter.from ?? ''}`}
          end="from"
          value={filter.from}
          onChange={(from) => set({ from })}
        />
      )}
      {takes('to') && (
        <TimeFilter key={`to ${filter.to ?? ''}`} end="to" value={filter.to} onChange={(to) => set({ to })} />
      )}
      {takes('areaId') && (
        <AreaSelect
          size="xs"
          flex={1.3}
          comboboxProps={{ width: 340 }}
          label={t('field.area')}
          noneLabel={t('incidents.anyArea')}
          value={filter.areaId ?? null}
          onChange={(areaId) => set({ areaId: areaId ?? undefined, exactArea: undefined })}
        />
      )}
      {takes('typeId') && <TypeSelect withCategories label={t('field.incident')} {...choice('typeId')} />}
      {takes('damageTypeId') && (
        <DamageTypeSelect withCategories label={t('field.damageType')} {...choice('damageTypeId')} />
      )}
      {takes('shelterType') && (
        <Select
          label={t('field.type')}
          data={optionsOf(SHELTER_TYPES, (type) => t(`shelterType.${type}`))}
          {...choice('shelterType')}
        />
      )}
      {name === 'incident' && <IncidentPicker {...record} exercise={exercise} />}
      {name === 'shelter' && <ShelterPicker {...record} />}
      {(mode === 'exercise' || exercise || takes('eventId')) && (
        <Select
          size="xs"
          w={116}
          label={t('reports.records')}
          data={optionsOf(['real', 'exercise'] as const, (each) => t(`reports.${each}`))}
          value={exercise ? 'exercise' : 'real'}
          onChange={(chosen) => onChange({ ...wanted, exercise: chosen === 'exercise' })}
        />
      )}
      {NARROWINGS.some((key) => filter[key]) && (
        <Group mt={26} flex="none">
          <RowButton label={t('reports.narrowed')} onClick={() => set(UNNARROWED)} />
        </Group>
      )}
    </Group>
  )
}

/** Applied on Enter or on leaving the field. The end takes in the whole of the day or minute that is typed. */
function TimeFilter({
  end,
  value,
  onChange,
}: {
  end: 'from' | 'to'
  value: number | undefined
  onChange: (instant: number | undefined) => void
}): ReactNode {
  const t = useT()
  const { timeZone } = useSession().station
  const { write } = useTypedTime()
  const [text, setText] = useState(value === undefined ? '' : write(end === 'to' ? value - 1 : value))
  const [isWrong, setIsWrong] = useState(false)
  const apply = (): void => {
    const instant = (end === 'to' ? parsePeriodEnd : parseLocalTime)(text.trim(), timeZone)
    const isUnreadable = instant === undefined && text.trim() !== ''
    setIsWrong(isUnreadable)
    if (!isUnreadable && instant !== value) onChange(instant)
  }
  return (
    <TextInput
      size="xs"
      w={124}
      label={t(`report.${end}`)}
      placeholder={t('reports.noLimit')}
      title={t('incidents.timeHint')}
      error={isWrong && t('time.unreadable')}
      value={text}
      onChange={(event) => setText(event.target.value)}
      onBlur={apply}
      onKeyDown={(event) => event.key === 'Enter' && apply()}
    />
  )
}

interface PickerProps {
  value: string | null
  onChange: (id: string | null) => void
}

function IncidentPicker({ exercise, value, onChange }: PickerProps & { exercise: boolean }): ReactNode {
  const t = useT()
  const typeName = useTypeName()
  const [typed, setTyped] = useState('')
  const [search] = useDebouncedValue(typed.slice(0, 200), 200)
  const { data } = useQuery({
    queryKey: ['found-incidents', exercise, search],
    queryFn: () => api.incidents.page.query({ exercise, search }),
    placeholderData: keepPreviousData,
  })
  const options = data?.rows.map(({ id, code, typeId, address }) => ({
    value: id,
    label: `${code} · ${typeName(typeId)} · ${address}`,
  }))
  return (
    <SearchSelect
      size="xs"
      flex={1}
      label={t('field.incident')}
      placeholder={t('list.search')}
      data={options ?? []}
      filter={({ options: all }) => all}
      onSearchChange={(text) => setTyped(text.includes(' · ') ? '' : text)}
      value={value}
      onChange={onChange}
    />
  )
}

function ShelterPicker(props: PickerProps): ReactNode {
  const t = useT()
  const options = useShelters().data?.rows.map(({ id, code, name }) => ({ value: id, label: `${name} · ${code}` }))
  return (
    <SearchSelect
      size="xs"
      flex={1}
      limit={60}
      label={t('field.shelter')}
      placeholder={t('list.search')}
      data={options ?? []}
      {...props}
    />
  )
}
