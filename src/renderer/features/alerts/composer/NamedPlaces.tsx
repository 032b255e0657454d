import { Button, Checkbox, Group, Text } from '@mantine/core'
import { useMemo, useState, type ReactNode } from 'react'
import type { NamedValue } from '../../../../protocols/cap/model.ts'
import type { DraftArea } from '../../../../shared/alerts/content.ts'
import { geocodeOf, type Area } from '../../../../shared/areas.ts'
import { areasNamedIn } from '../../../../shared/place-names.ts'
import { useT } from '../../../app/i18n.ts'

interface NamedPlacesProps {
  area: DraftArea
  /** Those that the user may alert. */
  areas: Area[]
  change: (changed: Partial<DraftArea>) => void
}

/** The last resort for an area that is only a text: the places that it names, which count once the operator confirms them. */
export function NamedPlaces({ area, areas, change }: NamedPlacesProps): ReactNode {
  const t = useT()
  const groups = useMemo(() => areasNamedIn(area.description, areas), [area.description, areas])
  const [toggled, setToggled] = useState<Record<string, boolean>>({})
  const found = groups.flatMap((alike) =>
    alike.map((place) => ({ ...place, isTicked: toggled[place.id] ?? alike.length === 1 })),
  )
  const ticked = found.filter(({ isTicked }) => isTicked)
  const isOf = (place: Area, { name, value }: NamedValue): boolean =>
    geocodeOf(place).name === name && geocodeOf(place).value === value
  const confirmed = areas.filter((place) => area.geocodes.some((geocode) => isOf(place, geocode)))
  // One with no boundary cannot be drawn, and goes by its geocode. They replace those confirmed before.
  const confirm = (): void =>
    change({
      areaIds: ticked.filter(({ bounds }) => bounds).map(({ id }) => id),
      geocodes: [
        ...area.geocodes.filter((geocode) => !confirmed.some((place) => isOf(place, geocode))),
        ...ticked.filter(({ bounds }) => !bounds).map(geocodeOf),
      ],
    })
  const isSettled =
    ticked.length === confirmed.length && ticked.every(({ id }) => confirmed.some((place) => place.id === id))
  if (found.length + confirmed.length === 0) return null
  return (
    <Group gap="4px 12px" role="group" aria-label={t('area.namedPlaces')}>
      {confirmed.length > 0 && (
        <Text size="xs" fw={600} w="100%" c={isSettled ? undefined : 'var(--warn)'}>
          {t('area.confirmedPlaces', { names: confirmed.map(({ name }) => name).join(', ') })}
        </Text>
      )}
      {found.map(({ id, fullName, isTicked }) => (
        <Checkbox
          key={id}
          size="xs"
          label={fullName}
          checked={isTicked}
          onChange={() => setToggled({ ...toggled, [id]: !isTicked })}
        />
      ))}
      {!isSettled && ticked.length > 0 && (
        <Button size="xs" variant="default" onClick={confirm}>
          {t('area.confirmPlaces')}
        </Button>
      )}
    </Group>
  )
}
