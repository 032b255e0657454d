import { useMemo, type ReactNode } from 'react'
import { MapView } from '../../map/MapView.tsx'
import { useSites } from '../equipment/queries.ts'
import { useZones, type MessageView } from './queries.ts'

export function MessageMap({ message }: { message: MessageView }): ReactNode {
  const labelled = useZones([message])
  const zones = useMemo(() => labelled.map((zone) => ({ ...zone, label: '' })), [labelled])
  return <MapView zones={zones} sites={useSites()} focus={String(zones.length)} />
}
