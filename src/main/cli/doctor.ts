import type { Command } from 'commander'
import { examine, isFit, linesOf, verdictOn } from '../doctor/doctor.ts'
import type { Examination, Finding } from '../doctor/finding.ts'
import { dataFolder } from '../platform/paths.ts'
import { electronBinary, hasDisplay } from './electron-binary.ts'
import { EXIT, printResult, withExample, type GlobalOptions } from './output.ts'

export function addDoctor(program: Command): void {
  const command = withExample(program.command('doctor'), 'atalaya doctor --json')
    .description('check this computer and say what to install; exits with 1 if a station could not be relied on')
    .option('--json', 'print {ok, checks: [{name, state: ok|missing|problem, found, advice}]}')
    .action(async () => {
      const options = command.optsWithGlobals<GlobalOptions>()
      const folder = dataFolder(options.data, options.demo)
      const examination: Examination = { folder, language: 'en', system: process.platform }
      const checks = [...(await examine(examination)), checkWindow()]
      const ok = isFit(checks)
      printResult(options, { ok, checks }, [...linesOf(examination, checks), '', verdictOn(examination, checks)])
      if (!ok) process.exitCode = EXIT.problemsFound
    })
}

function checkWindow(): Finding {
  const name = 'window'
  if (!hasDisplay()) {
    const advice = 'Run "atalaya serve", and open its address in a browser'
    return { name, state: 'missing', found: 'With no display, there is no desktop window', advice }
  }
  if (electronBinary()) return { name, state: 'ok', found: 'Electron, for the desktop window' }
  const advice = 'Install a desktop package, or in a checkout run "npx install-electron"'
  return { name, state: 'missing', found: 'With no Electron, the console opens in the browser', advice }
}
