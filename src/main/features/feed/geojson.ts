import type { Feature, MultiPolygon } from 'geojson'
import type { CapAlert, CapInfo } from '../../../protocols/cap/model.ts'
import { leadingInfos } from '../../../shared/alerts/content.ts'
import { ringsOf, type Ring } from '../../../shared/geometry.ts'

/** One feature for each text in the leading language, so that a translation is never a second warning. */
export function featuresOf(alert: CapAlert, capUrl: string): Feature<MultiPolygon | null>[] {
  const { identifier, sender, sent, status, msgType, infos } = alert
  const leading = leadingInfos(infos)
  const groundOf = ({ areas }: CapInfo): string => JSON.stringify(areas.map(({ description, ...ground }) => ground))
  const time = (instant: number | null): string | null => (instant === null ? null : new Date(instant).toISOString())
  return leading.map((info, index) => {
    const { categories, urgency, severity, certainty, senderName } = info
    const rings = ringsOf(info.areas)
    const ground = groundOf(info)
    return {
      type: 'Feature',
      id: `${identifier}#${index + 1}`,
      geometry:
        rings.length > 0 ? { type: 'MultiPolygon', coordinates: rings.map((ring) => [anticlockwise(ring)]) } : null,
      properties: {
        ...{ identifier, sender, senderName, sent, status, msgType, categories, urgency, severity, certainty },
        ...wordingOf(info),
        effective: time(info.effective),
        onset: time(info.onset),
        expires: time(info.expires),
        cap: capUrl,
        translations: infos.filter((other) => !leading.includes(other) && groundOf(other) === ground).map(wordingOf),
      },
    }
  })
}

function wordingOf({ language, event, headline, description, instruction, areas }: CapInfo): Record<string, string> {
  return {
    language,
    event,
    headline,
    description,
    instruction,
    areaDesc: areas.map((area) => area.description).join(', '),
  }
}

/** As RFC 7946 asks. Some map libraries take a clockwise ring for the rest of the Earth. */
function anticlockwise(ring: Ring): Ring {
  const twiceArea = ring.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = ring[index + 1] ?? [x, y]
    return sum + x * nextY - nextX * y
  }, 0)
  return twiceArea < 0 ? ring.toReversed() : ring
}
