import { Text } from '@mantine/core'
import type { ReactNode } from 'react'
import type { Position } from '../../../protocols/cap/model.ts'
import { formatPosition } from '../../../shared/coordinates.ts'
import { isTextKey, useT } from '../../app/i18n.ts'
import { useTime } from '../../ui/time.ts'
import { useAreas } from '../areas/queries.ts'
import { useInstitutions } from '../directory/queries.ts'
import { useEvents, useTypeName } from '../incidents/queries.ts'

export interface Change {
  field: string
  before?: unknown
  after?: unknown
}

/** A field that refers to a record is named for that record: `areaId` is the area. Empty for one that people never see. */
export function useFieldName(): (field: string) => string {
  const t = useT()
  return (field) => {
    const key = `field.${field.replace(/Id$/, '')}`
    return isTextKey(key) ? t(key) : ''
  }
}

const PREFIXES: Record<string, string> = {
  state: 'incidentState',
  priority: 'incidentPriority',
  means: 'means',
  role: 'role',
  grants: 'grant',
  type: 'eventType',
  mode: 'mode',
}
const INSTANTS = ['at', 'occurredAt', 'startsAt', 'publicDrillUntil']

/** Each change as a line that an operator can read: names, never ids. */
export function useChangeLines(): (changes: Change[]) => string[] {
  const t = useT()
  const time = useTime()
  const fieldName = useFieldName()
  const typeName = useTypeName()
  const { byId } = useAreas()
  const named = [...useEvents(), ...useInstitutions()]

  function show(field: string, value: unknown): string {
    if (field === 'position' && value) return formatPosition(value as Position)
    if (Array.isArray(value)) return value.map((item) => show(field, item)).join(', ')
    if (typeof value === 'boolean') return t(value ? 'audit.yes' : 'audit.no')
    if (typeof value === 'number') return INSTANTS.includes(field) ? time.sortable(value) : String(value)
    if (typeof value !== 'string') return value ? Object.values(value).join(' ') : ''
    if (['areaId', 'parentId', 'jurisdiction'].includes(field)) return byId.get(value)?.fullName ?? ''
    if (['typeId', 'categoryId'].includes(field)) return typeName(value)
    if (/Ids?$/.test(field)) return named.find(({ id }) => id === value)?.name ?? ''
    const key = `${PREFIXES[field] ?? ''}.${value}`
    return isTextKey(key) ? t(key) : value
  }

  return (changes) =>
    changes.flatMap(({ field, before, after }) => {
      if (field === 'enabled' && typeof before === 'boolean') return t(after ? 'audit.restored' : 'audit.disabled')
      const [old, now] = [show(field, before), show(field, after)]
      return fieldName(field) && old !== now
        ? `${fieldName(field)}: ${old || t('audit.nothing')} → ${now || t('audit.nothing')}`
        : []
    })
}

export function Changes({ changes }: { changes: Change[] }): ReactNode {
  return useChangeLines()(changes).map((line) => (
    <Text key={line} className="prose">
      {line}
    </Text>
  ))
}
