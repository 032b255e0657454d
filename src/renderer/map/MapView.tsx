import { Center, Text } from '@mantine/core'
import type { GeoJSONSource, Map as MapLibreMap } from 'maplibre-gl'
import { createContext, useEffect, useEffectEvent, useRef, type ReactNode } from 'react'
import type { Position } from '../../protocols/cap/model.ts'
import { boundsOf, type Bounds } from '../../shared/geometry.ts'
import { useT } from '../app/i18n.ts'
import { startDrawing, type Drawn, type DrawTool } from './drawing.ts'
import { useImportedLayers } from './imported-layers.ts'
import { useMarkers, type Markers } from './marker-layers.ts'
import { siteFeatures, zoneFeatures, type Site, type Zone } from './style.ts'
import { useMap } from './use-map.ts'

interface MapViewProps {
  zones?: Zone[]
  markers?: Markers
  /** Shelters, which are never counted into the markers' clusters. */
  places?: Markers
  /** The map moves here whenever this changes. */
  view?: Bounds | undefined
  highlightedArea?: string | null
  onPointClick?: (position: Position) => void
  sites?: Site[]
  /** The view moves to the zones when this changes, and never otherwise. */
  focus?: string
  tool?: DrawTool | undefined
  onDrawn?: (drawn: Drawn) => void
  onAreaClick?: ((areaId: string) => void) | undefined
  onZoneClick?: ((zoneId: string) => void) | undefined
  /** Laid over the map's top edge. Clicks pass through, unless a child asks for them. */
  children?: ReactNode
}

/** For a child that draws on the map. */
export const MapContext = createContext<MapLibreMap | undefined>(undefined)

const NO_SITES: Site[] = []
const NO_ZONES: Zone[] = []

export function MapView({
  zones = NO_ZONES,
  markers,
  places,
  view,
  highlightedArea = null,
  onPointClick,
  sites = NO_SITES,
  focus,
  tool,
  onDrawn,
  onAreaClick,
  onZoneClick,
  children,
}: MapViewProps): ReactNode {
  const t = useT()
  const container = useRef<HTMLDivElement>(null)
  const state = useMap(container)
  const map = state === 'unavailable' ? undefined : state

  useEffect(() => void map?.getSource<GeoJSONSource>('zones')?.setData(zoneFeatures(zones)), [map, zones])
  useEffect(() => void map?.getSource<GeoJSONSource>('sites')?.setData(siteFeatures(sites)), [map, sites])

  useImportedLayers(map, highlightedArea)
  useMarkers(map, 'places', places)
  useMarkers(map, 'markers', markers)

  const viewKey = view?.join()
  useEffect(() => {
    if (viewKey) map?.fitBounds(viewKey.split(',').map(Number) as Bounds, { padding: 24, maxZoom: 13, animate: false })
  }, [map, viewKey])

  const pointClicked = useEffectEvent((position: Position) => onPointClick?.(position))
  useEffect(() => {
    const listener = map?.on('click', ({ lngLat }) =>
      pointClicked([Number(lngLat.wrap().lng.toFixed(5)), Number(lngLat.lat.toFixed(5))]),
    )
    return () => listener?.unsubscribe()
  }, [map])

  const moveToZones = useEffectEvent(() => {
    const points = zones.flatMap(({ rings }) => rings.flat())
    if (points.length > 0) map?.fitBounds(boundsOf(points), { padding: 48, maxZoom: 9.5, animate: false })
  })
  useEffect(() => {
    if (focus !== undefined) moveToZones()
  }, [map, focus])

  const finishDrawing = useEffectEvent((drawn: Drawn) => onDrawn?.(drawn))
  useEffect(() => map && tool && startDrawing(map, tool, finishDrawing), [map, tool])

  const clicked = useEffectEvent((layer: 'areas' | 'zones', id: unknown) => {
    if (typeof id === 'string') (layer === 'areas' ? onAreaClick : onZoneClick)?.(id)
  })
  useEffect(() => {
    const listeners = (['areas', 'zones'] as const).map((layer) =>
      map?.on('click', layer, ({ features, point }) => {
        // A marker lies over the zone, and the click is meant for it.
        if (
          !map
            .queryRenderedFeatures(point)
            .some(({ source }) => ['markers', 'places', 'radios', 'buoys'].includes(source))
        )
          clicked(layer, features?.[0]?.properties.id)
      }),
    )
    return () => listeners.forEach((listener) => listener?.unsubscribe())
  }, [map])

  return (
    <div className="panel" style={{ position: 'relative', overflow: 'hidden', flex: 1 }}>
      {state === 'unavailable' ? (
        <Center h="100%" p="lg">
          <Text c="dimmed" ta="center">
            {t('map.unavailable')}
          </Text>
        </Center>
      ) : (
        <>
          <div ref={container} data-map aria-busy style={{ position: 'absolute', inset: 0 }} />
          <div
            style={{
              position: 'absolute',
              inset: '8px 8px auto',
              display: 'grid',
              justifyItems: 'start',
              pointerEvents: 'none',
            }}
          >
            {map && <MapContext value={map}>{children}</MapContext>}
          </div>
        </>
      )}
    </div>
  )
}
