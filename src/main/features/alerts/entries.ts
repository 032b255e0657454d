import type { CapReference } from '../../../protocols/cap/model.ts'
import type { Content } from '../../../shared/alerts/content.ts'
import type { EntryHeader } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Store } from '../../platform/store/store.ts'
import { Messages, type AlertMessage } from './messages.ts'

// The subject of each of these is the message's id.

export const messageSubmitted: EntryType<{ message: AlertMessage; content: Content }> = {
  type: 'alert.submitted',
  version: 1,
  apply(store, { message, content }, entry) {
    if (store.get('SELECT 1 FROM alert_documents WHERE message_id = ?', entry.subject)) return
    new Messages(store).write({ ...message, id: entry.subject, state: 'submitted', changedAt: entry.at }, content)
    markAuthor(store, entry)
  },
}

/** Back to its author. The new revision voids any approval that was about to be given. */
export const messageReturned: EntryType<null> = {
  type: 'alert.returned',
  version: 1,
  apply: (store, _body, { subject, at }) =>
    store.run(
      "UPDATE alert_messages SET state = 'draft', revision = revision + 1, changed_at = ? WHERE id = ? AND state != 'issued'",
      at,
      subject,
    ),
}

export const messageDiscarded: EntryType<null> = {
  type: 'alert.discarded',
  version: 1,
  apply: (store, _body, { subject, at }) =>
    store.run(
      "UPDATE alert_messages SET state = 'discarded', changed_at = ? WHERE id = ? AND state != 'issued'",
      at,
      subject,
    ),
}

/** The actor is the author and the authoriser the approver. One person as both, with a reason, is an override. */
export const messageIssued: EntryType<
  CapReference & { alertId: string; number: string; expiresAt: number; xml: string }
> = {
  type: 'alert.issued',
  version: 1,
  apply(store, { alertId, number, expiresAt, sender, identifier, sent, xml }, entry) {
    const { subject, at, clock, station } = entry
    if (store.get('SELECT 1 FROM alert_documents WHERE message_id = ?', subject)) return
    store.run(
      "UPDATE alert_messages SET state = 'issued', changed_at = ?, expires_at = ? WHERE id = ?",
      at,
      expiresAt,
      subject,
    )
    markAuthor(store, entry)
    store.run(
      'INSERT INTO alert_documents VALUES (?, ?, ?, ?, ?, ?)',
      subject,
      sender,
      identifier,
      sent,
      Buffer.from(xml),
      clock + station,
    )
    store.run('INSERT OR IGNORE INTO alerts VALUES (?, ?, ?)', alertId, number, subject)
    settleLatest(store, alertId)
  },
}

/** By the journal's clock, since two stations may have followed one alert up. */
export function settleLatest(store: Store, alertId: string): void {
  const latest = store.get<{ id: string }>(
    'SELECT id FROM alert_messages JOIN alert_documents ON id = message_id WHERE alert_id = ? ORDER BY clock DESC LIMIT 1',
    alertId,
  )
  if (latest) store.run('UPDATE alerts SET latest_message_id = ? WHERE id = ?', latest.id, alertId)
  else store.run('DELETE FROM alerts WHERE id = ?', alertId)
}

function markAuthor(store: Store, { station, subject }: EntryHeader): void {
  store.run(
    'UPDATE alert_messages SET elsewhere = nullif(?, (SELECT station FROM journal_heads WHERE is_local)) WHERE id = ?',
    station,
    subject,
  )
}
