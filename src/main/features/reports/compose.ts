import { ageName } from '../../../shared/ages.ts'
import type { Report, Section } from '../../../shared/reports/document.ts'
import { levelName, LEVELS, listingOf, type ReportName } from '../../../shared/reports/request.ts'
import { isWord } from '../../../shared/words/index.ts'
import type { Store } from '../../platform/store/store.ts'
import { Context, type Reading } from './context.ts'
import { consolidatedDamage, damageDetail } from './definitions/damage.ts'
import { incidentRecord } from './definitions/incident-record.ts'
import { consolidatedIncidents, followUps, incidentHistory } from './definitions/incidents.ts'
import { auditLog, contactList, eventList } from './definitions/lists.ts'
import { peopleByAge, peopleByArea, personDetail } from './definitions/people.ts'
import { shelterCensus, sheltersUsed } from './definitions/shelter-use.ts'
import { capacityName, consolidatedShelters, shelterDetail, shelterForm } from './definitions/shelters.ts'
import { situation } from './definitions/situation.ts'
import { depthOf } from './roll-up.ts'

const DEFINITIONS: Record<ReportName, (context: Context) => Section[]> = {
  situation,
  incidents: consolidatedIncidents,
  'incident-history': incidentHistory,
  'follow-up': followUps,
  incident: incidentRecord,
  damage: consolidatedDamage,
  'damage-detail': damageDetail,
  'people-by-area': peopleByArea,
  'people-by-age': peopleByAge,
  people: personDetail,
  shelters: consolidatedShelters,
  'shelter-detail': shelterDetail,
  shelter: shelterForm,
  'shelters-used': sheltersUsed,
  'shelter-census': shelterCensus,
  events: eventList,
  contacts: contactList,
  audit: auditLog,
}

/** Call it inside one transaction, so that every figure in the report is of the same moment. */
export function composeReport(store: Store, reading: Reading): Report {
  const context = new Context(store, reading)
  const { say, profile, filter } = context
  const { name, language } = reading.request
  const sections = DEFINITIONS[name](context).filter(
    (section) => section.kind !== 'pictures' || section.chart || section.map,
  )
  // A report of one department is not a national one, whatever was asked for.
  const shownLevel = filter.level === 'executive' ? filter.level : (LEVELS[depthOf(context)] ?? 'municipal')
  const hasLevel = listingOf(name).filters.includes('level')
  const level = hasLevel ? ` · ${levelName(shownLevel, profile.country, say)}` : ''
  return {
    title: say(`reportName.${name}`) + level,
    institution: profile.letterhead.institution || profile.name,
    language,
    country: profile.country,
    exercise: context.exercise,
    madeAt: `${context.time(reading.now)} ${context.zone}`,
    scope: describeFilter(context, name),
    notes: [...context.notes],
    sections,
  }
}

function describeFilter(context: Context, name: ReportName): string[] {
  const { say, scope } = context
  const { eventId, from, to, typeId, damageTypeId, shelterType, states, sex, ages, capacity, shelterState } =
    context.filter
  const takes = new Set<string>(listingOf(name).filters)
  const category = `damageCategory.${damageTypeId ?? ''}`
  const lines = [
    context.caution,
    takes.has('areaId') && `${say('field.area')}: ${context.placeOf(scope.path)}`,
    scope.exactArea && say('report.exactArea'),
    takes.has('eventId') && (eventId ? `${say('field.event')}: ${context.name(eventId)}` : say('report.allEvents')),
    takes.has('from') && from === undefined && to === undefined && say('report.allDates'),
    from !== undefined && `${say('report.from')}: ${context.time(from)}`,
    to !== undefined && `${say('report.to')}: ${context.time(to - 1)}`,
    typeId && `${say('field.incident')}: ${context.typeName(typeId)}`,
    damageTypeId && `${say('field.damageType')}: ${isWord(category) ? say(category) : context.name(damageTypeId)}`,
    context.filter.withLosses && say('report.withLosses'),
    shelterType && `${say('field.type')}: ${say(`shelterType.${shelterType}`)}`,
    states?.length && `${say('field.state')}: ${states.map((state) => say(`incidentState.${state}`)).join(', ')}`,
    shelterState && `${say('field.state')}: ${say(`shelterState.${shelterState}`)}`,
    sex && `${say('field.sex')}: ${say(`sex.${sex}`)}`,
    ages && ageName(ages, say),
    capacity && `${say('field.capacity')}: ${capacityName(capacity, say)}`,
  ]
  return lines.filter((line): line is string => typeof line === 'string' && line !== '')
}
