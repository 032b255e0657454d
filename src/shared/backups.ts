import { z } from 'zod'

export const backupSettingsSchema = z.object({
  /** Zero takes none by itself. */
  everyHours: z.int().min(0).max(720).default(24),
  kept: z.int().min(1).max(365).default(7),
  /** Empty for `backups` in the station's own folder. */
  folder: z
    .string()
    .trim()
    .max(260)
    .regex(/^($|\/|[a-z]:[/\\]|\\\\)/i, 'backup.fullPath')
    .default(''),
})
export type BackupSettings = z.infer<typeof backupSettingsSchema>

/** What a backup says of itself. */
export const manifestSchema = z.object({
  at: z.number().min(0).max(Date.UTC(9000, 0)),
  name: z.string().max(1000),
  /** Of the database inside. */
  format: z.int(),
  entries: z.int(),
  isJournalIntact: z.boolean(),
  files: z.int(),
  /** Attachments that no longer matched their hash, and were left out. */
  damagedFiles: z.int().default(0),
})
export type Manifest = z.infer<typeof manifestSchema>
