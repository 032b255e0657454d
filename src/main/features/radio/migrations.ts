import { registerTable } from '../../platform/register.ts'
import type { Migration } from '../../platform/store/migrate.ts'

export const radioMigrations: Migration[] = [
  {
    version: 24,
    sql: `
      ${registerTable('radios')}
      ${registerTable('radio_lists')}
      ${registerTable('radio_statuses')}
      ${registerTable('radio_templates')}

      -- Traffic belongs to this station's terminals, so it is not journaled, and is kept for a set time.
      CREATE TABLE radio_messages (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        key TEXT UNIQUE,     -- the sender's own, so that asking twice sends once
        at INTEGER NOT NULL,
        exercise INTEGER NOT NULL,
        kind TEXT NOT NULL,
        sender INTEGER,      -- null for the station's own
        list_id TEXT,
        author TEXT NOT NULL,
        text TEXT NOT NULL,
        unread INTEGER NOT NULL,
        area_path TEXT,      -- of the incident that it tells of
        details TEXT NOT NULL
      ) STRICT;
      CREATE INDEX radio_messages_by_sender ON radio_messages (sender, id) WHERE sender IS NOT NULL;
      CREATE INDEX radio_messages_by_list ON radio_messages (list_id, id) WHERE list_id IS NOT NULL;
      CREATE INDEX radio_messages_unread ON radio_messages (sender) WHERE unread;
      CREATE INDEX radio_messages_unjoined ON radio_messages (at) WHERE kind = 'parts';
      CREATE INDEX radio_questions ON radio_messages (at) WHERE kind = 'question';

      CREATE TABLE radio_sendings (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        message_id INTEGER NOT NULL,
        ssi INTEGER NOT NULL,
        is_group INTEGER NOT NULL,
        exercise INTEGER NOT NULL,
        state TEXT NOT NULL,
        changed_at INTEGER NOT NULL,
        deadline INTEGER,                    -- to be transmitted, and then to be reported
        parts INTEGER NOT NULL DEFAULT 0,
        in_doubt INTEGER NOT NULL DEFAULT 0, -- some of it may have left already
        repeats INTEGER NOT NULL DEFAULT 0,
        terminal TEXT NOT NULL DEFAULT '',
        evidence TEXT
      ) STRICT;
      CREATE INDEX radio_sendings_by_message ON radio_sendings (message_id);
      CREATE INDEX radio_sendings_by_ssi ON radio_sendings (ssi, message_id);
      CREATE INDEX radio_queue ON radio_sendings (id, ssi, exercise) WHERE state = 'queued';
      CREATE INDEX radio_deadlines ON radio_sendings (deadline) WHERE deadline IS NOT NULL;

      CREATE TABLE radio_references (
        ssi INTEGER NOT NULL,
        reference INTEGER NOT NULL,
        sending_id INTEGER NOT NULL,
        outcome TEXT,
        PRIMARY KEY (ssi, reference)
      ) STRICT, WITHOUT ROWID;
      CREATE INDEX radio_references_by_sending ON radio_references (sending_id);

      CREATE TABLE radio_answers (
        message_id INTEGER NOT NULL,
        ssi INTEGER NOT NULL,
        at INTEGER NOT NULL,
        text TEXT NOT NULL,
        choice INTEGER,
        PRIMARY KEY (message_id, ssi)
      ) STRICT;

      -- What a rehearsal terminal hears is kept apart, so that it never moves a real radio.
      CREATE TABLE radio_states (ssi INTEGER NOT NULL, exercise INTEGER NOT NULL, state TEXT NOT NULL, PRIMARY KEY (ssi, exercise)) STRICT;
      CREATE TABLE radio_positions (ssi INTEGER NOT NULL, exercise INTEGER NOT NULL, at INTEGER NOT NULL, lon REAL NOT NULL, lat REAL NOT NULL) STRICT;
      CREATE INDEX radio_positions_by_ssi ON radio_positions (ssi, exercise, at);
      CREATE TABLE radio_emergencies (id INTEGER PRIMARY KEY AUTOINCREMENT, ssi INTEGER NOT NULL, exercise INTEGER NOT NULL, at INTEGER NOT NULL, UNIQUE (ssi, exercise)) STRICT;`,
  },
]
