import { Checker, type Checked } from '../../protocols/cap/check/check.ts'
import { fingerprintOf } from '../../protocols/signature/keys.ts'
import { messageOf } from '../../shared/alerts/findings.ts'
import { inEnglish } from '../../shared/messages/index.ts'
import { readPublicKey } from '../features/signatures/index.ts'
import { explainingXml } from '../platform/xml-refusal.ts'
import { KEY_MEGABYTES, readUpTo } from '../platform/read-up-to.ts'
import { aboutFile, EXIT, explain, notice, printResult, type GlobalOptions } from './output.ts'

const MOST_MEGABYTES = 50

/** A file that cannot be read does not stop the others. Returns the exit status. */
export async function checkFiles(files: string[], options: GlobalOptions & { key?: string[] }): Promise<number> {
  const keys = await Promise.all(
    (options.key ?? []).map((file) => aboutFile(file, async () => readPublicKey(await readUpTo(file, KEY_MEGABYTES)))),
  )
  const checker = new Checker(() => keys)
  let status = EXIT.done
  for (const file of files) {
    try {
      const alerts = await aboutFile(file, () => checkFile(checker, file))
      if (alerts.length === 0) notice(`${file}: the feed holds no alert of its own, only links if anything`)
      for (const alert of alerts) print(options, file, alert)
      const hasError = alerts.some(({ findings }) => findings.some(({ level }) => level === 'error'))
      if (hasError) status = Math.max(status, EXIT.problemsFound)
    } catch (error) {
      notice(`atalaya: ${explain(error)}`)
      status = EXIT.couldNot
    }
  }
  return status
}

async function checkFile(checker: Checker, file: string): Promise<Checked[]> {
  const bytes = await readUpTo(file, MOST_MEGABYTES)
  return explainingXml(() => checker.check(bytes))
}

function print(options: GlobalOptions, file: string, checked: Checked): void {
  const { headline, signature, ...facts } = checked
  const findings = checked.findings.map((finding) => ({
    level: finding.level,
    code: finding.code,
    message: inEnglish(messageOf(finding, checked)),
    line: finding.line,
  }))
  const key = 'key' in signature ? fingerprintOf(signature.key) : undefined
  printResult(options, { file, ...facts, signature: signature.state, key, findings }, [
    `${file}: CAP ${facts.version} ${facts.status} ${facts.msgType} ${facts.identifier}, from ${facts.sender}`,
    `  Schema: ${facts.schemaValid ? 'valid' : 'not valid'}. Signature: ${signature.state}${key ? `, key ${key}` : ''}.`,
    ...findings.map(({ level, code, message, line }) => `  ${level}, line ${line}: ${message} [${code}]`),
  ])
}
