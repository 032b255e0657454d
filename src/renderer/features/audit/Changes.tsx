import { Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { changeLines, type Change } from '../../../shared/change-lines.ts'
import { useT } from '../../app/i18n.ts'
import { useTime } from '../../ui/time.ts'
import { useAreas } from '../areas/queries.ts'
import { useDamageName } from '../damage/queries.ts'
import { useInstitutions } from '../directory/queries.ts'
import { useEvents, useTypeName } from '../incidents/queries.ts'
import { useFleet } from '../radio/queries.ts'

export function useChangeLines(): (changes: Change[]) => string[] {
  const { byId } = useAreas()
  const { radios = [], lists = [] } = useFleet() ?? {}
  const named = [...useEvents(), ...useInstitutions(), ...radios, ...lists]
  const damageName = useDamageName()
  const namer = {
    say: useT(),
    time: useTime().sortable,
    incidentType: useTypeName(),
    area: (id: string) => byId.get(id)?.fullName ?? '',
    record: (id: string) => named.find((each) => each.id === id)?.name ?? damageName(id),
  }
  return (changes) => changeLines(changes, namer)
}

export function Changes({ changes }: { changes: Change[] }): ReactNode {
  return useChangeLines()(changes).map((line) => (
    <Text key={line} className="prose">
      {line}
    </Text>
  ))
}
