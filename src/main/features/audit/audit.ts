import type { Account } from '../../../shared/accounts.ts'
import { isWithin } from '../../../shared/areas.ts'
import type { FieldChange } from '../../../shared/corrections.ts'
import type { Store } from '../../platform/store/store.ts'
import { accountName } from '../accounts/index.ts'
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
const COLUMNS = 'rowid AS id, at, type, actor, authoriser, reason, subject, clock, body'
const CORRECTIONS = ['incident.corrected', 'damage.corrected', 'shelter.corrected']
/** Each holds the whole record, so what changed is found by comparing it with the one before. */
const SAVED = [
  'account.saved',
  'station.saved',
  'output.changed',
  'event.saved',
  'incident-type.saved',
  'damage-type.saved',
  'shelter.saved',
  'area.saved',
  'contact.saved',
  'institution.saved',
  'document.saved',
  'basemap.changed',
  'template.saved',
  'saved-area.saved',
  'source.changed',
  'pin.saved',
  'key.changed',
  'radio.saved',
  'radio-list.saved',
  'radio-status.saved',
  'radio-template.saved',
  'bridge.changed',
  'settings.changed',
  'buoy.saved',
  'member.enrolled',
  'member.revoked',
]

/** The journal as people read it, newest first. */
export class Audit {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  corrections({ jurisdiction }: Pick<Account, 'jurisdiction'>, before: number | undefined): AuditLine[] {
    return this.#read(CORRECTIONS, before, jurisdiction).map((row) => this.#correction(row))
  }

  /** The corrections of one record and its parts, oldest first. */
  of(subject: string, jurisdiction: string | null): AuditLine[] {
    return this.#store
      .all<Row>(
        `SELECT ${COLUMNS} FROM journal WHERE subject = ? AND type LIKE '%.corrected' AND standing IS NULL ORDER BY clock, station`,
        subject,
      )
      .filter(({ body }) => isWithin((JSON.parse(body) as Corrected).areaPath, jurisdiction))
      .map((row) => this.#correction(row))
  }

  /** Accounts, settings and lists belong to no one area, so only a national account sees these. */
  administration({ jurisdiction }: Pick<Account, 'jurisdiction'>, before: number | undefined): AuditLine[] {
    if (jurisdiction !== null) return []
    return this.#read([...SAVED, 'account.password-changed'], before, null).map((row) => {
      const earlier = this.#store.get<{ body: string }>(
        'SELECT body FROM journal WHERE subject = ? AND clock < ? AND type = ? AND standing IS NULL ORDER BY clock DESC LIMIT 1',
        row.subject,
        row.clock,
        row.type,
      )
      const [old, now] = [earlier?.body, row.body].map((body) => flatten(JSON.parse(body ?? 'null') as object | null))
      const label =
        [now?.name, now?.title, now?.event, accountName(this.#store, row.subject)].find(
          (text) => typeof text === 'string',
        ) ?? ''
      return { ...this.#line(row), label, part: '', changes: differences(old ?? {}, now ?? {}) }
    })
  }

  #read(types: string[], before: number | undefined, jurisdiction: string | null): Row[] {
    return this.#store.all(
      `SELECT ${COLUMNS} FROM journal WHERE rowid IN (
         SELECT rowid FROM journal INDEXED BY journal_by_type WHERE type IN (SELECT value FROM json_each(@types)) AND standing IS NULL
           AND (@before IS NULL OR (clock, station) < (SELECT clock, station FROM journal WHERE rowid = @before))
           AND (@within IS NULL OR instr(body ->> 'areaPath', @within)) ORDER BY clock DESC, station DESC LIMIT ${PAGE})
       ORDER BY clock DESC, station DESC`,
      {
        types: JSON.stringify(types),
        before: before ?? null,
        within: jurisdiction && `/${jurisdiction}/`,
      },
    )
  }

  #correction(row: Row): AuditLine {
    const { label, part, changes } = JSON.parse(row.body) as Corrected
    return { ...this.#line(row), label, part, changes }
  }

  #line({ id, at, type, actor, authoriser, reason }: Row): Omit<AuditLine, 'label' | 'part' | 'changes'> {
    return {
      id,
      at,
      type,
      by: accountName(this.#store, actor),
      authorisedBy: accountName(this.#store, authoriser ?? ''),
      reason: reason ?? '',
    }
  }
}

/** A station's settings and a shelter's survey are shown one by one, like their other fields. */
function flatten(
  body:
    | (Partial<
        Record<'desk' | 'letterhead' | 'survey' | 'area' | 'key' | 'credential' | 'revocation' | 'certificate', object>
      > & {
        texts?: Record<'es' | 'en', object>
      })
    | null,
): Record<string, unknown> {
  // A shape and a key mean nothing as text.
  const { desk, letterhead, survey, texts, area, key, credential, revocation, certificate, ...fields } = body ?? {}
  const inEnglish = texts && { textsInEnglish: Object.values(texts.en).join(' / ') }
  return { ...fields, ...desk, ...letterhead, ...survey, ...texts?.es, ...inEnglish }
}
