import type { FeatureCollection } from 'geojson'
import type { AddLayerObject, ExpressionSpecification } from 'maplibre-gl'
import { use, useEffect, useEffectEvent } from 'react'
import type { Answers } from '../../app/api.ts'
import { stationNow } from '../../app/connection.ts'
import { MAP_COLOURS } from '../../app/theme.ts'
import { MapContext } from '../../map/MapView.tsx'
import { FONT } from '../../map/style.ts'
import { useScheme } from '../../map/use-map.ts'
import { DAY } from '../../../shared/time.ts'

export type Drawing = 'earthquakes' | 'gdacs' | 'zones' | 'inbox'
export type Picked = Record<string, unknown>

/** None is an alert's, an exercise's or an incident's, so that background never passes for something of ours. */
export const LAYER_COLOURS = {
  earthquakes: '#b08968',
  gdacs: '#74b816',
  zones: '#15aabf',
  inbox: '#f06595',
  tiles: '#868e96',
}

const ABOVE = 'zones'

function layersOf(
  drawing: Drawing,
  source: string,
  scheme: 'light' | 'dark',
  typeNames: ExpressionSpecification,
): AddLayerObject[] {
  const colours = MAP_COLOURS[scheme]
  const colour = LAYER_COLOURS[drawing]
  const label = (text: ExpressionSpecification): AddLayerObject => ({
    id: `${source} label`,
    type: 'symbol',
    source,
    layout: { 'text-field': text, 'text-font': [FONT], 'text-size': 11, 'text-anchor': 'top', 'text-offset': [0, 1] },
    paint: { 'text-color': colours.label, 'text-halo-color': colours.home, 'text-halo-width': 1.2 },
  })
  if (drawing === 'zones' || drawing === 'inbox')
    return [
      {
        id: source,
        type: 'fill',
        source,
        paint: { 'fill-color': colour, 'fill-opacity': drawing === 'zones' ? 0.35 : 0.12 },
      },
      {
        id: `${source} edge`,
        type: 'line',
        source,
        paint: { 'line-color': colour, 'line-width': 1.4, ...(drawing === 'inbox' && { 'line-dasharray': [3, 2] }) },
      },
    ]
  const magnitude: ExpressionSpecification = ['to-number', ['get', 'magnitude'], 0]
  const isQuakes = drawing === 'earthquakes'
  return [
    {
      id: source,
      type: 'circle',
      source,
      paint: {
        'circle-radius': isQuakes ? ['interpolate', ['linear'], magnitude, 2, 3, 5, 8, 8, 20] : 7,
        'circle-color': isQuakes ? colour : ['match', ['get', 'level'], 'red', '#e03131', 'orange', '#f08c00', colour],
        'circle-opacity': isQuakes ? ['case', ['>', ['get', 'at'], stationNow() - DAY], 0.9, 0.3] : 0.9,
        'circle-stroke-color': isQuakes ? colour : colours.label,
        'circle-stroke-width': 1.2,
      },
    },
    label(
      isQuakes
        ? ['case', ['>=', magnitude, 4], ['concat', 'M ', ['/', ['round', ['*', magnitude, 10]], 10]], '']
        : typeNames,
    ),
  ]
}

/** Under the station's own alerts and markers. `typeNames` are words for GDACS's codes, as JSON. */
export function useDrawnLayer(
  id: string,
  drawing: Drawing,
  data: FeatureCollection | undefined,
  typeNames: string,
  onPick: (picked: Picked) => void,
): void {
  const map = use(MapContext)
  const scheme = useScheme()
  const pick = useEffectEvent(onPick)
  useEffect(() => {
    if (!map || !data) return
    const source = `hazard ${id}`
    const layers = layersOf(drawing, source, scheme, [
      'to-string',
      ['coalesce', ['get', ['get', 'type'], ['literal', JSON.parse(typeNames)]], ['get', 'type']],
    ])
    map.addSource(source, { type: 'geojson', data })
    for (const layer of layers) map.addLayer(layer, ABOVE)
    const listener = map.on('click', source, ({ features }) => pick(features?.[0]?.properties ?? {}))
    return () => {
      listener.unsubscribe()
      for (const layer of layers) map.removeLayer(layer.id)
      map.removeSource(source)
    }
  }, [map, id, drawing, data, scheme, typeNames])
}

/** `version` changes when the station has renewed the tiles. */
export function useTiledLayer(
  id: string,
  version: string,
  { bounds, minZoom, maxZoom }: Answers['hazards']['list']['extent'],
): void {
  const map = use(MapContext)
  useEffect(() => {
    if (!map) return
    const source = `hazard ${id}`
    const tiles = [`${location.origin}/overlays/${id}/{z}/{x}/{y}?v=${version}`]
    map.addSource(source, { type: 'raster', tiles, tileSize: 256, bounds, minzoom: minZoom, maxzoom: maxZoom })
    map.addLayer({ id: source, type: 'raster', source, paint: { 'raster-opacity': 0.65 } }, 'borders')
    return () => {
      map.removeLayer(source)
      map.removeSource(source)
    }
  }, [map, id, version, bounds, minZoom, maxZoom])
}
