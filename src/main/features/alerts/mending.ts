import { crossesItself } from '../../../protocols/cap/crossing.ts'
import {
  isBase64,
  MIME_TYPE,
  type CapAlert,
  type CapArea,
  type CapResource,
  type NamedValue,
} from '../../../protocols/cap/model.ts'
import type { Repair } from '../../../protocols/cap/read.ts'
import { coveringOutline } from '../areas/index.ts'

/** An agency's alert, changed as little as it takes for us to write it as valid CAP. Every change is reported. */
export function mend(alert: CapAlert, repairs: Repair[]): { alert: CapAlert; repairs: Repair[] } {
  const made = new Map<string, Repair>()
  const unless = <Value>(
    isFit: boolean,
    value: Value,
    kind: Repair['kind'],
    subject: string,
    instead: () => Value,
  ): Value => {
    if (isFit) return value
    made.set(subject, { kind, subject })
    return instead()
  }
  const named = (subject: string, pairs: NamedValue[]): NamedValue[] =>
    unless(
      pairs.every(({ name }) => name),
      pairs,
      'dropped',
      subject,
      () => pairs.filter(({ name }) => name),
    )
  const quoted = (subject: string, text: string): string =>
    unless(text.split('"').length % 2 === 1, text, 'mended', subject, () => `${text}"`)

  const mendArea = ({ polygons, ceilingFeet, ...area }: CapArea): CapArea => ({
    ...area,
    polygons: polygons.flatMap((ring) =>
      unless(!crossesItself(ring), [ring], 'untangled', 'polygon', () => coveringOutline([ring], 4 * ring.length + 20)),
    ),
    ceilingFeet: unless(
      ceilingFeet === null || ceilingFeet >= (area.altitudeFeet ?? Infinity),
      ceilingFeet,
      'dropped',
      'ceiling',
      () => null,
    ),
  })
  const mendResource = ({ description, mimeType, ...resource }: CapResource): CapResource[] =>
    unless(
      isBase64(resource.derefUri),
      [
        {
          ...resource,
          description: unless(
            description !== '',
            description,
            'defaulted',
            'resourceDesc',
            () => resource.uri || mimeType,
          ),
          mimeType: unless(
            MIME_TYPE.test(mimeType),
            mimeType,
            'defaulted',
            'mimeType',
            () => 'application/octet-stream',
          ),
        },
      ],
      'dropped',
      'resource',
      () => [],
    )

  const infos = alert.infos.map((info) => {
    const inTime = (subject: string, instant: number | null): number | null =>
      unless(instant === null || instant < (info.expires ?? Infinity), instant, 'dropped', subject, () => null)
    return {
      ...info,
      effective: inTime('effective', info.effective),
      onset: inTime('onset', info.onset),
      eventCodes: named('eventCode', info.eventCodes),
      parameters: named('parameter', info.parameters),
      resources: info.resources.flatMap(mendResource),
      areas: info.areas.map(mendArea),
    }
  })
  return {
    alert: {
      ...alert,
      addresses: quoted('addresses', alert.addresses),
      incidents: quoted('incidents', alert.incidents),
      infos,
    },
    repairs: [...repairs, ...made.values()],
  }
}
