import type { Account } from '../../../shared/accounts.ts'
import { topOf } from '../../../shared/areas.ts'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { distanceKm } from '../../../shared/coordinates.ts'
import { shelterState } from '../../../shared/shelters/records.ts'
import { distinct } from '../../../shared/text.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Accounts } from '../accounts/index.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Messages } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import type { Incidents } from '../incidents/index.ts'
import type { Profile } from '../profile/index.ts'
import { Exposure } from './exposure.ts'
import type { Census, Shelter, Shelters, ShelterSummary, Stay } from './records.ts'

interface Needs {
  platform: Platform
  profile: Profile
  areas: Areas
  accounts: Accounts
  alarms: Alarms
  messages: Messages
  incidents: Incidents
  shelters: Shelters
}

/** `alerts` names the hazard of each live alert that it lies inside. */
export type ShelterRow = ShelterSummary & { alerts: string[] }

export interface ShelterView extends Shelter {
  alerts: string[]
  stays: (Omit<Stay, 'censuses'> & { censuses: (Census & { by: string })[] })[]
}

const MOST_LISTED = 5000
const NEAREST = 6
/** In a flood the fullest are alarmed, and the rest follow as those are relieved. */
const MOST_ALARMS = 50

/** What consoles show of shelters, and the alarms that they raise. */
export class ShelterViews {
  readonly #needs: Needs
  readonly #exposure: Exposure

  constructor(needs: Needs) {
    this.#needs = needs
    this.#exposure = new Exposure(needs.messages)

    // An alert's expiry is announced too, so nothing changes without one of these.
    let isStale = true
    needs.platform.changes.listen((topics) => {
      isStale ||= topics.some((topic) => ['shelters', 'alerts', 'profile'].includes(topic))
    })
    needs.platform.repeat(2 * SECOND, () => {
      if (isStale) this.#raiseAlarms()
      isStale = false
    })
  }

  list(user: Account, areaId: string | null): { rows: ShelterRow[]; more: boolean } {
    const { areas, shelters } = this.#needs
    const path = areas.pathWithin(areaId, user.jurisdiction)
    const found = shelters.summaries(path, this.#isExercise(), MOST_LISTED + 1)
    return { rows: this.#withAlerts(found.slice(0, MOST_LISTED)), more: found.length > MOST_LISTED }
  }

  open({ jurisdiction }: Account): ShelterRow[] {
    const { areas, shelters } = this.#needs
    return this.#withAlerts(shelters.open(areas.pathWithin(null, jurisdiction), this.#isExercise()))
  }

  view({ jurisdiction }: Account, id: string): ShelterView {
    const { areas, accounts, shelters } = this.#needs
    const shelter = shelters.visible(jurisdiction, id)
    const point = shelter.fields.position ?? areas.centreOf(shelter.fields.areaId)
    const stays = shelters
      .stays(id)
      .filter(({ exercise }) => !exercise || this.#isExercise())
      .map((stay) => ({
        ...stay,
        censuses: stay.censuses.map((census) => ({ ...census, by: accounts.nameOf(census.recordedBy) })),
      }))
    return { ...shelter, stays, alerts: this.#withAlerts([{ ...shelter, point }])[0]?.alerts ?? [] }
  }

  /** `isExact` is false when the shelter or the incident is placed only by its area. */
  nearest(user: Account, incidentId: string): (ShelterRow & { km: number })[] {
    const { areas, incidents, shelters } = this.#needs
    const { exercise, fields } = incidents.visible(user, incidentId)
    const from = fields.position ?? areas.centreOf(fields.areaId)
    if (!from) return []
    const found = shelters.nearest(from, areas.pathWithin(null, user.jurisdiction), exercise, NEAREST)
    return this.#withAlerts(found).map((row) => ({
      ...row,
      isExact: row.isExact && fields.position !== null,
      km: distanceKm(from, row.point ?? from),
    }))
  }

  #isExercise(): boolean {
    return this.#needs.profile.get().mode === 'exercise'
  }

  #withAlerts<Row extends Pick<ShelterSummary, 'areaPath' | 'point'>>(rows: Row[]): (Row & { alerts: string[] })[] {
    const alertsOver = this.#exposure.at(this.#needs.platform.clock.now(), this.#isExercise())
    return rows.map((row) => ({ ...row, alerts: distinct(alertsOver(row).map(({ summary }) => summary.event)) }))
  }

  #raiseAlarms(): void {
    const { profile, alarms } = this.#needs
    if (!profile.find()) return
    const modes = this.#isExercise() ? [false, true] : [false]
    alarms.reconcile(
      'shelters',
      modes.flatMap((exercise) => this.#conditions(exercise)),
    )
  }

  #conditions(exercise: boolean): AlarmCondition[] {
    const { platform, areas, shelters } = this.#needs
    const open = shelters.open('/', exercise)
    const priority = exercise ? 'low' : 'medium'
    const excess = ({ people, capacity }: ShelterSummary): number => (people ?? 0) - (capacity ?? 0)
    const full = open
      .filter((shelter) => shelterState(shelter) === 'over')
      .sort((a, b) => excess(b) - excess(a))
      .slice(0, MOST_ALARMS)
      .map(({ id, name, areaPath, people, capacity }): AlarmCondition => ({
        key: `shelter full ${id} ${String(exercise)}`,
        priority,
        message: { code: 'alarm.shelterFull', params: { name, people: people ?? 0, capacity: capacity ?? 0 } },
        areaPath,
        page: `/shelters/${id}`,
      }))

    // One cause, one alarm: a storm warning can take in hundreds of shelters.
    const alertsOver = this.#exposure.at(platform.clock.now(), exercise)
    const exposed = open.flatMap((shelter) =>
      alertsOver(shelter).map((alert) => ({ alert, top: topOf(shelter.areaPath) })),
    )
    const groups = Map.groupBy(exposed, ({ alert, top }) => `shelters in ${alert.alertId} ${top} ${String(exercise)}`)
    const inAlerts = [...groups].flatMap(([key, [first, ...others]]): AlarmCondition | [] =>
      first
        ? {
            key,
            priority,
            message: {
              code: 'alarm.sheltersInAlert',
              params: { name: areas.get(first.top).name, event: first.alert.summary.event, total: others.length + 1 },
            },
            areaIds: [first.top],
            page: '/shelters',
          }
        : [],
    )
    return [...full, ...inAlerts]
  }
}
