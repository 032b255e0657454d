import { checkClock, checkFolder, checkStation } from './data-folder.ts'
import { say, type Examination, type Finding } from './finding.ts'
import { checkDatabase, checkModem, checkRuntime } from './own-parts.ts'
import { checkFfmpeg, checkGnuRadio } from './programs.ts'
import { checkSerial } from './serial.ts'

/** What this computer has and lacks. It changes nothing, and opens no port, radio or connection. */
export async function examine(examination: Examination): Promise<Finding[]> {
  const outside = await Promise.all([checkSerial(examination), checkFfmpeg(examination), checkGnuRadio(examination)])
  const own = [checkRuntime, checkDatabase, checkModem, checkFolder, checkStation, checkClock]
  return [...own.map((check) => check(examination)), ...outside.flat()]
}

export function isFit(findings: Finding[]): boolean {
  return findings.every(({ state }) => state !== 'problem')
}

export function verdictOn(examination: Examination, findings: Finding[]): string {
  if (!isFit(findings)) return say(examination, 'unfit')
  return say(examination, findings.every(({ state }) => state === 'ok') ? 'fit' : 'fitInPart')
}

export function linesOf(examination: Examination, findings: Finding[]): string[] {
  return findings.flatMap(({ state, found, advice }) => [
    `${say(examination, state).padEnd(9)}${found}`,
    ...(advice ? [`${'->'.padStart(11)} ${advice}`] : []),
  ])
}
