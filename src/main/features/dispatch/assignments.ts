import type { Platform } from '../../platform/platform.ts'

/** `released`: stood down by an operator, or because its incident ended. */
export type Stage = 'sent' | 'en-route' | 'on-scene' | 'finished' | 'released'

export interface Assignment {
  id: number
  incidentId: string
  ssi: number
  exercise: boolean
  /** The radio message that carried it. */
  messageId: number
  stage: Stage
  changedAt: number
}

export function isOpen({ stage }: Pick<Assignment, 'stage'>): boolean {
  return stage !== 'finished' && stage !== 'released'
}

/** The table of which radio was sent to which incident. */
export class Assignments {
  readonly #platform: Platform

  constructor(platform: Platform) {
    this.#platform = platform
  }

  open(): Assignment[] {
    return this.#select('INDEXED BY assignments_open WHERE is_open')
  }

  ofIncident(incidentId: string): Assignment[] {
    return this.#select('WHERE incident_id = ? ORDER BY id', incidentId)
  }

  latestOf(ssi: number, exercise: boolean): Assignment | undefined {
    return this.#select('WHERE ssi = ? AND exercise = ? ORDER BY id DESC LIMIT 1', ssi, Number(exercise))[0]
  }

  add({
    incidentId,
    ssi,
    exercise,
    messageId,
  }: Pick<Assignment, 'incidentId' | 'ssi' | 'exercise' | 'messageId'>): void {
    const { store, clock, changes } = this.#platform
    store.run(
      "INSERT INTO assignments VALUES (NULL, ?, ?, ?, ?, 'sent', ?, 1)",
      incidentId,
      ssi,
      Number(exercise),
      messageId,
      clock.now(),
    )
    changes.announce('radio')
  }

  move({ id }: Assignment, stage: Stage): void {
    const { store, clock, changes } = this.#platform
    store.run(
      'UPDATE assignments SET stage = ?, changed_at = ?, is_open = ? WHERE id = ?',
      stage,
      clock.now(),
      Number(isOpen({ stage })),
      id,
    )
    changes.announce('radio')
  }

  #select(rest: string, ...values: unknown[]): Assignment[] {
    return this.#platform.store
      .all<Omit<Assignment, 'exercise'> & { exercise: number }>(
        `SELECT id, incident_id AS incidentId, ssi, exercise, message_id AS messageId, stage, changed_at AS changedAt
         FROM assignments ${rest}`,
        ...values,
      )
      .map((row) => ({ ...row, exercise: Boolean(row.exercise) }))
  }
}
