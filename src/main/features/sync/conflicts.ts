import { basisOf, type HashedEntry } from '../../platform/journal/entry.ts'
import type { Applied } from '../../platform/journal/replica.ts'
import type { Claim } from '../../platform/journal/sharing.ts'
import type { Platform } from '../../platform/platform.ts'

export type Side = Omit<Claim, 'key'> & Pick<HashedEntry, 'station' | 'at' | 'actor'>

/**
 * Claims about one thing that differ, and that no station made knowing of the other. They follow from the entries
 * alone, so every station finds the same ones, and an entry made knowing of both ends them everywhere.
 */
export function findConflicts(subject: string, applied: Applied[]): Map<string, Side[]> {
  const unanswered = new Map<string, (Claim & { entry: HashedEntry })[]>()
  for (const { entry, rule } of applied) {
    const { seen = {} } = basisOf(entry)
    const wasUnseen = ({ station, sequence }: HashedEntry): boolean =>
      station !== entry.station && sequence > (seen[station] ?? 0)
    for (const claim of rule.claims?.(JSON.parse(entry.body), subject) ?? [])
      unanswered.set(claim.key, [
        ...(unanswered.get(claim.key) ?? []).filter((other) => wasUnseen(other.entry)),
        { ...claim, entry },
      ])
  }
  return new Map(
    [...unanswered]
      .filter(
        ([, claims]) => new Set(claims.map(({ value, isRelative, partId }) => (isRelative ? partId : value))).size > 1,
      )
      .map(([key, claims]) => [
        key,
        claims.map(({ value, partId, isRelative, entry: { station, at, actor } }) => ({
          value,
          partId,
          isRelative,
          station,
          at,
          actor,
        })),
      ]),
  )
}

export function recordConflicts({ store, changes }: Platform, subject: string, applied: () => Applied[]): void {
  const writers = store.number(
    'SELECT count(DISTINCT station) FROM journal INDEXED BY journal_by_subject WHERE subject = ?',
    subject,
  )
  if (writers < 2) return
  const found = findConflicts(subject, applied())
  if (store.run('DELETE FROM conflicts WHERE subject = ?', subject) + found.size > 0) changes.announce('conflicts')
  for (const [key, sides] of found)
    store.run('INSERT INTO conflicts VALUES (?, ?, ?)', subject, key, JSON.stringify(sides))
}
