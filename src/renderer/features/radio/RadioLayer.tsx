import { useQuery } from '@tanstack/react-query'
import type { GeoJSONSource } from 'maplibre-gl'
import { use, useEffect, useEffectEvent, useMemo } from 'react'
import { useLocation } from 'wouter'
import { STALE_FIX_MS } from '../../../shared/radio.ts'
import { DAY, SECOND } from '../../../shared/time.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { MAP_COLOURS } from '../../app/theme.ts'
import { MapContext } from '../../map/MapView.tsx'
import { useMarkers, type Markers } from '../../map/marker-layers.ts'
import { NOTHING } from '../../map/style.ts'
import { useScheme } from '../../map/use-map.ts'
import { ageOf, useNow } from '../../ui/time.ts'
import { pathOf, useRadioStates, type RadioState } from './queries.ts'

const HANDSET = 'M5 1h1.6v4H11v10H5z'
/** In danger, a fresh position, an old one. */
const LOOKS: Markers['looks'] = [
  {
    path: 'M8 0l2 4.5L14.5 2 12 6.5 16 8l-4 1.5L14.5 14 10 11.5 8 16l-2-4.5L1.5 14 4 9.5 0 8l4-1.5L1.5 2 6 4.5z',
    colour: '#e03131',
    label: '',
  },
  { path: HANDSET, colour: '#4c8dd6', label: '' },
  { path: HANDSET, colour: '#00000000', label: '' },
]
const AGE_STEP_MS = 20 * SECOND
const CLOSE_ZOOM = 12

interface RadioLayerProps {
  /** Its trail is drawn, and the map goes to it. */
  chosen?: number | undefined
  /** An emergency takes the map with it. */
  followsEmergency?: boolean
  opens?: boolean
}

/** Radios on the map that it is a child of, each with its position's age. One that has never had a fix is not drawn. */
export function RadioLayer({ chosen, followsEmergency = false, opens = true }: RadioLayerProps): null {
  const t = useT()
  const map = use(MapContext)
  const [, navigate] = useLocation()
  const { can } = useSession()
  const { radios, emergencies } = useRadioStates()
  const now = useNow(AGE_STEP_MS)
  const points = useMemo((): Markers['points'] => {
    const calm = radios.filter(
      ({ ssi, isRetired, heardAt }) =>
        !emergencies.some((each) => each.ssi === ssi) && (ssi === chosen || (!isRetired && now - heardAt < DAY)),
    )
    return [...emergencies, ...calm].flatMap(({ ssi, name, fix }, index): Markers['points'] => {
      if (!fix) return []
      const look = index < emergencies.length ? 0 : now - fix.at > STALE_FIX_MS ? 2 : 1
      return [
        [
          ssi,
          look,
          fix.position,
          `${look === 0 ? `${t('meaning.emergency').toUpperCase()} ` : ''}${name}\n${ageOf(t, now - fix.at)}`,
        ],
      ]
    })
  }, [radios, emergencies, chosen, now, t])
  const emergency = emergencies.find(({ fix }) => followsEmergency && fix)
  const selected = radios.find(({ ssi }) => ssi === chosen)
  useTrail(selected ?? radios.find(({ ssi }) => ssi === emergency?.ssi))
  useMarkers(map, 'radios', {
    looks: LOOKS,
    points,
    onOpen: opens && can('radio.use') ? (ssi) => navigate(pathOf({ ssi })) : undefined,
  })

  // Over the layers that the map adds after its children's, so that no shelter's label hides a radio's.
  useEffect(() => queueMicrotask(() => map?.getLayer('radios') && map.moveLayer('radios')), [map, points])

  const centreOn = useEffectEvent((who: 'chosen' | 'emergency') => {
    const center = (who === 'chosen' ? selected : emergency)?.fix?.position
    if (center) map?.jumpTo({ center, zoom: Math.max(map.getZoom(), CLOSE_ZOOM) })
  })
  // After the map's own first view. The operator can then pan away, until the radio in danger moves.
  const [isPlaced, danger] = [Boolean(selected?.fix), `${emergency?.id ?? ''} ${String(emergency?.fix?.position)}`]
  useEffect(() => queueMicrotask(() => centreOn('chosen')), [map, chosen, isPlaced])
  useEffect(() => queueMicrotask(() => centreOn('emergency')), [map, danger])
  return null
}

function useTrail(radio: RadioState | undefined): void {
  const map = use(MapContext)
  const scheme = useScheme()
  const { ssi = 0, exercise = false, fix } = radio ?? {}
  const { data: trail } = useQuery({
    queryKey: ['trail', ssi, exercise, fix?.position],
    queryFn: () => api.radio.trail.query({ ssi, exercise }),
    enabled: Boolean(fix),
    gcTime: 0,
  })
  useEffect(() => {
    map?.addSource('trail', { type: 'geojson', data: NOTHING })
    const paint = { 'line-color': MAP_COLOURS[scheme].picked, 'line-width': 2, 'line-dasharray': [1, 1.5] }
    map?.addLayer({ id: 'trail', type: 'line', source: 'trail', paint })
    return () => void map?.removeLayer('trail').removeSource('trail')
  }, [map, scheme])
  useEffect(() => {
    const line = trail && trail.length > 1 ? ({ type: 'LineString', coordinates: trail } as const) : NOTHING
    void map?.getSource<GeoJSONSource>('trail')?.setData(line)
  }, [map, scheme, trail])
}
