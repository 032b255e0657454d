import type { Store } from './store/store.ts'

/**
 * The code that a new record may take. Two stations that imported the same file hold two records under one code: the
 * lower id keeps it, whichever came first, and the other's is marked with the end of its id.
 */
export function claimCode(store: Store, table: 'incidents' | 'shelters', id: string, code: string): string {
  const holder = store.get<{ id: string }>(`SELECT id FROM ${table} WHERE code = ?`, code)?.id
  const marked = (loser: string): string => `${loser.slice(-6)}~${code}`
  if (holder === undefined || holder === id) return code
  if (holder < id) return marked(id)
  store.run(`UPDATE ${table} SET code = ? WHERE id = ?`, marked(holder), holder)
  return code
}
