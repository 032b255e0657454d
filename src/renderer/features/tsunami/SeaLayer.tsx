import type { FeatureCollection } from 'geojson'
import type { GeoJSONSource } from 'maplibre-gl'
import { use, useEffect, useMemo } from 'react'
import type { Isochrone } from '../../../shared/tsunami/quakes.ts'
import { api, useLive } from '../../app/api.ts'
import { useT, type Translate } from '../../app/i18n.ts'
import { MAP_COLOURS } from '../../app/theme.ts'
import { MapContext } from '../../map/MapView.tsx'
import { useMarkers, type Markers } from '../../map/marker-layers.ts'
import { FONT, NOTHING, type Site } from '../../map/style.ts'
import { useScheme } from '../../map/use-map.ts'
import { formatMinutes } from '../../ui/time.ts'
import type { BuoyRow, SeaRecord } from '../buoys/queries.ts'
import type { RatedQuake } from './queries.ts'

const BUOY = 'M8 1l4 9h2.5v2.5L12 15H4l-2.5-2.5V10H4z'
/** An epicentre, a buoy in trouble, a sound one, one never heard, the centre. */
const LOOKS: Markers['looks'] = [
  { path: 'M8 .5l2.2 5.2 5.4.4-4.1 3.6 1.3 5.5L8 12.3l-4.8 2.9 1.3-5.5L.4 6.1l5.4-.4z', colour: '#e03131', label: '' },
  { path: BUOY, colour: '#f08c00', label: '' },
  { path: BUOY, colour: '#4c8dd6', label: '' },
  { path: BUOY, colour: '#00000000', label: '' },
  { path: 'M3 14V7l5-5 5 5v7z', colour: '#868e96', label: '' },
]

interface SeaLayerProps {
  buoys: BuoyRow[]
  record?: SeaRecord | undefined
  centre?: Site
  quake?: (RatedQuake & { id: string; isRecord: boolean }) | undefined
  onOpen?: ((buoyId: string) => void) | undefined
}

/** Buoys, an epicentre and its isochrones, on the map that it is a child of. */
export function SeaLayer({ buoys, record, centre, quake, onOpen }: SeaLayerProps): null {
  const t = useT()
  const map = use(MapContext)
  const scheme = useScheme()
  const { id, isRecord = false, position, magnitude, forecast } = quake ?? {}
  const { data: isochrones } = useLive([], ['isochrones', id, position, magnitude, forecast], async () =>
    id === undefined ? [] : api.tsunami.isochrones.query({ id, isRecord }),
  )
  const points = useMemo((): Markers['points'] => {
    const own = buoys.map((buoy, index): Markers['points'][number] => {
      const [trouble] = buoy.troubles
      const label = [t('buoy.named', { name: buoy.name }), trouble && t(`trouble.${trouble}`)]
        .filter(Boolean)
        .join('\n')
      return [index, trouble ? 1 : buoy.heardAt === undefined ? 3 : 2, buoy.position, label]
    })
    if (record && !buoys.some((buoy) => buoy.position.join() === record.position.join()))
      own.push([-1, 2, record.position, record.name])
    if (centre) own.push([-1, 4, centre.position, centre.name])
    if (position) own.push([-1, 0, position, `M ${magnitude?.toFixed(1) ?? ''}`])
    return own
  }, [buoys, record, centre, position, magnitude, t])

  useEffect(() => {
    const { picked, sea } = MAP_COLOURS[scheme]
    const source = 'isochrones'
    map?.addSource(source, { type: 'geojson', data: NOTHING })
    // Under the land, which hides the ends that the coarse grid leaves ashore.
    map?.addLayer(
      { id: source, type: 'line', source, paint: { 'line-color': picked, 'line-width': 1, 'line-opacity': 0.8 } },
      'land',
    )
    map?.addLayer({
      id: 'isochrone-times',
      type: 'symbol',
      source,
      layout: {
        'symbol-placement': 'line',
        'symbol-spacing': 160,
        'text-max-angle': 60,
        'text-field': ['get', 'label'],
        'text-font': [FONT],
        'text-size': 11,
      },
      paint: { 'text-color': picked, 'text-halo-color': sea, 'text-halo-width': 2 },
    })
    return () => void map?.removeLayer('isochrone-times').removeLayer(source).removeSource(source)
  }, [map, scheme])
  useEffect(
    () => void map?.getSource<GeoJSONSource>('isochrones')?.setData(featuresOf(isochrones ?? [], t)),
    [map, scheme, isochrones, t],
  )
  useMarkers(map, 'buoys', { looks: LOOKS, points, onOpen: (index) => buoys[index] && onOpen?.(buoys[index].id) })
  return null
}

function featuresOf(isochrones: Isochrone[], t: Translate): FeatureCollection {
  return {
    type: 'FeatureCollection',
    features: isochrones.map(({ minutes, lines }) => ({
      type: 'Feature',
      properties: { label: formatMinutes(t, minutes) },
      geometry: { type: 'MultiLineString', coordinates: lines },
    })),
  }
}
