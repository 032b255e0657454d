import type { Account } from '../../../shared/accounts.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Accounts } from '../accounts/index.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Board } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import { openCount, pathRange } from '../incidents/index.ts'
import type { Profile } from '../profile/index.ts'

interface Needs {
  platform: Platform
  profile: Profile
  areas: Areas
  accounts: Accounts
  alarms: Alarms
  board: Board
}

export const DUTY_KINDS = ['note', 'handed', 'taken'] as const

interface Line {
  kind: (typeof DUTY_KINDS)[number]
  text: string
  /** What was open when a shift was handed over or taken. */
  standing: { alerts: number; incidents: number; heldAlarms: number } | null
}

export type DutyLine = Line & { n: number; at: number; by: string }

const PAGE = 200

const dutyNoted: EntryType<Line & { exercise: boolean; areaPath: string }> = {
  type: 'duty.noted',
  version: 1,
  apply: (store, { exercise, areaPath, ...line }, { at, actor }) =>
    store.run(
      'INSERT INTO duty_log VALUES (NULL, ?, ?, ?, ?, ?)',
      Number(exercise),
      areaPath,
      at,
      actor,
      JSON.stringify(line),
    ),
}

/** What one shift tells the next. It is this room's own, and nothing in it is ever changed. */
export class DutyLog {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** Newest first. `latestChange` is of the user's own room, however far back it lies. */
  lines(
    user: Account,
    before: number | undefined,
  ): { lines: DutyLine[]; more: boolean; latestChange: DutyLine | null } {
    const { exercise, from, to } = this.#scope(user)
    const lines = this.#newest(PAGE + 1, 'area_path >= @from AND area_path < @to AND n < @before', {
      exercise,
      from,
      to,
      before: before ?? Number.MAX_SAFE_INTEGER,
    })
    const [latestChange = null] = this.#newest(1, "area_path = @path AND line ->> 'kind' <> 'note'", {
      exercise,
      path: this.#needs.areas.pathWithin(null, user.jurisdiction),
    })
    return { lines: lines.slice(0, PAGE), more: lines.length > PAGE, latestChange }
  }

  add(user: Account, kind: Line['kind'], text: string): void {
    const { platform, areas, alarms, board } = this.#needs
    if (kind === 'note' && text === '') throw new Refusal('input.required', undefined, 'text')
    const scope = this.#scope(user)
    const standing = {
      alerts: board.onAir(user).filter((alert) => alert.standing === 'active').length,
      incidents: openCount(platform.store, scope),
      heldAlarms: alarms.list(user).filter(({ hold }) => hold !== null).length,
    }
    const line = {
      kind,
      text,
      standing: kind === 'note' ? null : standing,
      exercise: scope.exercise === 1,
      areaPath: areas.pathWithin(null, user.jurisdiction),
    }
    platform.journal.record(dutyNoted, 'duty log', line, { actor: user.id })
    platform.changes.announce('duty')
  }

  #newest(most: number, where: string, values: Record<string, string | number>): DutyLine[] {
    const { platform, accounts } = this.#needs
    return platform.store
      .all<{ n: number; at: number; actor: string; line: string }>(
        `SELECT n, at, actor, line FROM duty_log WHERE exercise = @exercise AND ${where} ORDER BY n DESC LIMIT @most`,
        { ...values, most },
      )
      .map(({ actor, line, ...row }) => ({ ...row, ...(JSON.parse(line) as Line), by: accounts.nameOf(actor) }))
  }

  #scope({ jurisdiction }: Account): { exercise: number; from: string; to: string } {
    const { profile, areas } = this.#needs
    return { exercise: Number(profile.get().mode === 'exercise'), ...pathRange(areas.pathWithin(null, jurisdiction)) }
  }
}
