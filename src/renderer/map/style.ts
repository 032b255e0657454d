import type { Feature, FeatureCollection } from 'geojson'
import type { ExpressionSpecification, StyleSpecification } from 'maplibre-gl'
import type { Position } from '../../protocols/cap/model.ts'
import { centreOf, type Ring } from '../../shared/geometry.ts'
import { MAP_COLOURS } from '../app/theme.ts'

export interface Zone {
  id: string
  colour: string
  label: string
  rings: Ring[]
}

export interface Site {
  name: string
  position: Position
}

export const FONT = 'Noto Sans'
export const NOTHING: FeatureCollection = { type: 'FeatureCollection', features: [] }

const layerIs = (name: string): ExpressionSpecification => ['==', ['get', 'layer'], name]

/** No tiles and no glyph server: shapes come from the station, and labels use the page's own font. */
export function mapStyle(scheme: 'light' | 'dark'): StyleSpecification {
  const colours = MAP_COLOURS[scheme]
  const label = { 'text-color': colours.label, 'text-halo-color': colours.home, 'text-halo-width': 1.2 }
  const townShown: ExpressionSpecification = [
    'all',
    layerIs('town'),
    ['>=', ['get', 'population'], ['step', ['zoom'], 200_000, 6, 80_000, 7, 25_000, 8, 10_000, 9, 0]],
  ]
  return {
    version: 8,
    sources: {
      base: {
        type: 'geojson',
        data: `${location.origin}/maps/basemap.json`,
        attribution: 'Natural Earth · GeoNames (CC BY 4.0)',
      },
      zones: { type: 'geojson', data: NOTHING },
      sites: { type: 'geojson', data: NOTHING },
      official: { type: 'geojson', data: NOTHING },
    },
    layers: [
      { id: 'sea', type: 'background', paint: { 'background-color': colours.sea } },
      {
        id: 'land',
        type: 'fill',
        source: 'base',
        filter: layerIs('land'),
        paint: { 'fill-color': colours.land, 'fill-outline-color': colours.border },
      },
      { id: 'areas', type: 'fill', source: 'base', filter: layerIs('area'), paint: { 'fill-color': colours.home } },
      {
        id: 'borders',
        type: 'line',
        source: 'base',
        filter: layerIs('area'),
        paint: { 'line-color': colours.border, 'line-width': 0.8 },
      },
      {
        id: 'official',
        type: 'line',
        source: 'official',
        minzoom: 6.5,
        paint: { 'line-color': colours.border, 'line-width': 0.6, 'line-dasharray': [3, 2] },
      },
      {
        id: 'chosen-official',
        type: 'line',
        source: 'official',
        filter: false,
        paint: { 'line-color': colours.picked, 'line-width': 2 },
      },
      {
        id: 'chosen-province',
        type: 'line',
        source: 'base',
        filter: false,
        paint: { 'line-color': colours.picked, 'line-width': 2 },
      },
      {
        id: 'zones',
        type: 'fill',
        source: 'zones',
        filter: ['==', ['geometry-type'], 'Polygon'],
        paint: { 'fill-color': ['get', 'colour'], 'fill-opacity': 0.25 },
      },
      {
        id: 'zone-edges',
        type: 'line',
        source: 'zones',
        paint: { 'line-color': ['get', 'colour'], 'line-width': 1.8 },
      },
      {
        id: 'area-names',
        type: 'symbol',
        source: 'base',
        filter: layerIs('area-name'),
        minzoom: 5.5,
        layout: {
          'text-field': ['get', 'name'],
          'text-font': [FONT],
          'text-size': 10,
          'text-transform': 'uppercase',
          'text-letter-spacing': 0.08,
          'text-max-width': 8,
        },
        paint: { 'text-color': colours.faint },
      },
      {
        id: 'towns',
        type: 'circle',
        source: 'base',
        filter: townShown,
        paint: { 'circle-radius': 2, 'circle-color': colours.faint },
      },
      {
        id: 'town-names',
        type: 'symbol',
        source: 'base',
        filter: townShown,
        layout: {
          'text-field': ['get', 'name'],
          'text-font': [FONT],
          'text-size': 12,
          'text-variable-anchor': ['left', 'top', 'right'],
          'text-radial-offset': 0.6,
          'symbol-sort-key': ['-', ['get', 'population']],
        },
        paint: label,
      },
      {
        id: 'sites',
        type: 'circle',
        source: 'sites',
        paint: {
          'circle-radius': 4.5,
          'circle-color': colours.sea,
          'circle-stroke-color': colours.picked,
          'circle-stroke-width': 2,
        },
      },
      {
        id: 'site-names',
        type: 'symbol',
        source: 'sites',
        minzoom: 7,
        layout: {
          'text-field': ['get', 'name'],
          'text-font': [FONT],
          'text-size': 11,
          'text-anchor': 'right',
          'text-offset': [-0.9, 0],
        },
        paint: { ...label, 'text-color': colours.picked },
      },
      {
        id: 'zone-names',
        type: 'symbol',
        source: 'zones',
        filter: ['==', ['geometry-type'], 'Point'],
        layout: { 'text-field': ['get', 'label'], 'text-font': [FONT], 'text-size': 13 },
        paint: { ...label, 'text-halo-width': 2 },
      },
    ],
  }
}

export function zoneFeatures(zones: Zone[]): FeatureCollection {
  const features = zones.flatMap((zone): Feature[] => {
    const { rings, ...properties } = zone
    const shapes = rings.map((ring): Feature => ({
      type: 'Feature',
      properties,
      geometry: { type: 'Polygon', coordinates: [ring] },
    }))
    return rings.length > 0 && zone.label
      ? [
          ...shapes,
          {
            type: 'Feature',
            properties,
            geometry: { type: 'Point', coordinates: centreOf(rings.reduce((a, b) => (b.length > a.length ? b : a))) },
          },
        ]
      : shapes
  })
  return { type: 'FeatureCollection', features }
}

export function siteFeatures(sites: Site[]): FeatureCollection {
  return {
    type: 'FeatureCollection',
    features: sites.map(({ name, position }) => ({
      type: 'Feature',
      properties: { name },
      geometry: { type: 'Point', coordinates: position },
    })),
  }
}
