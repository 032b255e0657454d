import type { CapReference } from '../../../protocols/cap/model.ts'
import type { Content } from '../../../shared/alerts/content.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import { Messages, type AlertMessage } from './messages.ts'

// The subject of each of these is the message's id.

export const messageSubmitted: EntryType<{ message: AlertMessage; content: Content }> = {
  type: 'alert.submitted',
  version: 1,
  apply: (store, { message, content }, { at }) =>
    new Messages(store).write({ ...message, state: 'submitted', changedAt: at }, content),
}

/** Back to its author. The new revision voids any approval that was about to be given. */
export const messageReturned: EntryType<null> = {
  type: 'alert.returned',
  version: 1,
  apply: (store, _body, { subject, at }) =>
    store.run(
      "UPDATE alert_messages SET state = 'draft', revision = revision + 1, changed_at = ? WHERE id = ?",
      at,
      subject,
    ),
}

export const messageDiscarded: EntryType<null> = {
  type: 'alert.discarded',
  version: 1,
  apply: (store, _body, { subject, at }) =>
    store.run("UPDATE alert_messages SET state = 'discarded', changed_at = ? WHERE id = ?", at, subject),
}

/** The actor is the author and the authoriser the approver. One person as both, with a reason, is an override. */
export const messageIssued: EntryType<
  CapReference & { alertId: string; number: string; expiresAt: number; xml: string }
> = {
  type: 'alert.issued',
  version: 1,
  apply(store, { alertId, number, expiresAt, sender, identifier, sent, xml }, { subject, at }) {
    store.run(
      "UPDATE alert_messages SET state = 'issued', changed_at = ?, expires_at = ? WHERE id = ?",
      at,
      expiresAt,
      subject,
    )
    store.run('INSERT INTO alert_documents VALUES (?, ?, ?, ?, ?)', subject, sender, identifier, sent, Buffer.from(xml))
    store.run(
      'INSERT INTO alerts VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET latest_message_id = excluded.latest_message_id',
      alertId,
      number,
      subject,
    )
  },
}
