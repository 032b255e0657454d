import type { Verdict } from '../../../protocols/signature/verify.ts'
import type { Summary } from './summary.ts'

/** The source of what a person opened. */
export const BY_HAND = 'file'

export interface Party {
  sender: string
  sourceIds: string[]
  summary: Pick<Summary, 'status' | 'msgType' | 'sentAt' | 'signature'>
}

const PROOF: Verdict['state'][] = ['failed', 'unsigned', 'intact', 'trusted']

export function proofOf({ state }: Verdict): number {
  return PROOF.indexOf(state)
}

/**
 * Whether a message that refers to another ends it. It looks at the two alone, so the order of arrival cannot matter.
 * In doubt the earlier one stays in force: a forged Cancel must not be able to hide a warning.
 */
export function ends(later: Party, earlier: Party): boolean {
  const [{ msgType, status, sentAt, signature }, before] = [later.summary, earlier.summary]
  if (msgType !== 'Update' && msgType !== 'Cancel') return false
  if (later.sender !== earlier.sender || status !== before.status) return false
  if (sentAt !== null && before.sentAt !== null && sentAt < before.sentAt) return false
  if (signature.state === 'trusted') return true
  if (proofOf(signature) < proofOf(before.signature)) return false
  if (signature.state === 'intact' && before.signature.state === 'intact') return signature.key === before.signature.key
  return (
    [...later.sourceIds, ...earlier.sourceIds].includes(BY_HAND) ||
    later.sourceIds.some((id) => earlier.sourceIds.includes(id))
  )
}
