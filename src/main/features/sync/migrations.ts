import type { Migration } from '../../platform/store/migrate.ts'

export const syncMigrations: Migration[] = [
  {
    version: 36,
    sql: `
      -- This station's seat, with its secrets.
      CREATE TABLE network (
        only INTEGER PRIMARY KEY CHECK (only = 1),
        membership TEXT NOT NULL,
        home TEXT NOT NULL, -- the computer and file in which this database last ran
        flushes INTEGER NOT NULL,
        files_scanned INTEGER NOT NULL -- the journal's last row that was searched for attachments
      ) STRICT;
      CREATE TABLE seats (id TEXT PRIMARY KEY, seat TEXT NOT NULL) STRICT;
      CREATE TABLE seat_chains (chain TEXT PRIMARY KEY, seat_id TEXT NOT NULL) STRICT;
      CREATE TABLE seat_revocations (seat_id TEXT NOT NULL, revocation TEXT NOT NULL) STRICT;

      -- Other stations' signatures, kept so that their entries can be passed on.
      CREATE TABLE seals (chain TEXT NOT NULL, sequence INTEGER NOT NULL, signature TEXT NOT NULL,
        PRIMARY KEY (chain, sequence)) STRICT, WITHOUT ROWID;
      -- Those that came before the entries that lead up to them.
      CREATE TABLE early_segments (chain TEXT NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL, segment TEXT NOT NULL,
        PRIMARY KEY (chain, first, last)) STRICT;
      CREATE TABLE sync_refusals (reason TEXT NOT NULL, seat_id TEXT NOT NULL, total INTEGER NOT NULL, at INTEGER NOT NULL,
        PRIMARY KEY (reason, seat_id)) STRICT;
      CREATE TABLE peer_reports (chain TEXT PRIMARY KEY, peer TEXT NOT NULL) STRICT;
      CREATE TABLE shared_files (
        sha256 TEXT PRIMARY KEY,
        chain TEXT, -- with \`sequence\`, an entry that names it; null while none has come
        sequence INTEGER NOT NULL,
        is_on_hub INTEGER NOT NULL
      ) STRICT;
      CREATE INDEX shared_files_to_send ON shared_files (sha256) WHERE chain IS NOT NULL AND NOT is_on_hub;

      -- How far each of the hub's streams has been read, and how much of each chain was found there.
      CREATE TABLE hub_positions (stream TEXT PRIMARY KEY, epoch TEXT NOT NULL, position INTEGER NOT NULL) STRICT;
      CREATE TABLE hub_heads (chain TEXT PRIMARY KEY, sequence INTEGER NOT NULL) STRICT;

      CREATE TABLE conflicts (subject TEXT NOT NULL, key TEXT NOT NULL, sides TEXT NOT NULL, PRIMARY KEY (subject, key)) STRICT;
      CREATE TABLE output_requests (id TEXT PRIMARY KEY, message_id TEXT NOT NULL, request TEXT NOT NULL) STRICT;
      CREATE INDEX output_requests_by_message ON output_requests (message_id);`,
  },
]
