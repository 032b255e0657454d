import { isWithin } from '../../../../shared/areas.ts'
import { changeLines, recordKind } from '../../../../shared/change-lines.ts'
import { formatPosition } from '../../../../shared/coordinates.ts'
import { tally } from '../../../../shared/damage/tally.ts'
import type { Row, Section } from '../../../../shared/reports/document.ts'
import { accountName } from '../../accounts/index.ts'
import { Audit } from '../../audit/index.ts'
import { damageOf } from '../../damage/index.ts'
import type { Item } from '../../incidents/index.ts'
import type { Context } from '../context.ts'
import { figureCell } from './damage.ts'

/** It names no victim: that is for the one report that needs a permission of its own. */
export function incidentRecord(context: Context): Section[] {
  const { say, store, incidents, reading } = context
  const incident = incidents.visible(reading, context.recordId())
  const { id, code, enabled, state, areaPath, fields } = incident
  context.exercise = incident.exercise
  context.note('note.disabledLeftOut')
  if (!enabled || state === 'false') context.caution = say('note.notCounted')

  const facts: [string, string][] = [
    [say('field.code'), code],
    [say('field.state'), enabled ? say(`incidentState.${state}`) : say('shelterState.disabled')],
    [say('field.type'), context.typeName(fields.typeId)],
    [say('field.priority'), say(`incidentPriority.${fields.priority}`)],
    [say('field.occurredAt'), context.dateOf(fields)],
    [say('field.event'), context.name(fields.eventId)],
    [say('field.area'), context.placeOf(areaPath)],
    [say('field.position'), fields.position ? formatPosition(fields.position) : ''],
    [say('field.altitude'), String(fields.altitude ?? '')],
    ...(['address', 'landmark', 'informantName', 'phone', 'reference', 'description', 'firstAction'] as const).map(
      (field): [string, string] => [say(`field.${field}`), fields[field]],
    ),
  ]

  const steps = [
    { at: incident.recordedAt, cells: [say('report.registered'), '', accountName(store, incident.recordedBy)] },
    ...incidents
      .items(id)
      .filter((item) => item.enabled)
      .map((item) => ({
        at: item.fields.at,
        cells: [say(`item.${item.fields.kind}`), describe(context, item), accountName(store, item.recordedBy)],
      })),
    ...new Audit(store).of(id, reading.jurisdiction).map((line) => ({
      at: line.at,
      cells: [
        `${say('audit.corrections')}: ${recordKind(line, say)}`,
        [...changeLines(line.changes, context.namer), `${say('common.reason')}: ${line.reason}`].join('\n'),
        [line.by, line.authorisedBy && `${say('audit.authorisedBy')}: ${line.authorisedBy}`].filter(Boolean).join('\n'),
      ],
    })),
  ].sort((a, b) => a.at - b.at)

  const damage = damageOf(store, id)
  const standings = tally(damage)
  const assessed = damage
    .filter((each) => each.enabled && isWithin(each.areaPath, reading.jurisdiction))
    .map((each): Row => {
      const { at, damageTypeId, site, quantity, loss, description, material, source } = each.fields
      const standing = standings.get(each.id)
      return {
        cells: [
          at === fields.occurredAt ? context.dateOf(fields) : context.time(at),
          context.name(damageTypeId),
          [context.placeOf(each.areaPath), site].filter(Boolean).join(', '),
          say(`assessment.${standing?.state ?? 'current'}`),
          figureCell(quantity),
          standing?.counted ?? null,
          loss,
          [description, material, source].filter(Boolean).join(' · '),
        ],
      }
    })

  return [
    { kind: 'facts', title: say('field.incident'), facts: facts.filter(([, value]) => value !== '') },
    {
      kind: 'table',
      title: say('report.timeline'),
      columns: [
        { title: say('field.at') },
        { title: say('field.type') },
        { title: say('report.detail'), grow: 4 },
        { title: say('audit.by') },
      ],
      rows: steps.map(({ at, cells }) => ({ cells: [context.time(at), ...cells] })),
    },
    {
      kind: 'table',
      title: say('report.damage'),
      columns: [
        { title: say('field.assessedAt') },
        { title: say('field.damageType') },
        { title: say('field.area'), grow: 1.6 },
        { title: say('field.state'), grow: 0.8 },
        ...(['field.quantity', 'report.counted', 'field.loss'] as const).map((word) => ({
          title: say(word),
          isNumber: true,
        })),
        { title: say('field.description'), grow: 2 },
      ],
      rows: assessed,
    },
  ]
}

function describe(context: Context, { fields }: Item): string {
  const { say } = context
  const parts = (): (string | false)[] => {
    switch (fields.kind) {
      case 'validation':
        return [say(`means.${fields.means}`), fields.note]
      case 'follow-up':
        return [
          fields.action,
          `${say('field.coordinator')}: ${fields.coordinator}`,
          fields.institutionIds.map((id) => context.name(id)).join(', '),
          fields.minutes !== null && `${say('field.minutes')}: ${fields.minutes}`,
        ]
      case 'review':
        return [fields.observations]
      case 'call':
        return [fields.informantName, fields.phone, fields.note]
      case 'radio':
        return [say(`radioNote.${fields.direction}`, { radio: fields.radio }), fields.text]
      case 'settlement':
        return [fields.note]
      case 'photo':
        return [fields.name]
    }
  }
  return ['state' in fields && say(`incidentState.${fields.state}`), ...parts()].filter(Boolean).join(' · ')
}
