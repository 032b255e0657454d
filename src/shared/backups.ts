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
export interface Manifest {
  at: number
  name: string
  /** Of the database inside. */
  format: number
  entries: number
  isJournalIntact: boolean
  files: number
  /** Attachments that no longer matched their hash, and were left out. */
  damagedFiles: number
}
