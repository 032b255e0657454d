import type { Seen } from '../../shared/fields.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { foldWords } from '../../shared/text.ts'

/** For records that people and imports find by name. */
export function assertNameFree(records: { id: string; name: string }[], seen: Seen, name: string): void {
  if (records.some((record) => record.id !== seen?.id && foldWords(record.name) === foldWords(name)))
    throw new Refusal('input.nameTaken', undefined, 'name')
}
