import 'maplibre-gl/dist/maplibre-gl.css'
import { useComputedColorScheme } from '@mantine/core'
import * as maplibregl from 'maplibre-gl'
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url'
import { useEffect, useState, type RefObject } from 'react'
import type { Bounds } from '../../shared/geometry.ts'
import type { Country } from '../../shared/profile.ts'
import { useT } from '../app/i18n.ts'
import { useSession } from '../app/session.ts'
import { FONT, mapStyle } from './style.ts'

maplibregl.setWorkerUrl(workerUrl)

const HOME: Record<Country, Bounds> = { EC: [-81.8, -5, -75.2, 1.6], SV: [-90.2, 13, -87.6, 14.5] }

export function useScheme(): 'light' | 'dark' {
  return useComputedColorScheme('dark', { getInitialValueInEffect: false })
}

/** The map once its style has loaded, or `unavailable` on a computer with no WebGL. It is rebuilt for a new theme or language. */
export function useMap(container: RefObject<HTMLDivElement | null>): maplibregl.Map | 'unavailable' | undefined {
  const t = useT()
  const scheme = useScheme()
  const { country } = useSession().station
  const [state, setState] = useState<maplibregl.Map | 'unavailable'>()

  useEffect(() => {
    let map: maplibregl.Map | undefined
    let cancelled = false
    const create = (): void => {
      const element = container.current
      if (cancelled || !element) return
      const created = new maplibregl.Map({
        container: element,
        style: mapStyle(scheme),
        bounds: HOME[country],
        maxZoom: 18,
        dragRotate: false,
        fadeDuration: 0,
        attributionControl: { compact: false },
        locale: {
          'Map.Title': t('map.label'),
          'NavigationControl.ZoomIn': t('map.zoomIn'),
          'NavigationControl.ZoomOut': t('map.zoomOut'),
          'AttributionControl.ToggleAttribution': t('map.credits'),
        },
      })
      created.addControl(new maplibregl.NavigationControl({ showCompass: false }), 'bottom-right')
      created.addControl(new maplibregl.ScaleControl())
      created.on('load', () => setState(created))
      for (const event of ['render', 'dataloading'] as const)
        created.on(event, () => element.setAttribute('aria-busy', 'true'))
      created.on('idle', () => element.setAttribute('aria-busy', 'false'))
      map = created
    }
    // Labels are drawn once, so the font has to be there first. If it fails to load, another will do.
    Promise.allSettled([document.fonts.load(`16px "${FONT}"`)])
      .then(create)
      .catch(() => setState('unavailable'))
    return () => {
      cancelled = true
      setState(undefined)
      // After the effects that still use it have cleaned up.
      setTimeout(() => map?.remove())
    }
  }, [container, scheme, country, t])

  return state
}
