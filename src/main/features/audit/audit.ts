import type { Account } from '../../../shared/accounts.ts'
import type { FieldChange } from '../../../shared/corrections.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Accounts } from '../accounts/index.ts'
import { differences, type Corrected } from './corrections.ts'

export interface AuditLine {
  id: number
  at: number
  type: string
  /** Empty for the command line and for first run. */
  by: string
  authorisedBy: string
  reason: string
  label: string
  part: string
  changes: FieldChange[]
}

type Row = Pick<AuditLine, 'id' | 'at' | 'type'> &
  Record<'actor' | 'subject' | 'clock' | 'body', string> &
  Record<'authoriser' | 'reason', string | null>

const PAGE = 500
const CORRECTIONS = ['incident.corrected']
/** Each holds the whole record, so what changed is found by comparing it with the one before. */
const SAVED = [
  'account.saved',
  'station.saved',
  'output.changed',
  'event.saved',
  'incident-type.saved',
  'area.saved',
  'contact.saved',
  'institution.saved',
  'document.saved',
  'basemap.changed',
]

/** The journal as people read it, newest first. */
export class Audit {
  readonly #platform: Platform
  readonly #accounts: Accounts

  constructor(platform: Platform, accounts: Accounts) {
    this.#platform = platform
    this.#accounts = accounts
  }

  corrections({ jurisdiction }: Account, before: number | undefined): AuditLine[] {
    return this.#read(CORRECTIONS, before, jurisdiction).map((row) => {
      const { label, part, changes } = JSON.parse(row.body) as Corrected
      return { ...this.#line(row), label, part, changes }
    })
  }

  /** Accounts, settings and lists belong to no one area, so only a national account sees these. */
  administration({ jurisdiction }: Account, before: number | undefined): AuditLine[] {
    if (jurisdiction !== null) return []
    return this.#read([...SAVED, 'account.password-changed'], before, null).map((row) => {
      const earlier = this.#platform.store.get<{ body: string }>(
        'SELECT body FROM journal WHERE subject = ? AND clock < ? AND type = ? ORDER BY clock DESC LIMIT 1',
        row.subject,
        row.clock,
        row.type,
      )
      const [old, now] = [earlier?.body, row.body].map((body) => flatten(JSON.parse(body ?? 'null') as object | null))
      const label =
        [now?.name, now?.title, this.#accounts.nameOf(row.subject)].find((text) => typeof text === 'string') ?? ''
      return { ...this.#line(row), label, part: '', changes: differences(old ?? {}, now ?? {}) }
    })
  }

  #read(types: string[], before: number | undefined, jurisdiction: string | null): Row[] {
    return this.#platform.store.all(
      `SELECT rowid AS id, at, type, actor, authoriser, reason, subject, clock, body FROM journal WHERE rowid IN (
         SELECT rowid FROM journal INDEXED BY journal_by_type WHERE type IN (SELECT value FROM json_each(@types)) AND rowid < @before
           AND (@within IS NULL OR instr(body ->> 'areaPath', @within)) ORDER BY rowid DESC LIMIT ${PAGE})
       ORDER BY rowid DESC`,
      {
        types: JSON.stringify(types),
        before: before ?? Number.MAX_SAFE_INTEGER,
        within: jurisdiction && `/${jurisdiction}/`,
      },
    )
  }

  #line({ id, at, type, actor, authoriser, reason }: Row): Omit<AuditLine, 'label' | 'part' | 'changes'> {
    return {
      id,
      at,
      type,
      by: this.#accounts.nameOf(actor),
      authorisedBy: this.#accounts.nameOf(authoriser ?? ''),
      reason: reason ?? '',
    }
  }
}

/** A station's desk settings are shown one by one, like its other fields. */
function flatten(body: { desk?: object } | null): Record<string, unknown> {
  const { desk, ...fields } = body ?? {}
  return { ...fields, ...desk }
}
