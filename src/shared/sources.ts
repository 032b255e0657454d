import { z } from 'zod'
import { nameField } from './fields.ts'
import type { Message } from './messages/index.ts'
import { isWebAddress } from './outputs.ts'

export const ALERT_SOURCES = ['cap-feed', 'cap-folder'] as const
/** These can also be filled from a file, at a station that has never had a network. */
export const DRAWN_LAYERS = ['earthquakes', 'gdacs', 'zones'] as const
export const TILED_LAYERS = ['wms', 'xyz'] as const
export const SOURCE_KINDS = [...ALERT_SOURCES, ...DRAWN_LAYERS, ...TILED_LAYERS, 'ndbc'] as const
export type SourceKind = (typeof SOURCE_KINDS)[number]

export function isOneOf<Kind extends SourceKind>(kinds: readonly Kind[], kind: SourceKind): kind is Kind {
  return kinds.some((each) => each === kind)
}

export const sourceFieldsSchema = z
  .object({
    kind: z.enum(SOURCE_KINDS),
    name: nameField,
    // Windows copies a path with quotation marks.
    address: z
      .string()
      .trim()
      .max(2000)
      .overwrite((text) => text.replace(/^"(.*)"$/, '$1')),
    wmsLayers: z.string().trim().max(500),
    minutes: z.int().min(1).max(10_080),
    enabled: z.boolean(),
    /** Whatever it brings that is not signed with a pinned key is doubtful. */
    onlyTrusted: z.boolean(),
    /** Its alerts that have no shape are about this country. */
    isNational: z.boolean(),
  })
  .superRefine(({ kind, address, wmsLayers, minutes }, context) => {
    const refuse = (message: Message['code'], field: string): void =>
      context.addIssue({ code: 'custom', message, path: [field] })
    if (kind === 'cap-folder') {
      if (!/^(\/|[a-z]:[/\\]|\\\\)/i.test(address)) refuse('source.folder', 'address')
    } else if (!isWebAddress(address) && !(address === '' && isOneOf(DRAWN_LAYERS, kind)))
      refuse('net.badAddress', 'address')
    else if (kind === 'xyz' && ![/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(address)))
      refuse('source.template', 'address')
    if (kind === 'wms' && wmsLayers === '') refuse('input.required', 'wmsLayers')
    if (isOneOf(TILED_LAYERS, kind) && minutes < 15) refuse('source.tooOften', 'minutes')
  })
export type SourceFields = z.infer<typeof sourceFieldsSchema>

export interface SourceStatus {
  /** When it last answered. */
  heardAt: number | null
  /** Of the last visit. */
  problem: Message | null
}

export interface Source extends SourceFields {
  id: string
}

export function blankSource(kind: SourceKind): SourceFields {
  const minutes = kind === 'zones' || isOneOf(TILED_LAYERS, kind) ? 1440 : 5
  return { kind, name: '', address: '', wmsLayers: '', minutes, enabled: true, onlyTrusted: false, isNational: false }
}

/** The source of what a television receiver has heard. */
export const BY_AIR = 'air'
