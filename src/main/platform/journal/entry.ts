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

export interface StoredEntry extends EntryHeader {
  previousHash: string
  body: string
}

export const HEADER_COLUMNS = 'station, sequence, at, clock, actor, authoriser, reason, type, version, subject'

export function hashEntry(entry: StoredEntry): string {
  const { station, sequence, at, clock, actor, authoriser, reason, type, version, subject, previousHash } = entry
  const header = JSON.stringify([
    station,
    sequence,
    at,
    clock,
    actor,
    authoriser,
    reason,
    type,
    version,
    subject,
    previousHash,
  ])
  return hash('sha256', header + entry.body)
}
