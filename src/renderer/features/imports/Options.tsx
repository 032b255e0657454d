import { Autocomplete, Group, Select, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { EARLIER_CHOICES, type ImportKind, type ImportOptions } from '../../../shared/imports.ts'
import { useT } from '../../app/i18n.ts'
import { CountInput } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import { useAreas } from '../areas/queries.ts'
import { EventSelect } from '../incidents/EventSelect.tsx'
import { TypeSelect } from '../incidents/TypeSelect.tsx'

interface OptionsProps {
  kind: ImportKind
  sheets: string[]
  options: ImportOptions
  onChange: (options: ImportOptions) => void
}

/** What a file may not say of itself. */
export function Options({ kind, sheets, options, onChange }: OptionsProps): ReactNode {
  const t = useT()
  const { levels } = useAreas()
  const set = (change: Partial<ImportOptions>): void => onChange({ ...options, ...change })
  const isDated = kind === 'damage' || kind === 'shelters'
  return (
    <Group grow align="flex-end">
      {sheets.length > 1 && (
        <Select
          size="xs"
          label={t('imports.sheet')}
          data={sheets}
          value={options.sheet ?? sheets[0]}
          onChange={(sheet) => set({ sheet: sheet ?? undefined, mapping: {} })}
        />
      )}
      {isDated && (
        <EventSelect size="xs" value={options.eventId} onChange={(eventId) => set({ eventId: eventId ?? undefined })} />
      )}
      {kind === 'damage' && (
        <TypeSelect
          size="xs"
          label={t('imports.usualType')}
          value={options.typeId}
          onChange={(typeId) => set({ typeId: typeId ?? undefined })}
        />
      )}
      {isDated && (
        <TextInput
          size="xs"
          label={t('imports.usualDate')}
          placeholder={t('incidents.timeHint')}
          value={options.date ?? ''}
          onChange={(event) => set({ date: event.target.value })}
        />
      )}
      {kind === 'damage' && (
        <Select
          size="xs"
          allowDeselect
          label={t('imports.earlier')}
          placeholder={t('imports.earlier.ask')}
          data={optionsOf(EARLIER_CHOICES, (choice) => t(`imports.earlier.${choice}`))}
          value={options.earlier ?? null}
          onChange={(earlier) => set({ earlier: earlier ?? undefined })}
        />
      )}
      {kind === 'areas' && (
        <Autocomplete
          size="xs"
          label={t('areas.level')}
          placeholder={t('imports.levelAuto')}
          data={levels}
          value={options.level ?? ''}
          onChange={(level) => set({ level })}
        />
      )}
      {kind === 'areas' && (
        <TextInput
          size="xs"
          label={t('areas.scheme')}
          placeholder={t('areas.schemeHint')}
          value={options.scheme ?? ''}
          onChange={(event) => set({ scheme: event.target.value })}
        />
      )}
      {(kind === 'areas' || kind === 'shelters') && (
        <CountInput
          size="xs"
          label={t('imports.epsg')}
          value={options.epsg ?? ''}
          onChange={(epsg) => set({ epsg: Number(epsg) || undefined })}
        />
      )}
    </Group>
  )
}
