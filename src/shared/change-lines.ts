import type { Position } from '../protocols/cap/model.ts'
import { formatPosition } from './coordinates.ts'
import { QUESTIONS } from './shelters/survey.ts'
import { isWord, type Say } from './words/index.ts'

export interface Change {
  field: string
  before?: unknown
  after?: unknown
}

export interface Namer {
  say: Say
  time: (instant: number) => string
  area: (id: string) => string
  incidentType: (id: string) => string
  /** An event, an institution or a type of damage. */
  record: (id: string) => string
}

const PREFIXES: Record<string, string[]> = {
  state: ['incidentState'],
  priority: ['incidentPriority'],
  means: ['means'],
  role: ['role'],
  grants: ['grant'],
  type: ['eventType', 'shelterType'],
  mode: ['mode'],
  quantity: ['figure'],
  category: ['damageCategory', 'category'],
  severity: ['severity'],
  urgency: ['urgency'],
  certainty: ['certainty'],
  responseType: ['response'],
  unit: ['unit'],
  paper: ['paper'],
  policy: ['policy'],
  meaning: ['meaning'],
  ...Object.fromEntries(QUESTIONS.map(([question]) => [question, ['answer']])),
}
const INSTANTS = ['at', 'occurredAt', 'startsAt', 'publicDrillUntil', 'openedAt', 'closedAt']

/** A field that refers to a record is named for that record: `areaId` is the area. Empty for one that people never see. */
export function fieldName(field: string, say: Say): string {
  const key = `field.${field.replace(/Id$/, '')}`
  return isWord(key) ? say(key) : ''
}

/** Each change as a line that an operator can read: names, never ids. */
export function changeLines(changes: Change[], namer: Namer): string[] {
  const { say } = namer
  const isNewRecord = changes.length > 2 && changes.every(({ before }) => before === null)
  return changes.flatMap(({ field, before, after }) => {
    if (field === 'enabled' && typeof before === 'boolean') return say(after ? 'audit.restored' : 'audit.disabled')
    const [name, old, now] = [fieldName(field, say), show(field, before, namer), show(field, after, namer)]
    if (!name || old === now) return []
    return isNewRecord ? `${name}: ${now}` : `${name}: ${old || say('audit.nothing')} → ${now || say('audit.nothing')}`
  })
}

/** Which kind of record a line of the audit is about. */
export function recordKind({ part, type }: { part: string; type: string }, say: Say): string {
  const word = [`item.${part}`, `entry.${type}`].find(isWord)
  return word ? say(word) : ''
}

function show(field: string, value: unknown, namer: Namer): string {
  if (field === 'position' && value) return formatPosition(value as Position)
  if (Array.isArray(value)) return value.map((item) => show(field, item, namer)).join(', ')
  if (typeof value === 'boolean') return namer.say(value ? 'audit.yes' : 'audit.no')
  if (typeof value === 'number') return INSTANTS.includes(field) ? namer.time(value) : String(value)
  if (typeof value !== 'string') return value ? Object.values(value).join(' ') : ''
  if (['areaId', 'parentId', 'jurisdiction'].includes(field)) return namer.area(value)
  if (['typeId', 'categoryId'].includes(field)) return namer.incidentType(value)
  if (/Ids?$/.test(field)) return namer.record(value)
  const word = PREFIXES[field]?.map((prefix) => `${prefix}.${value}`).find(isWord)
  return word ? namer.say(word) : value
}
