import type { FeatureCollection } from 'geojson'
import type { AddLayerObject, GeoJSONSource, Map as MapLibreMap } from 'maplibre-gl'
import { useEffect } from 'react'
import { api, useLive, type Answers } from '../app/api.ts'
import { MAP_COLOURS } from '../app/theme.ts'
import { useBasemap } from '../features/areas/queries.ts'
import { FONT } from './style.ts'
import { useScheme } from './use-map.ts'

type Basemap = NonNullable<Answers['areas']['basemap']>

const SOURCE = 'imported'

/** Draws what administrators have imported: official boundaries, and a base map over the bundled coasts. */
export function useImportedLayers(map: MapLibreMap | undefined, highlighted: string | null): void {
  const scheme = useScheme()
  const { data: basemap } = useBasemap()
  const { data: borders } = useLive(
    ['areas'],
    ['borders'],
    async () => JSON.parse(await api.areas.borders.query()) as FeatureCollection,
  )

  useEffect(() => {
    if (borders) void map?.getSource<GeoJSONSource>('official')?.setData(borders)
  }, [map, borders])
  useEffect(() => {
    for (const layer of ['chosen-official', 'chosen-province'])
      map?.setFilter(layer, ['==', ['get', 'id'], highlighted ?? ''])
  }, [map, highlighted])

  useEffect(() => {
    if (!map || !basemap) return
    const { isVector, sha256, minZoom: minzoom, maxZoom: maxzoom, attribution } = basemap
    const tiles = {
      tiles: [`${location.origin}/tiles/${sha256.slice(0, 16)}/{z}/{x}/{y}`],
      minzoom,
      maxzoom,
      attribution: attribution.trim(),
    }
    map.addSource(SOURCE, isVector ? { type: 'vector', ...tiles } : { type: 'raster', tileSize: 256, ...tiles })
    const layers = isVector
      ? vectorLayers(basemap, scheme)
      : [
          {
            id: SOURCE,
            type: 'raster',
            source: SOURCE,
            // Faint over the dark map, whose coast and boundaries must still show.
            paint: {
              'raster-opacity': scheme === 'dark' ? 0.55 : 1,
              'raster-brightness-max': scheme === 'dark' ? 0.17 : 1,
            },
          } as const,
        ]
    for (const layer of layers) map.addLayer(layer, 'borders')
    return () => {
      for (const { id } of layers) map.removeLayer(id)
      map.removeSource(SOURCE)
    }
  }, [map, basemap, scheme])
}

/** A tile set brings no style, so each layer is drawn plainly, by what its name suggests. */
function vectorLayers({ layers }: Basemap, scheme: 'light' | 'dark'): AddLayerObject[] {
  const colours = MAP_COLOURS[scheme]
  const from = (name: string, suffix: string): { id: string; source: string; 'source-layer': string } => ({
    id: `${SOURCE} ${name} ${suffix}`,
    source: SOURCE,
    'source-layer': name,
  })
  const isWater = (name: string): boolean => /water|ocean|river|lake/i.test(name)
  const fills = layers
    .toSorted((a, b) => Number(isWater(a)) - Number(isWater(b)))
    .map((name): AddLayerObject => {
      const colour = isWater(name) ? colours.sea : /building/i.test(name) ? colours.border : colours.home
      return {
        ...from(name, 'fill'),
        type: 'fill',
        filter: ['==', ['geometry-type'], 'Polygon'],
        paint: { 'fill-color': colour, 'fill-opacity': isWater(name) ? 1 : 0.6 },
      }
    })
  const lines = layers.map((name): AddLayerObject => ({
    ...from(name, 'line'),
    type: 'line',
    filter: ['==', ['geometry-type'], 'LineString'],
    paint: {
      'line-color': isWater(name) ? colours.sea : colours.border,
      'line-width': ['interpolate', ['linear'], ['zoom'], 8, 0.5, 16, 2.5],
    },
  }))
  const labels = layers.map((name): AddLayerObject => ({
    ...from(name, 'label'),
    type: 'symbol',
    minzoom: 10,
    layout: {
      'text-field': ['coalesce', ['get', 'name:es'], ['get', 'name'], ''],
      'text-font': [FONT],
      'text-size': 11,
      'symbol-placement': /road|street|transport|waterway/i.test(name) ? 'line' : 'point',
    },
    paint: { 'text-color': colours.faint, 'text-halo-color': colours.home, 'text-halo-width': 1 },
  }))
  return [...fills, ...lines, ...labels]
}
