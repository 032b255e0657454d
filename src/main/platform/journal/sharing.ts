import type { Topic } from '../../../shared/topics.ts'
import type { EntryType } from './journal.ts'

/** A place that belongs to no jurisdiction, such as that of a list which all share. Its creator's alone to change. */
export const NO_PLACE = null

/** One station's word on something that a person must settle if another said otherwise at the same time. */
export interface Claim {
  /** Equal for claims about the same thing. */
  key: string
  value: string | number
  /** The part of the record that holds it. */
  partId: string
  /** Worked out from the value before, so two that agree may both be wrong. */
  isRelative?: boolean | undefined
}

/**
 * How entries of one type are taken from other stations. Each function is asked just before the entry is applied, with
 * its subject as the entries before it have left it, so every station gets the same answers.
 */
export interface Rule<Body> {
  kind: EntryType<Body>
  /** The id of a record that it refers to and that has not arrived. */
  lacks?(body: Body, subject: string): string | undefined
  /** The area paths that it touches, before and after. They must lie in its station's jurisdiction. */
  places(body: Body, subject: string, jurisdiction: string): (string | typeof NO_PLACE)[]
  /** For a body that holds a whole record: the record as it stands, so that only the fields it changed are taken. */
  current?(subject: string): Body | undefined
  /** The SHA-256 of its attachment. */
  file?(body: Body): string | undefined
  /** Asked of the subject as it stands now, and not in turn. */
  claims?(body: Body, subject: string): Claim[]
}

/** The entry types that share their subjects, and the tables that they fill. Several features may add to one family. */
export interface Family {
  name: string
  topics: Topic[]
  rules: Rule<never>[]
  /** Removes all that a subject's entries wrote, so that they can be applied again in order. */
  forget(subject: string): void
  /** A station's own entries stand there even if the others will refuse them. */
  isOwnAffair?: boolean
}

/** Checks a rule against its own type of body, so that a family can list rules of several. */
export function rule<Body>(checked: Pick<Rule<Body>, 'kind'> & NoInfer<Rule<Body>>): Rule<never> {
  return checked as Rule<never>
}
