import { registerTable } from '../../platform/register.ts'
import type { Migration } from '../../platform/store/migrate.ts'

export const alertMigrations: Migration[] = [
  {
    version: 7,
    sql: `
      -- An alert exists once its first message is issued, and takes that message's id.
      CREATE TABLE alerts (id TEXT PRIMARY KEY, number TEXT NOT NULL, latest_message_id TEXT NOT NULL) STRICT;

      -- A draft is its author's working copy. It enters the journal when it is submitted.
      CREATE TABLE alert_messages (
        id TEXT PRIMARY KEY,
        alert_id TEXT NOT NULL,
        follows_id TEXT,
        kind TEXT NOT NULL,
        exercise INTEGER NOT NULL,
        state TEXT NOT NULL,
        revision INTEGER NOT NULL,
        author_id TEXT NOT NULL,
        changed_at INTEGER NOT NULL,
        expires_at INTEGER,
        summary TEXT NOT NULL,
        origin TEXT NOT NULL
      ) STRICT;
      CREATE INDEX alert_messages_by_alert ON alert_messages (alert_id);
      CREATE INDEX alert_messages_by_state ON alert_messages (state, expires_at);

      -- Apart, because each can hold megabytes that lists never need.
      CREATE TABLE alert_contents (message_id TEXT PRIMARY KEY REFERENCES alert_messages, content TEXT NOT NULL) STRICT;
      CREATE TABLE alert_documents (
        message_id TEXT PRIMARY KEY REFERENCES alert_messages,
        sender TEXT NOT NULL,
        identifier TEXT NOT NULL,
        sent TEXT NOT NULL,
        xml BLOB NOT NULL
      ) STRICT;

      -- What the approver saw that each of this station's outputs would carry.
      CREATE TABLE alert_dispatches (message_id TEXT PRIMARY KEY REFERENCES alert_messages, outputs TEXT NOT NULL) STRICT;`,
  },
  { version: 19, sql: registerTable('alert_templates') + registerTable('saved_areas') },
  {
    version: 35,
    sql: `
      ALTER TABLE alert_messages ADD COLUMN elsewhere TEXT; -- the station that wrote it, if not this one
      ALTER TABLE alert_documents ADD COLUMN clock TEXT NOT NULL DEFAULT '';
      UPDATE alert_documents SET clock = coalesce(
        (SELECT clock || station FROM journal WHERE subject = message_id AND type = 'alert.issued'), '');`,
  },
]
