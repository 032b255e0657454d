import type { Checked } from '../../protocols/cap/check/check.ts'
import type { Finding } from '../../protocols/cap/check/findings.ts'
import type { Message } from '../messages/index.ts'

export function messageOf({ code, element, value }: Finding, { signature }: Pick<Checked, 'signature'>): Message {
  if (code === 'SIGNATURE_FAILED' && signature.state === 'failed') return { code: `signatureFault.${signature.fault}` }
  return { code: `finding.${code}`, params: { element, value } }
}
