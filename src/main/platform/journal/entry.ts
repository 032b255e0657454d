import { hash } from 'node:crypto'

export interface Author {
  /** An account's id, FOLDER_OWNER, WATCH, or a `radioActor`. */
  actor: string
  authoriser?: string
  reason?: string
}

/** Whoever can open the data folder is its administrator, and the command line acts as that person. */
export const FOLDER_OWNER = 'folder-owner'

/** The station itself, acting on what a buoy measured. */
export const WATCH = 'tsunami-watch'

export const RADIO_ACTOR = 'SSI '

/** For what a radio did with its own keys. People read it as it is. */
export function radioActor(ssi: number): string {
  return `${RADIO_ACTOR}${ssi}`
}

export interface EntryHeader {
  station: string
  sequence: number
  /** The station's wall clock, which people read. */
  at: number
  /** The hybrid logical clock, which orders entries. */
  clock: string
  actor: string
  authoriser: string | null
  reason: string | null
  type: string
  version: number
  /** The record it is about. */
  subject: string
}

/** What an entry's author had before them, by which stations tell a change made unaware of another. */
export interface Basis {
  /** The last entry on its subject that had come from each other station. */
  seen?: Record<string, number>
  /** For a body that holds a whole record, the fields that it changed. */
  changed?: string[]
}

export interface StoredEntry extends EntryHeader {
  previousHash: string
  body: string
  basis: string | null
}

export type HashedEntry = StoredEntry & { hash: string }

/**
 * Null once applied. `kept`: of a type that is its own station's affair, or unknown to this release. `waiting`: for a
 * record that it refers to. The rest are refusals.
 */
export type Standing = null | 'kept' | 'waiting' | 'outside' | 'unreadable' | 'revoked'

export const HEADER_COLUMNS = 'station, sequence, at, clock, actor, authoriser, reason, type, version, subject'
export const ENTRY_COLUMNS = `${HEADER_COLUMNS}, previous_hash AS previousHash, body, basis, hash`

export function basisOf({ basis }: Pick<StoredEntry, 'basis'>): Basis {
  return basis === null ? {} : (JSON.parse(basis) as Basis)
}

export function hashEntry(entry: StoredEntry): string {
  const { station, sequence, at, clock, actor, authoriser, reason, type, version, subject, previousHash, basis } = entry
  const header = [station, sequence, at, clock, actor, authoriser, reason, type, version, subject, previousHash]
  if (basis !== null) header.push(basis)
  return hash('sha256', JSON.stringify(header) + entry.body)
}
