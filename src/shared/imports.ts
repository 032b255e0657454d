import { z } from 'zod'
import { recordIdField } from './fields.ts'
import type { Message } from './messages/index.ts'

export const IMPORT_KINDS = ['areas', 'incidents', 'contacts', 'damage', 'shelters', 'radios'] as const
export type ImportKind = (typeof IMPORT_KINDS)[number]

export const EARLIER_CHOICES = ['update', 'separate'] as const

export const importOptionsSchema = z.object({
  /** Field to column title. An empty title leaves the field out; a field not named here is recognised by its title. */
  mapping: z
    .record(z.string().max(40), z.string().max(300))
    .refine((all) => Object.keys(all).length <= 1000, 'input.tooLarge')
    .default({}),
  /** Areas: their level, the scheme of their codes, and the EPSG code of a file that does not say. */
  level: z.string().trim().max(40).optional(),
  scheme: z.string().trim().max(60).optional(),
  epsg: z.int().min(1).max(999_999).optional(),
  /** A workbook's sheet. By default, the one whose titles fit best. */
  sheet: z.string().max(300).optional(),
  /** The event of rows that name none. */
  eventId: recordIdField.optional(),
  /** Damage: the incident type of rows that name none. */
  typeId: recordIdField.optional(),
  /** Damage: whether a table of places updates an earlier one that is close in time, or is another disaster. */
  earlier: z.enum(EARLIER_CHOICES).optional(),
  /** Damage and shelters: the date of rows that give none, as typed. */
  date: z.string().trim().max(60).optional(),
})
export type ImportOptions = z.infer<typeof importOptionsSchema>

export interface RowRemark {
  /** As a spreadsheet numbers it, or the feature's number. 0 is the file as a whole. */
  row: number
  reason: Message
}

export interface ImportReport {
  /** A workbook's sheets, the one that was read first. */
  sheets: string[]
  columns: string[]
  /** Every field, with its column's title or ''. */
  mapping: Record<string, string>
  sample: { row: number; values: Record<string, string> }[]
  /** Why nothing can be imported until the columns or options are changed. */
  obstacle: Message | null
  read: number
  imported: number
  /** Already there, and so not imported again. */
  unchanged: number
  rejected: RowRemark[]
  warnings: RowRemark[]
  totals: Record<string, number>
}
