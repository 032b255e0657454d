import type { FeatureCollection } from 'geojson'
import type { GeoJSONSource, Map as MapLibreMap } from 'maplibre-gl'
import { useEffect, useEffectEvent } from 'react'
import type { Position } from '../../protocols/cap/model.ts'
import { MAP_COLOURS } from '../app/theme.ts'
import { FONT } from './style.ts'
import { useScheme } from './use-map.ts'

export interface Markers {
  /** Each look is a shape on a 16 by 16 grid, with its colour and its word. */
  looks: { path: string; colour: string; label: string }[]
  points: [key: number, look: number, position: Position][]
  onOpen?: ((key: number) => void) | undefined
}

const SOURCE = 'markers'
const ICON_PIXELS = 44

/** Thousands of points, gathered into counted clusters until the map is close enough to tell them apart. */
export function useMarkers(map: MapLibreMap | undefined, markers: Markers | undefined): void {
  const scheme = useScheme()
  const { looks, points } = markers ?? {}
  const open = useEffectEvent((key: number) => markers?.onOpen?.(key))

  useEffect(() => {
    if (!map || !looks) return
    const colours = MAP_COLOURS[scheme]
    looks.forEach((look, index) => map.addImage(`${SOURCE}-${index}`, draw(look, colours.label), { pixelRatio: 2 }))
    map.addSource(SOURCE, {
      type: 'geojson',
      data: { type: 'FeatureCollection', features: [] },
      cluster: true,
      clusterRadius: 34,

      clusterMaxZoom: 14,
      maxzoom: 15,
    })
    map.addLayer({
      id: 'clusters',
      type: 'circle',
      source: SOURCE,
      filter: ['has', 'point_count'],
      paint: {
        'circle-radius': ['step', ['get', 'point_count'], 12, 100, 16, 1000, 19],
        'circle-color': colours.home,
        'circle-stroke-color': colours.picked,
        'circle-stroke-width': 2,
      },
    })
    map.addLayer({
      id: 'cluster-counts',
      type: 'symbol',
      source: SOURCE,
      filter: ['has', 'point_count'],
      layout: {
        'text-field': ['to-string', ['get', 'point_count']],
        'text-font': [FONT],
        'text-size': 11,
        'text-allow-overlap': true,
      },
      paint: { 'text-color': colours.label },
    })
    map.addLayer({
      id: SOURCE,
      type: 'symbol',
      source: SOURCE,
      filter: ['!', ['has', 'point_count']],
      layout: {
        'icon-image': ['concat', `${SOURCE}-`, ['get', 'look']],
        'icon-allow-overlap': true,
        'text-field': [
          'step',
          ['zoom'],
          '',
          9,
          ['to-string', ['at', ['get', 'look'], ['literal', looks.map(({ label }) => label)]]],
        ],
        'text-font': [FONT],
        'text-size': 11,
        'text-anchor': 'top',
        'text-offset': [0, 1],
        'text-optional': true,
      },
      paint: { 'text-color': colours.label, 'text-halo-color': colours.home, 'text-halo-width': 1.2 },
    })
    const listeners = [
      map.on('click', SOURCE, ({ features }) => open(Number(features?.[0]?.properties.key))),
      map.on('click', 'clusters', ({ lngLat }) =>
        map.easeTo({ center: lngLat, zoom: map.getZoom() + 2, duration: 200 }),
      ),
    ]
    return () => {
      for (const listener of listeners) listener.unsubscribe()
      for (const id of ['clusters', 'cluster-counts', SOURCE]) map.removeLayer(id)
      map.removeSource(SOURCE)
      looks.forEach((_look, index) => map.removeImage(`${SOURCE}-${index}`))
    }
  }, [map, looks, scheme])

  useEffect(() => {
    if (points) void map?.getSource<GeoJSONSource>(SOURCE)?.setData(featuresOf(points))
  }, [map, looks, scheme, points])
}

function featuresOf(points: Markers['points']): FeatureCollection {
  return {
    type: 'FeatureCollection',
    features: points.map(([key, look, coordinates]) => ({
      type: 'Feature',
      properties: { key, look },
      geometry: { type: 'Point', coordinates },
    })),
  }
}

function draw({ path, colour }: Markers['looks'][number], outline: string): ImageData {
  const context = new OffscreenCanvas(ICON_PIXELS, ICON_PIXELS).getContext('2d')
  if (!context) return new ImageData(ICON_PIXELS, ICON_PIXELS)
  context.scale(ICON_PIXELS / 16, ICON_PIXELS / 16)
  context.fillStyle = colour
  context.strokeStyle = outline
  context.fill(new Path2D(path))
  context.stroke(new Path2D(path))
  return context.getImageData(0, 0, ICON_PIXELS, ICON_PIXELS)
}
