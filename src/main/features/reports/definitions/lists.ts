import { lastOf } from '../../../../shared/areas.ts'
import { changeLines, recordKind } from '../../../../shared/change-lines.ts'
import type { Section } from '../../../../shared/reports/document.ts'
import { DAILY_EVENT_ID } from '../../../../shared/incidents/records.ts'
import { Audit, type AuditLine } from '../../audit/index.ts'
import { directoryRegisters } from '../../directory/index.ts'
import { IncidentFigures } from '../../incidents/index.ts'
import type { Context } from '../context.ts'

function areaOf({ scope }: Context): string | null {
  return lastOf(scope.path) || null
}

/** In a period, those that began in it or had an incident in it. */
export function eventList(context: Context): Section[] {
  const { say, scope, areas } = context
  context.noteLeftOut()
  const counts = new Map(
    new IncidentFigures(context.store).countBy('event_id', scope).map(({ id, total }) => [id, total]),
  )
  const events = context.incidents.events
    .all()
    .filter(({ areaId }) => areas.related(areaId, areaOf(context)))
    .filter(
      ({ id, startsAt }) =>
        counts.has(id) || (startsAt >= (scope.from ?? -Infinity) && startsAt < (scope.to ?? Infinity)),
    )
    .sort((a, b) => b.startsAt - a.startsAt)
  const rows = context.rows(events, ({ id, code, type, startsAt, areaId, institution, open, description }) => ({
    narrows: { eventId: id },
    cells: [
      code,
      context.name(id),
      say(`eventType.${type}`),
      id === DAILY_EVENT_ID ? '' : context.time(startsAt),
      areaId === null ? say('areas.wholeCountry') : context.areaName(areaId, true),
      institution,
      say(open ? 'field.open' : 'events.closed'),
      description,
      counts.get(id) ?? 0,
    ],
  }))
  const columns = [
    { title: say('field.code'), grow: 0.6 },
    { title: say('field.name'), grow: 1.6 },
    { title: say('field.type'), grow: 1.2 },
    { title: say('field.startsAt'), grow: 1.2 },
    { title: say('field.area') },
    { title: say('field.institution') },
    { title: say('field.state'), grow: 0.7 },
    { title: say('field.description'), grow: 2 },
    { title: say('report.incidents'), isNumber: true, opens: { name: 'incident-history' as const } },
  ]
  return [{ kind: 'table', title: say('reportName.events'), columns, rows }]
}

export function contactList(context: Context): Section[] {
  const { say, areas } = context
  context.exercise = false
  context.note('note.disabledLeftOut')
  const contacts = directoryRegisters(context.store)
    .contacts.all()
    .filter(({ enabled, areaId }) => enabled && areas.related(areaId, areaOf(context)))
    .map((contact) => ({ ...contact, place: contact.areaId === null ? '' : context.areaName(contact.areaId, true) }))
    .sort((a, b) => a.place.localeCompare(b.place, 'es') || a.name.localeCompare(b.name, 'es'))
  const rows = context.rows(contacts, ({ name, post, institutionId, phone, radio, email, place }) => ({
    page: '/directory',
    cells: [name, post, context.name(institutionId ?? ''), phone, radio, email, place],
  }))
  const columns = (['name', 'post', 'institution', 'phone', 'radio', 'email', 'area'] as const).map((field) => ({
    title: say(`field.${field}`),
    grow: field === 'radio' ? 0.5 : 1,
  }))
  return [{ kind: 'table', title: say('reportName.contacts'), columns, rows }]
}

export function auditLog(context: Context): Section[] {
  const { say, scope, namer } = context
  context.exercise = false
  const audit = new Audit(context.store)
  const viewer = { jurisdiction: areaOf(context) }
  function* linesOf(kind: 'corrections' | 'administration'): Generator<AuditLine> {
    for (let page = audit[kind](viewer, undefined); page.length > 0; page = audit[kind](viewer, page.at(-1)?.id))
      yield* page.filter(({ at }) => at >= (scope.from ?? -Infinity) && at < (scope.to ?? Infinity))
  }
  const kinds = viewer.jurisdiction === null ? (['corrections', 'administration'] as const) : (['corrections'] as const)
  return kinds.map((kind) => ({
    kind: 'table',
    title: say(`audit.${kind}`),
    columns: [
      { title: say('field.at') },
      { title: say('audit.record'), grow: 1.6 },
      { title: say('audit.changes'), grow: 4 },
      { title: say('audit.by') },
      ...(kind === 'corrections'
        ? [{ title: say('audit.authorisedBy') }, { title: say('common.reason'), grow: 1.6 }]
        : []),
    ],
    rows: context.rows(linesOf(kind), (line) => ({
      cells: [
        context.time(line.at),
        `${recordKind(line, say)} ${line.label}`,
        changeLines(line.changes, namer).join('; '),
        line.by || say('audit.folderOwner'),
        ...(kind === 'corrections' ? [line.authorisedBy, line.reason] : []),
      ],
    })),
  }))
}
