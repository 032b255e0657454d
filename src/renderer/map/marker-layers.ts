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
  /** A point's own label replaces its look's word. */
  points: [key: number, look: number, position: Position, label?: string | undefined][]
  onOpen?: ((key: number) => void) | undefined
}

const GOLDEN_ANGLE = 2.39996
/** About 70 m. */
const SPIRAL_STEP_DEGREES = 0.0006
const ICON_PIXELS = 44

/** Those on one point, such as their area's centre, wind around it so that each can be clicked. */
export function spread(points: Markers['points']): Markers['points'] {
  return [...Map.groupBy(points, ([, , position]) => position.join()).values()].flatMap((together) =>
    together.map(([key, look, [lon, lat], label], index): Markers['points'][number] => {
      const [radius, angle] = [SPIRAL_STEP_DEGREES * Math.sqrt(index), index * GOLDEN_ANGLE]
      return [key, look, [lon + radius * Math.cos(angle), lat + radius * Math.sin(angle)], label]
    }),
  )
}

/** Thousands of points. Only `markers` are gathered into counted clusters until the map is close enough to tell them apart. */
export function useMarkers(
  map: MapLibreMap | undefined,
  source: 'markers' | 'places' | 'radios' | 'buoys',
  markers: Markers | undefined,
): void {
  const scheme = useScheme()
  const { looks, points } = markers ?? {}
  const open = useEffectEvent((key: number) => markers?.onOpen?.(key))

  useEffect(() => {
    if (!map || !looks) return
    const colours = MAP_COLOURS[scheme]
    looks.forEach((look, index) => map.addImage(`${source}-${index}`, draw(look, colours.label), { pixelRatio: 2 }))
    map.addSource(source, {
      type: 'geojson',
      data: { type: 'FeatureCollection', features: [] },
      cluster: source === 'markers',
      clusterRadius: 34,

      clusterMaxZoom: 14,
      maxzoom: 15,
    })
    map.addLayer({
      id: `${source}-clusters`,
      type: 'circle',
      source: source,
      filter: ['has', 'point_count'],
      paint: {
        'circle-radius': ['step', ['get', 'point_count'], 12, 100, 16, 1000, 19],
        'circle-color': colours.home,
        'circle-stroke-color': colours.picked,
        'circle-stroke-width': 2,
      },
    })
    map.addLayer({
      id: `${source}-counts`,
      type: 'symbol',
      source: source,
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
      id: source,
      type: 'symbol',
      source: source,
      filter: ['!', ['has', 'point_count']],
      layout: {
        'icon-image': ['concat', `${source}-`, ['get', 'look']],
        'icon-allow-overlap': true,
        // The first looks are the most pressing, and are drawn on top.
        ...(source !== 'markers' && { 'symbol-sort-key': ['-', ['get', 'look']] }),
        'text-field': [
          'step',
          ['zoom'],
          // From afar only the most pressing radios are named.
          source === 'radios'
            ? ['case', ['==', ['get', 'look'], 0], ['get', 'label'], '']
            : ['coalesce', ['get', 'label'], ''],
          9,
          [
            'coalesce',
            ['get', 'label'],
            ['to-string', ['at', ['get', 'look'], ['literal', looks.map(({ label }) => label)]]],
          ],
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
      map.on('click', source, ({ features }) => open(Number(features?.[0]?.properties.key))),
      map.on('click', `${source}-clusters`, ({ lngLat }) =>
        map.easeTo({ center: lngLat, zoom: map.getZoom() + 2, duration: 200 }),
      ),
    ]
    return () => {
      for (const listener of listeners) listener.unsubscribe()
      for (const id of [`${source}-clusters`, `${source}-counts`, source]) map.removeLayer(id)
      map.removeSource(source)
      looks.forEach((_look, index) => map.removeImage(`${source}-${index}`))
    }
  }, [map, source, looks, scheme])

  useEffect(() => {
    if (points) void map?.getSource<GeoJSONSource>(source)?.setData(featuresOf(points))
  }, [map, source, looks, scheme, points])
}

function featuresOf(points: Markers['points']): FeatureCollection {
  return {
    type: 'FeatureCollection',
    features: points.map(([key, look, coordinates, label]) => ({
      type: 'Feature',
      properties: { key, look, ...(label && { label }) },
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
