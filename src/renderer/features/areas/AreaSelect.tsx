import { Text, type ComboboxItem, type OptionsFilter, type SelectProps } from '@mantine/core'
import { useMemo, type ReactNode } from 'react'
import { isWithin, UNPLACED } from '../../../shared/areas.ts'
import { foldWords, matches } from '../../../shared/text.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { SearchSelect } from '../../ui/SearchSelect.tsx'
import { useAreas } from './queries.ts'

interface AreaSelectProps extends Omit<SelectProps, 'data' | 'onChange'> {
  /** What choosing no area means here; its value is null. Without it, an area must be chosen. */
  noneLabel?: string | undefined
  /** First-level areas only, and of the whole country. Otherwise any level, within the user's jurisdiction. */
  provincesOnly?: boolean
  onChange: (areaId: string | null) => void
}

const NONE = '*'
const MORE = '…'
const SHOWN = 60

/** Finds an area by any part of its path or by another of its names, without accents. */
export function AreaSelect({
  noneLabel,
  provincesOnly = false,
  value,
  onChange,
  ...props
}: AreaSelectProps): ReactNode {
  const t = useT()
  const { all, byId } = useAreas()
  const { jurisdiction } = useSession().user
  const options = useMemo(() => {
    const offered = [...all, ...(value === UNPLACED.id ? [byId.get(value) ?? UNPLACED] : [])].filter(
      ({ id, path, parentId, enabled }) =>
        id === value || (enabled && (provincesOnly ? parentId === null : isWithin(path, jurisdiction))),
    )
    return [
      ...(noneLabel ? [{ value: NONE, label: noneLabel }] : []),
      ...offered.map(({ id, fullName }) => ({ value: id, label: fullName })),
    ]
  }, [all, byId, value, provincesOnly, jurisdiction, noneLabel])

  const filter: OptionsFilter = ({ options: every, search }) => {
    const namesOf = ({ value: id }: ComboboxItem): string[] => [
      byId.get(id)?.name ?? '',
      ...(byId.get(id)?.aliases ?? []),
    ]
    const found = (every as ComboboxItem[]).filter((option) =>
      matches(`${option.label} ${namesOf(option).join(' ')}`, search),
    )
    const isExact = (option: ComboboxItem): number =>
      Number(namesOf(option).some((name) => foldWords(name) === foldWords(search)))
    const shown = (search === '' ? found : found.sort((a, b) => isExact(b) - isExact(a))).slice(0, SHOWN)
    return found.length > SHOWN ? [...shown, { value: MORE, label: t('areas.typeForMore'), disabled: true }] : shown
  }
  const renderOption = ({ option }: { option: ComboboxItem }): ReactNode => (
    <span>
      {option.label}{' '}
      <Text span size="xs" opacity={0.85}>
        {byId.get(option.value)?.level}
      </Text>
    </span>
  )
  return (
    <SearchSelect
      nothingFoundMessage={t(jurisdiction === null || provincesOnly ? 'list.noMatch' : 'areas.noneInJurisdiction')}
      {...props}
      filter={filter}
      renderOption={renderOption}
      data={options}
      value={value || (noneLabel ? NONE : null)}
      onChange={(chosen) => onChange(chosen === NONE ? null : chosen)}
    />
  )
}
