import type { Command } from 'commander'
import { createReadStream } from 'node:fs'
import { basename } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { MAX_CAP_BYTES } from '../../shared/alerts/content.ts'
import { inEnglish } from '../../shared/messages/index.ts'
import { drillAlert } from '../drill/alert-drill.ts'
import { aboutFile, EXIT, notice, printResult, withExample, type GlobalOptions } from './output.ts'

export function addDrill(program: Command): void {
  const command = withExample(
    program.command('drill'),
    'atalaya drill --alert resources/examples/tsunami-manabi.xml --out drill-out',
  )
    .description("on a throw-away station, issue a CAP file's content as an exercise to every simulated output")
    .requiredOption('--alert <file>', 'a CAP 1.0, 1.1 or 1.2 file')
    .requiredOption('--out <dir>', 'receives alert.xml, tv.ts, tetra.log, sirens.log and feed.xml')
    .option('--json', 'print {ok, deliveries: [{channel, target, state, ms}]}')
    .action(async () => {
      const options = command.optsWithGlobals<GlobalOptions & { alert: string; out: string }>()
      const { ok, deliveries, notes } = await aboutFile(options.alert, async () => {
        // One byte past the limit is enough to refuse a file of any size.
        const bytes = await buffer(createReadStream(options.alert, { end: MAX_CAP_BYTES }))
        return drillAlert(basename(options.alert), bytes, options.out)
      })
      for (const note of notes) notice(`Note: ${inEnglish(note)}`)
      printResult(options, { ok, deliveries }, [
        ...deliveries.map(
          ({ channel, target, state, ms }) =>
            `${channel.padEnd(11)} ${target.padEnd(24)} ${state.padEnd(10)} ${ms === null ? '' : `${ms} ms`}`,
        ),
        `${ok ? 'Every delivery was confirmed' : 'Some deliveries were NOT confirmed'}. What the far ends received is in ${options.out}.`,
      ])
      if (!ok) process.exitCode = EXIT.problemsFound
    })
}
