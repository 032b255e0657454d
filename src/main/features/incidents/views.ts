import type { Account } from '../../../shared/accounts.ts'
import { INCIDENT_STATES } from '../../../shared/incidents/lifecycle.ts'
import type { IncidentFields } from '../../../shared/incidents/records.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Download, Files } from '../../platform/files.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Accounts } from '../accounts/index.ts'
import type { Areas } from '../areas/index.ts'
import type { Corrected } from '../audit/index.ts'
import type { Profile } from '../profile/index.ts'
import { likeness, LIKELY, NEAR_KM, WINDOW_MS, wordsOf, type Report } from './duplicates.ts'
import { incidentCorrected } from './entries.ts'
import { pathRange } from './lists.ts'
import {
  INCIDENT_COLUMNS,
  phoneKey,
  toIncident,
  type Incident,
  type IncidentRow,
  type Incidents,
  type Item,
} from './records.ts'

interface Needs {
  platform: Platform
  files: Files
  profile: Profile
  areas: Areas
  accounts: Accounts
  incidents: Incidents
}

/** An incident in a list, which a wall display may show too: it holds nothing about the informant. */
export type IncidentSummary = Pick<Incident, 'id' | 'code' | 'state' | 'exercise'> &
  Pick<IncidentFields, 'typeId' | 'areaId' | 'address' | 'priority' | 'occurredAt'>

export interface IncidentView extends Incident {
  by: string
  items: (Item & { by: string })[]
  /** The one that it was merged into, or those that were merged into it. */
  merged: Pick<Incident, 'id' | 'code'>[]
  corrections: (Pick<Corrected, 'part' | 'changes'> & {
    at: number
    by: string
    authorisedBy: string
    reason: string
  })[]
}

export interface CallInProgress extends Pick<
  IncidentFields,
  'address' | 'landmark' | 'description' | 'occurredAt' | 'position'
> {
  areaId: string | null
  typeId: string | null
}

const CANDIDATES = 300
const SHOWN = { duplicates: 4, calls: 20 }

export function summarise({
  id,
  code,
  state,
  exercise,
  fields: { typeId, areaId, address, priority, occurredAt },
}: Incident): IncidentSummary {
  return { id, code, state, exercise, typeId, areaId, address, priority, occurredAt }
}

/** One incident's page, and what an operator needs to see while a caller is on the line. */
export class IncidentViews {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  view(user: Account, id: string): IncidentView {
    const { platform, accounts, incidents } = this.#needs
    const incident = incidents.visible(user, id)
    const corrections = platform.journal
      .entries(id, incidentCorrected)
      .map(({ at, actor, authoriser, reason, body: { part, changes } }) => ({
        at,
        part,
        changes,
        by: accounts.nameOf(actor),
        authorisedBy: accounts.nameOf(authoriser ?? ''),
        reason: reason ?? '',
      }))
    return {
      ...incident,
      corrections,
      merged: platform.store.all(
        'SELECT id, code FROM incidents WHERE id = ? OR merged_into = ? ORDER BY code',
        incident.mergedInto,
        id,
      ),
      by: accounts.nameOf(incident.recordedBy),
      items: incidents.items(id).map((item) => ({ ...item, by: accounts.nameOf(item.recordedBy) })),
    }
  }

  /** The map names incidents by their row number, which is shorter than an id. */
  idAt(user: Account, n: number): string {
    const { platform, incidents } = this.#needs
    return incidents.visible(
      user,
      platform.store.get<{ id: string }>('SELECT id FROM incidents WHERE n = ?', n)?.id ?? '',
    ).id
  }

  photo(user: Account, itemId: string): Download {
    const { files, incidents } = this.#needs
    const { incidentId, fields, enabled } = incidents.item(itemId)
    incidents.visible(user, incidentId)
    if (fields.kind !== 'photo' || !enabled) throw new Refusal('record.missing')
    return { path: files.pathToSend(fields.sha256), name: fields.name, mediaType: fields.mediaType }
  }

  /** Likeliest first. */
  duplicates(user: Account, call: CallInProgress): (IncidentSummary & { description: string })[] {
    const { platform, areas } = this.#needs
    if (call.areaId === null && !call.position) return []
    const areaPath = call.areaId === null ? '?' : areas.get(call.areaId).path
    const [lon, lat] = call.position ?? [null, null]
    const rows = platform.store.all<IncidentRow>(
      `SELECT ${INCIDENT_COLUMNS} FROM incidents WHERE n IN (
         SELECT n FROM incidents INDEXED BY incidents_by_time
         WHERE exercise = @exercise AND enabled = 1 AND occurred_at BETWEEN @at - ${WINDOW_MS} AND @at + ${WINDOW_MS}
           AND area_path >= @from AND area_path < @to
           AND iif(lon IS NULL OR @lon IS NULL, instr(area_path, @areaPath) = 1 OR instr(@areaPath, area_path) = 1,
                   abs(lon - @lon) < @reach AND abs(lat - @lat) < @reach)
         ORDER BY type_id IS @typeId DESC, abs(occurred_at - @at) LIMIT ${CANDIDATES})`,
      { ...this.#scope(user), at: call.occurredAt, areaPath, lon, lat, typeId: call.typeId, reach: NEAR_KM / 100 },
    )
    const asked = this.#report(call, areaPath)
    return rows
      .map(toIncident)
      .map((incident) => ({ incident, score: likeness(asked, this.#report(incident.fields, incident.areaPath)) }))
      .filter(({ score }) => score >= LIKELY)
      .sort((a, b) => b.score - a.score)
      .slice(0, SHOWN.duplicates)
      .map(({ incident }) => ({ ...summarise(incident), description: incident.fields.description }))
  }

  /** The incidents that this telephone has reported or called about, false ones included. */
  earlierCalls(user: Account, phone: string): { total: number; falseTotal: number; latest: IncidentSummary[] } {
    const { store } = this.#needs.platform
    const values = { ...this.#scope(user), key: phoneKey(phone) }
    const source = `FROM incidents NOT INDEXED WHERE n IN (
        SELECT n FROM incidents WHERE phone_key = @key
        UNION SELECT incidents.n FROM incident_items JOIN incidents ON incidents.id = incident_id WHERE incident_items.phone_key = @key AND incident_items.enabled)
      AND exercise = @exercise AND enabled = 1 AND area_path >= @from AND area_path < @to`
    const latest = store
      .all<IncidentRow>(`SELECT ${INCIDENT_COLUMNS} ${source} ORDER BY occurred_at DESC LIMIT ${SHOWN.calls}`, values)
      .map(toIncident)
      .map(summarise)
    const falseState = INCIDENT_STATES.indexOf('false')
    return {
      total: store.number(`SELECT count(*) ${source}`, values),
      falseTotal: store.number(`SELECT count(*) ${source} AND state = ${falseState}`, values),
      latest,
    }
  }

  #scope({ jurisdiction }: Account): object {
    const { profile, areas } = this.#needs
    return {
      exercise: Number(profile.get().mode === 'exercise'),
      ...pathRange(jurisdiction === null ? '/' : areas.get(jurisdiction).path),
    }
  }

  #report(call: Omit<CallInProgress, 'areaId'>, areaPath: string): Report {
    const { position, typeId, occurredAt } = call
    const categoryId = this.#needs.incidents.catalogue.records.get(typeId ?? '')?.categoryId ?? null
    return { areaPath, position, typeId, categoryId, occurredAt, words: wordsOf(call) }
  }
}
