import type { Position } from '../../protocols/cap/model.ts'
import { EARTH_RADIUS_KM, RADIANS } from '../coordinates.ts'

const ORBIT_RADIUS_KM = 42_164
const LIGHT_METRES_PER_SECOND = 299_792_458

export interface Pointing {
  /** Degrees clockwise from true north. */
  azimuth: number
  /** Degrees. Negative when the satellite is below the horizon. */
  elevation: number
  rangeKm: number
}

/** Towards a geostationary satellite, on a spherical Earth. */
export function pointDish([lon, lat]: Position, satelliteLon: number): Pointing {
  const [apart, latitude] = [(satelliteLon - lon) * RADIANS, lat * RADIANS]
  const east = ORBIT_RADIUS_KM * Math.sin(apart)
  const north = -ORBIT_RADIUS_KM * Math.sin(latitude) * Math.cos(apart)
  const up = ORBIT_RADIUS_KM * Math.cos(latitude) * Math.cos(apart) - EARTH_RADIUS_KM
  return {
    azimuth: (Math.atan2(east, north) / RADIANS + 360) % 360,
    elevation: Math.atan2(up, Math.hypot(east, north)) / RADIANS,
    rangeKm: Math.hypot(east, north, up),
  }
}

export function freeSpaceLossDb(km: number, megahertz: number): number {
  return 20 * Math.log10((4 * Math.PI * km * 1e3 * megahertz * 1e6) / LIGHT_METRES_PER_SECOND)
}

export function receivedDbm(link: Record<'eirpDbw' | 'gainDbi' | 'otherLossDb' | 'pathLossDb', number>): number {
  return link.eirpDbw + 30 + link.gainDbi - link.pathLossDb - link.otherLossDb
}

/** The capacitance that gives a load its energy while the voltage falls through the window. Undefined if there is no window. */
export function supercapacitorFarads(
  load: Record<'watts' | 'seconds' | 'fullVolts' | 'leastVolts' | 'efficiency', number>,
): number | undefined {
  const window = load.fullVolts ** 2 - load.leastVolts ** 2
  return window > 0 && load.efficiency > 0 ? (2 * load.watts * load.seconds) / load.efficiency / window : undefined
}

export interface Traffic {
  bytes: number
  perYear: number
}

/** Operators bill each message as at least `leastBytes`. */
export function yearlyBytes(traffic: Traffic[], leastBytes: number): number {
  return traffic.reduce((sum, { bytes, perYear }) => sum + Math.max(bytes, leastBytes) * perYear, 0)
}

interface Hop<Radio> {
  from: Radio
  to: Radio
  metres: number
}

/** The shortest set of hops that joins every radio to the first. */
export function shortestHops<Radio>(
  [first, ...others]: Radio[],
  metresBetween: (a: Radio, b: Radio) => number,
): Hop<Radio>[] {
  if (first === undefined) return []
  const hops = []
  let waiting: Hop<Radio>[] = others.map((to) => ({ from: first, to, metres: metresBetween(first, to) }))
  while (waiting.length > 0) {
    const hop = waiting.reduce((a, b) => (b.metres < a.metres ? b : a))
    hops.push(hop)
    waiting = waiting
      .filter((each) => each !== hop)
      .map((each) => {
        const metres = metresBetween(hop.to, each.to)
        return metres < each.metres ? { from: hop.to, to: each.to, metres } : each
      })
  }
  return hops
}
