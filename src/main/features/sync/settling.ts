import type { Account } from '../../../shared/accounts.ts'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { isWithin } from '../../../shared/areas.ts'
import type { Figure } from '../../../shared/damage/records.ts'
import type { IncidentState } from '../../../shared/incidents/lifecycle.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Accounts } from '../accounts/index.ts'
import { damageOf, type Assessments } from '../damage/index.ts'
import type { Desk, Incident, Incidents, Merging } from '../incidents/index.ts'
import type { Side } from './conflicts.ts'

export interface SettlingNeeds {
  platform: Platform
  accounts: Accounts
  incidents: Incidents
  desk: Desk
  assessments: Assessments
  merging: Merging
}

export interface ConflictView {
  incident: Pick<Incident, 'id' | 'code' | 'exercise' | 'areaPath'> & Pick<Incident['fields'], 'typeId' | 'address'>
  key: string
  /** `merge`: one station went on working on an incident that another had merged. */
  kind: 'state' | 'figure' | 'merge'
  /** A side comes from finding missing people. */
  isFinding: boolean
  /** For a figure: of what, and where. */
  thing: { damageTypeId: string; site: string } | null
  sides: (Pick<Side, 'value' | 'partId' | 'at'> & { station: string; by: string; note: string })[]
}

const MOST_ALARMS = 50

/** Shows conflicts to people, and records what they decide. */
export class Settling {
  readonly #needs: SettlingNeeds
  readonly #stationName: (chain: string) => string

  constructor(needs: SettlingNeeds, stationName: (chain: string) => string) {
    this.#needs = needs
    this.#stationName = stationName
  }

  list(jurisdiction: string | null, incidentId?: string): ConflictView[] {
    const { platform, incidents } = this.#needs
    return platform.store
      .all<Record<'subject' | 'key' | 'sides', string>>(
        'SELECT subject, key, sides FROM conflicts WHERE subject = coalesce(?, subject) ORDER BY subject, key',
        incidentId ?? null,
      )
      .flatMap(({ subject, key, sides }) => {
        const incident = incidents.get(subject)
        const stillMatters = key === 'merge' ? incident.mergedInto !== null : incident.enabled
        return stillMatters && isWithin(incident.areaPath, jurisdiction)
          ? this.#view(incident, key, JSON.parse(sides) as Side[])
          : []
      })
  }

  conditions(jurisdiction: string | null): AlarmCondition[] {
    return [...Map.groupBy(this.list(jurisdiction), ({ incident }) => incident.id).values()]
      .slice(0, MOST_ALARMS)
      .flatMap((conflicts) => conflicts.slice(0, 1))
      .map(({ incident: { id, code, exercise, areaPath } }) => ({
        key: `conflict ${id}`,
        priority: exercise ? 'low' : 'medium',
        message: { code: 'alarm.conflict', params: { code } },
        areaPath,
        page: `/incidents/${id}`,
      }))
  }

  /** `seen` are the sides on the person's screen, by their `partId`. A third that has come since is not overruled unseen. */
  settle(
    user: Account,
    choice: { incidentId: string; key: string; seen: string[]; chosen: number; reason: string },
  ): void {
    const { incidents, desk, assessments, merging } = this.#needs
    const { incidentId, key, seen, chosen, reason } = choice
    const conflict = this.list(user.jurisdiction, incidents.visible(user, incidentId).id).find(
      (each) => each.key === key,
    )
    const side = conflict?.sides[chosen]
    if (!side || String(conflict.sides.map(({ partId }) => partId)) !== String(seen))
      throw new Refusal('conflict.changed')
    if (conflict.kind === 'state') desk.settle(user, incidentId, side.value as IncidentState, reason)
    else if (conflict.kind === 'figure') assessments.settle(user, incidentId, side.partId, side.value as Figure, reason)
    else merging.merge(user, [incidentId, String(side.value || incidents.get(incidentId).mergedInto)], reason)
  }

  #view({ id, code, exercise, areaPath, fields }: Incident, key: string, sides: Side[]): ConflictView {
    const { platform, accounts, incidents } = this.#needs
    const kind = key === 'state' || key === 'merge' ? key : 'figure'
    const damage = kind === 'figure' ? damageOf(platform.store, id) : []
    const assessed = (partId: string | undefined): (typeof damage)[number]['fields'] | undefined =>
      damage.find((each) => each.id === partId)?.fields
    const noteOf = (partId: string): string => {
      if (kind !== 'state') return [assessed(partId)?.source, assessed(partId)?.description].filter(Boolean).join(' · ')
      const step = incidents.item(partId).fields
      return 'action' in step
        ? step.action
        : 'observations' in step
          ? step.observations
          : 'note' in step
            ? step.note
            : ''
    }
    const thing = assessed(sides[0]?.partId)
    return {
      incident: { id, code, exercise, areaPath, typeId: fields.typeId, address: fields.address },
      key,
      kind,
      isFinding: sides.some(({ isRelative }) => isRelative),
      thing: thing ? { damageTypeId: thing.damageTypeId, site: thing.site } : null,
      sides: sides.map(({ value, partId, at, station, actor }) => ({
        ...{ value, partId, at, note: noteOf(partId) },
        station: this.#stationName(station),
        by: accounts.nameOf(actor),
      })),
    }
  }
}
