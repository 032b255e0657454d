import { Button, Checkbox, Group } from '@mantine/core'
import { useMemo, useState, type ReactNode } from 'react'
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
  // One with no boundary cannot be drawn, and goes by its geocode.
  const confirm = (): void =>
    change({
      areaIds: ticked.filter(({ bounds }) => bounds).map(({ id }) => id),
      geocodes: [...area.geocodes, ...ticked.filter(({ bounds }) => !bounds).map(geocodeOf)],
    })
  if (found.length === 0 || found.some((place) => area.geocodes.some(({ value }) => value === geocodeOf(place).value)))
    return null
  return (
    <Group gap="4px 12px" role="group" aria-label={t('area.namedPlaces')}>
      {found.map(({ id, fullName, isTicked }) => (
        <Checkbox
          key={id}
          size="xs"
          label={fullName}
          checked={isTicked}
          onChange={() => setToggled({ ...toggled, [id]: !isTicked })}
        />
      ))}
      <Button size="xs" variant="default" disabled={ticked.length === 0} onClick={confirm}>
        {t('area.confirmPlaces')}
      </Button>
    </Group>
  )
}
