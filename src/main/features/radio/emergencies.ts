import type { Account } from '../../../shared/accounts.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Profile } from '../profile/index.ts'
import type { Fleet } from './fleet.ts'
import type { Fix, Tracker } from './tracker.ts'
import type { Traffic } from './traffic.ts'

interface Needs {
  platform: Platform
  profile: Profile
  alarms: Alarms
  fleet: Fleet
  tracker: Tracker
  traffic: Traffic
}

export interface Emergency {
  id: number
  ssi: number
  name: string
  exercise: boolean
  at: number
  fix: Fix | null
}

/** One press may bring a position and several statuses. */
const SAME_PRESS_MS = 30 * SECOND

/** A radio in danger. Only a person ends it: neither a later status nor a restart does. */
export class Emergencies {
  readonly #needs: Needs
  #announced = ''

  constructor(needs: Needs) {
    this.#needs = needs
    needs.platform.repeat(SECOND, () => this.#sound())
  }

  /** Real ones first, then the latest. */
  open(): Emergency[] {
    const { platform, fleet, tracker } = this.#needs
    return platform.store
      .all<Record<'id' | 'ssi' | 'exercise' | 'at', number>>(
        'SELECT * FROM radio_emergencies ORDER BY exercise, at DESC, id DESC',
      )
      .map((row) => ({
        ...row,
        exercise: Boolean(row.exercise),
        name: fleet.nameOf(row.ssi),
        fix: tracker.stateOf(row.ssi, Boolean(row.exercise))?.fix ?? null,
      }))
  }

  /** Returns whether it is news. A fresh press of the key is, and calls for attention again; one more position is not. */
  raise(ssi: number, exercise: boolean, isPressed: boolean): boolean {
    const { platform, traffic, alarms } = this.#needs
    const known = this.open().find((each) => each.ssi === ssi && each.exercise === exercise)
    if (known && (!isPressed || Math.abs(platform.clock.now() - known.at) < SAME_PRESS_MS)) return false
    if (known) alarms.renew(`emergency ${known.id}`)
    const values = [ssi, Number(exercise), platform.clock.now()]
    platform.store.run(
      'INSERT INTO radio_emergencies VALUES (NULL, ?, ?, ?) ON CONFLICT DO UPDATE SET at = excluded.at',
      ...values,
    )
    traffic.add({ kind: 'emergency', sender: ssi, exercise })
    this.#sound()
    return true
  }

  close(user: Account, id: number, reason: string): void {
    const { platform, traffic } = this.#needs
    const emergency = this.open().find((each) => each.id === id)
    if (!emergency) return
    platform.store.transaction(() => {
      platform.store.run('DELETE FROM radio_emergencies WHERE id = ?', id)
      traffic.add({
        kind: 'closed',
        sender: emergency.ssi,
        exercise: emergency.exercise,
        author: user.name,
        text: reason,
      })
      this.#needs.alarms.acknowledge(user, `emergency ${id}`)
      this.#sound()
    })
  }

  #sound(): void {
    const { platform, profile, alarms } = this.#needs
    const open = this.open()
    const isRehearsing = profile.find()?.mode === 'exercise'
    alarms.reconcile(
      'emergencies',
      open.map(({ id, ssi, name, exercise }) => ({
        key: `emergency ${id}`,
        priority: !exercise || isRehearsing ? 'high' : 'low',
        message: { code: exercise ? 'alarm.exerciseEmergency' : 'alarm.emergency', params: { name } },
        page: `/radio/ssi/${ssi}`,
      })),
    )
    const key = open.map(({ id }) => id).join()
    if (key !== this.#announced) platform.changes.announce('positions')
    this.#announced = key
  }
}
