import type { Verdict } from '../../signature/verify.ts'
import { CapError, digestOf, findAlerts, signatureOf, type FoundAlert } from '../find.ts'
import { SIGNATURE_NAMESPACE, VERSIONS, type CapVersion } from '../model.ts'
import { all, finding, LEVELS, textOf, type Finding, type Report } from './findings.ts'
import { checkForPublishers } from './publishers.ts'
import { checkSchema } from './schema.ts'
import { checkStandard } from './standard.ts'

export interface Checked extends Record<'identifier' | 'sender' | 'sent' | 'status' | 'msgType' | 'headline', string> {
  version: CapVersion
  infos: number
  areas: number
  /** The verdict of the OASIS schema of its version. */
  schemaValid: boolean
  signature: Verdict
  /** Errors first. */
  findings: Finding[]
}

/** Of each code, so that one mistake repeated in 800 areas does not bury the rest. */
const MOST_OF_A_KIND = 10

/** Checks alerts one file after another, and remembers enough to notice an identifier that is used twice. */
export class Checker {
  readonly #pinnedFor: (sender: string) => string[]
  readonly #seen = new Map<string, string>()

  constructor(pinnedFor: (sender: string) => string[] = () => []) {
    this.#pinnedFor = pinnedFor
  }

  /** The alert, or those inside a feed or an envelope, which may be none. Throws XmlError or CapError. */
  check(bytes: Uint8Array): Checked[] {
    const { alerts, strays } = findAlerts(bytes)
    if (alerts.length === 0 && strays.length > 0) throw new CapError('notCap', 'alert')
    return alerts.map((found) => this.#checkOne(found))
  }

  #checkOne(found: FoundAlert): Checked {
    const { node: alert, guessedEncoding } = found
    const findings: Finding[] = []
    const counts = new Map<string, number>()
    const report: Report = (code, node, value) => {
      counts.set(code, (counts.get(code) ?? 0) + 1)
      if ((counts.get(code) ?? 0) <= MOST_OF_A_KIND) findings.push(finding(code, node, value))
    }
    const version = VERSIONS.get(alert.namespace) ?? '1.2'
    checkSchema(alert, version, report)
    const schemaValid = findings.length === 0
    checkStandard(alert, report)
    checkForPublishers(alert, report)
    if (guessedEncoding) report('ENCODING_MISDECLARED', alert, guessedEncoding)

    const [identifier, sender] = [textOf(alert, 'identifier'), textOf(alert, 'sender')]
    const [name, content] = [`${sender},${identifier}`, digestOf(found)]
    if ((this.#seen.get(name) ?? content) !== content) report('IDENTIFIER_REUSED', alert, identifier)
    else this.#seen.set(name, content)

    const pinned = this.#pinnedFor(sender)
    const signed = alert.children.find(({ namespace }) => namespace === SIGNATURE_NAMESPACE)
    const signature = signatureOf(found, pinned)
    if (signature.state === 'failed') report('SIGNATURE_FAILED', signed ?? alert, signature.fault)
    else if (pinned.length > 0 && signature.state !== 'trusted')
      report('SIGNATURE_NOT_THE_PINNED_ONE', signed ?? alert, sender)

    const infos = all(alert, 'info')
    return {
      version,
      identifier,
      sender,
      sent: textOf(alert, 'sent'),
      status: textOf(alert, 'status'),
      msgType: textOf(alert, 'msgType'),
      headline: infos.map((info) => textOf(info, 'headline') || textOf(info, 'event'))[0]?.slice(0, 300) ?? '',
      infos: infos.length,
      areas: infos.reduce((total, info) => total + all(info, 'area').length, 0),
      schemaValid,
      signature,
      findings: findings.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) || a.line - b.line),
    }
  }
}
