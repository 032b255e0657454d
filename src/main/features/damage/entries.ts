import { tally, type Assessment, type Standing } from '../../../shared/damage/tally.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Store } from '../../platform/store/store.ts'
import type { Corrected } from '../audit/index.ts'
import { incidentFacts, type IncidentFacts } from '../incidents/index.ts'
import { damageOf, unpack, type PackedDamage } from './records.ts'

// The subject of each of these is the incident's id.

export interface NewDamage {
  id: string
  /** Only of one that has an area of its own. */
  areaPath?: string
  fields: PackedDamage
}

const DERIVED =
  'counts, exercise, area_path, damage_type_id, event_id, type_id, occurred_at, assessed_at, counted, pending, loss, people'
const PLACES = DERIVED.replace(/\w+/g, '?')

const INSERT = `INSERT INTO damage VALUES (NULL, ?, ?, 1, 1, ?, ?, ?, ${PLACES})`

/** Several at once, since a finding must change two figures or neither. */
export const damageAssessed: EntryType<{ assessments: NewDamage[]; isFinding?: true }> = {
  type: 'damage.assessed',
  version: 1,
  apply(store, { assessments }, { subject, at, actor }) {
    const incident = incidentFacts(store, subject)
    // Asking for one column is much quicker than for all, and an imported incident has none.
    const earlier = store.get('SELECT 1 FROM damage WHERE incident_id = ?', subject) ? damageOf(store, subject) : []
    // Two stations that merged the same pair of incidents have both copied it.
    const added = assessments
      .filter(({ id }) => !earlier.some((each) => each.id === id))
      .map(({ id, areaPath = incident.areaPath, fields }) => ({
        id,
        enabled: true,
        areaPath,
        fields: unpack(fields),
        stored: JSON.stringify(fields),
      }))
    const standings = tally([...earlier, ...added])
    for (const each of added)
      store.run(INSERT, each.id, subject, at, actor, each.stored, derive(each, incident, standings.get(each.id)))
    rewrite(store, subject, earlier, incident, standings)
  },
}

export const damageCorrected: EntryType<Corrected & { damage: NewDamage; enabled: boolean }> = {
  type: 'damage.corrected',
  version: 1,
  apply(store, { damage: { id, areaPath = '', fields }, enabled }, { subject }) {
    store.run(
      'UPDATE damage SET enabled = ?, revision = revision + 1, area_path = ?, fields = ? WHERE incident_id = ? AND id = ?',
      Number(enabled),
      areaPath,
      JSON.stringify(fields),
      subject,
      id,
    )
    settleDamage(store, subject)
  },
}

/** Works out again what an incident's damage adds to the totals. */
export function settleDamage(store: Store, incidentId: string): void {
  const incident = incidentFacts(store, incidentId)
  const all = damageOf(store, incidentId).map((each) =>
    each.fields.areaId === null ? { ...each, areaPath: incident.areaPath } : each,
  )
  rewrite(store, incidentId, all, incident, tally(all))
}

function rewrite(
  store: Store,
  incidentId: string,
  assessments: Assessment[],
  incident: IncidentFacts,
  standings: Map<string, Standing>,
): void {
  if (assessments.length === 0) return
  const rows = store.all<{ n: number }>(`SELECT n, ${DERIVED} FROM damage WHERE incident_id = ? ORDER BY n`, incidentId)
  assessments.forEach((each, index) => {
    const [n, ...stored] = Object.values(rows[index] ?? {}) as unknown[]
    const derived = derive(each, incident, standings.get(each.id))
    if (derived.some((value, column) => value !== stored[column]))
      store.run(`UPDATE damage SET (${DERIVED}) = (${PLACES}) WHERE n = ?`, ...derived, n)
  })
}

function derive({ areaPath, fields }: Assessment, incident: IncidentFacts, standing?: Standing): unknown[] {
  const { state, counted = null, pending = false, loss = null } = standing ?? {}
  // A superseded assessment still gives its losses, until a later one gives any.
  const counts = incident.isReal && (state === 'current' || loss !== null)
  return [
    Number(counts),
    incident.exercise,
    areaPath,
    fields.damageTypeId,
    incident.eventId,
    incident.typeId,
    incident.occurredAt,
    fields.at,
    counted,
    Number(pending),
    loss,
    state === 'current' ? fields.people.length : 0,
  ]
}
