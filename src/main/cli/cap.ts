import type { Command } from 'commander'
import { withExample } from './output.ts'

const EXAMPLE = 'atalaya cap check --key agency.pem alert.xml feed.atom'

export function addCap(program: Command): void {
  const cap = withExample(program.command('cap').description('work on CAP files'), EXAMPLE)
  const check = withExample(cap.command('check <files...>'), EXAMPLE)
    .description('validate alerts, also inside feeds and envelopes; exits with 1 if any has an error')
    .option(
      '--key <file>',
      'trust this certificate or public key (may be repeated)',
      (file: string, earlier: string[] | undefined) => [...(earlier ?? []), file],
    )
    .option(
      '--json',
      'print a line per alert: {file, version, identifier, sender, sent, status, msgType, infos, areas, schemaValid, signature, findings}',
    )
    .action(async (files: string[]) => {
      // On demand, so that a running station does not hold the XML parser.
      const { checkFiles } = await import('./cap-check.ts')
      process.exitCode = await checkFiles(files, check.optsWithGlobals())
    })
}
