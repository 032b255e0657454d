import { Option, type Command } from 'commander'
import { basename, extname } from 'node:path'
import { MOST_SCENARIO_BYTES, SCENARIOS, type StepOutcome } from '../../shared/drills.ts'
import { LANGUAGES, type Language } from '../../shared/messages/catalogue.ts'
import { inEnglish, Refusal } from '../../shared/messages/index.ts'
import { MEGABYTE } from '../../shared/uploads.ts'
import { wordsIn } from '../../shared/words/index.ts'
import { readCapBytes } from '../cap-file.ts'
import { drillAlert } from '../drill/alert-drill.ts'
import type { DrillResult } from '../drill/results.ts'
import { drillScenario } from '../drill/scenario-drill.ts'
import { bundledScenario, readScenario } from '../features/drills/index.ts'
import { readUpTo } from '../platform/read-up-to.ts'
import { aboutFile, EXIT, notice, printResult, withExample, type GlobalOptions } from './output.ts'

type Options = GlobalOptions & { alert?: string; out: string; language: Language }

export function addDrill(program: Command): void {
  const command = withExample(
    program.command('drill'),
    'atalaya drill tsunami --out drill-out\n  atalaya drill --alert resources/examples/tsunami-manabi.xml --out drill-out',
  )
    .description(
      "on a throw-away station with simulated devices, play a scenario or issue a CAP file's content as an exercise",
    )
    .argument('[scenario]', `${SCENARIOS.join(', ')}, or a scenario's JSON file`)
    .option('--alert <file>', 'a CAP 1.0, 1.1 or 1.2 file, instead of a scenario')
    .option(
      '--out <dir>',
      'receives alert.xml, tv.ts, tetra.log, sirens.log and feed.xml, and after-action.pdf for a scenario',
      'drill-out',
    )
    .addOption(new Option('--language <code>', 'of the after-action report').choices(LANGUAGES).default('es'))
    .option('--json', 'print {ok, deliveries: [{channel, target, state, ms}]}, with steps: [{name, ok}] for a scenario')
    .action(async (scenario: string | undefined) => {
      const options = command.optsWithGlobals<Options>()
      if (scenario !== undefined && options.alert === undefined) await play(scenario, options)
      else if (scenario === undefined && options.alert !== undefined) await issue(options.alert, options)
      else throw new Error(`give either a scenario (${SCENARIOS.join(', ')}, or a file) or --alert FILE`)
    })
}

async function issue(file: string, options: Options): Promise<void> {
  const { ok, deliveries, notes } = await aboutFile(file, async () =>
    drillAlert(basename(file), await readCapBytes(file), options.out),
  )
  for (const note of notes) notice(`Note: ${inEnglish(note)}`)
  report({ ok, deliveries }, [], ok ? 'Every delivery was confirmed' : 'Some deliveries were NOT confirmed', options)
}

async function play(name: string, options: Options): Promise<void> {
  const bundled = SCENARIOS.find((known) => known === name)
  if (!bundled && extname(name) === '')
    throw new Error(`there is no scenario "${name}": give ${SCENARIOS.join(', ')}, or a .json file`)
  const scenario = await aboutFile(name, async () =>
    readScenario(
      bundled
        ? bundledScenario(bundled)
        : await readUpTo(name, MOST_SCENARIO_BYTES / MEGABYTE, new Refusal('scenario.tooLarge')),
    ),
  )
  const { ok, deliveries, steps } = await drillScenario(scenario, options.out, options.language)
  const listed = steps.map(({ name, ok, minute, detail, cause }) => ({
    name,
    ok,
    minute,
    detail,
    cause: cause && inEnglish(cause),
  }))
  const result = { ok, deliveries, steps: listed }
  report(result, [' Planned', ...steps.map(lineOf), ''], ok ? 'Every step was done' : 'Some steps FAILED', options)
}

function lineOf({ name, ok, minute, detail, cause }: StepOutcome): string {
  const about = [detail, cause && inEnglish(cause)].filter(Boolean).join(': ')
  return `${String(minute).padStart(4)} min  ${(ok ? 'done' : 'FAILED').padEnd(6)} ${wordsIn('en')(`drillStep.${name}`).padEnd(34)} ${about}`.trimEnd()
}

function report(result: DrillResult, first: string[], verdict: string, options: Options): void {
  printResult(options, result, [
    ...first,
    ...result.deliveries.map(
      ({ channel, target, state, ms }) =>
        `${channel.padEnd(11)} ${target.padEnd(24)} ${state.padEnd(10)} ${ms === null ? '' : `${ms} ms`}`,
    ),
    `${verdict}. What the far ends received is in ${options.out}.`,
  ])
  if (!result.ok) process.exitCode = EXIT.problemsFound
}
