import type { Map as MapLibreMap } from 'maplibre-gl'
import { TerraDraw, TerraDrawCircleMode, TerraDrawPolygonMode, ValidateNotSelfIntersecting } from 'terra-draw'
import { TerraDrawMapLibreGLAdapter } from 'terra-draw-maplibre-gl-adapter'
import type { Circle } from '../../protocols/cap/model.ts'
import { centreOf, type Ring } from '../../shared/geometry.ts'

export type DrawTool = 'polygon' | 'circle'
export type Drawn = { polygon: Ring } | { circle: Circle }

/** About 11 m: more digits would only lengthen the alert. */
const DECIMALS = 4

/** Lets the operator draw until the returned function is called. A ring that crosses itself cannot be finished. */
export function startDrawing(map: MapLibreMap, tool: DrawTool, onDrawn: (drawn: Drawn) => void): () => void {
  const polygonMode = new TerraDrawPolygonMode({
    pointerDistance: 16,
    validation: (feature, { updateType }) =>
      (updateType as string) === 'provisional' ? { valid: true } : ValidateNotSelfIntersecting(feature),
  })
  const draw = new TerraDraw({
    adapter: new TerraDrawMapLibreGLAdapter({ map, coordinatePrecision: DECIMALS }),
    modes: [polygonMode, new TerraDrawCircleMode({ projection: 'globe' })],
  })
  draw.on('finish', (id) => {
    const feature = draw.getSnapshotFeature(id)
    if (feature?.geometry.type !== 'Polygon') return
    const ring = feature.geometry.coordinates[0] as Ring
    const [lon, lat] = centreOf(ring)
    const radiusKm = Math.max(0.1, Number(Number(feature.properties.radiusKilometers).toFixed(1)))
    onDrawn(
      tool === 'polygon'
        ? { polygon: ring }
        : { circle: { centre: [Number(lon.toFixed(DECIMALS)), Number(lat.toFixed(DECIMALS))], radiusKm } },
    )
  })
  draw.start()
  draw.setMode(tool)
  return () => draw.stop()
}
