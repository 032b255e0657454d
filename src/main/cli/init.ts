import { Option, type Command } from 'commander'
import { problemsOf } from '../../shared/fields.ts'
import { inEnglish } from '../../shared/messages/index.ts'
import { COUNTRIES, newStationSchema, USUAL_TIME_ZONE, type Country } from '../../shared/profile.ts'
import { Profile } from '../features/profile/index.ts'
import { systemClock } from '../platform/clock.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { dataFolder } from '../platform/paths.ts'
import { openPlatform } from '../platform/platform.ts'
import { MIGRATIONS } from '../migrations.ts'
import { aboutFile, printResult, withExample, type GlobalOptions } from './output.ts'

interface InitOptions extends GlobalOptions {
  country: Country
  name: string
  timeZone?: string
}

export function addInit(program: Command): void {
  const command = withExample(program.command('init'), 'atalaya init --country EC --name "COE Manta"')
    .description('create a station; its first administrator is made in the console')
    .addOption(new Option('--country <code>').choices(COUNTRIES).makeOptionMandatory())
    .requiredOption('--name <text>', "the station's name")
    .option('--time-zone <zone>', "an IANA zone (default: the capital's)")
    .option('--json', 'print {folder, name, country, timeZone}')
    .action(async () => {
      const options = command.optsWithGlobals<InitOptions>()
      if (options.demo) throw new Error('the demo creates itself: run atalaya --demo')
      const station = newStationSchema.safeParse({
        ...options,
        timeZone: options.timeZone ?? USUAL_TIME_ZONE[options.country],
      })
      if (!station.success) {
        throw new Error(
          problemsOf(station.error)
            .map((problem) => `${problem.field === 'name' ? '--name' : '--time-zone'}: ${inEnglish(problem)}`)
            .join(' '),
        )
      }
      const folder = dataFolder(options.data)
      const platform = openPlatform(folder, MIGRATIONS, systemClock)
      try {
        await aboutFile(folder, () => new Profile(platform).create(station.data, { actor: FOLDER_OWNER }))
      } finally {
        platform.close()
      }
      printResult(options, { folder, ...station.data }, [
        `Created ${station.data.name} in ${folder}.`,
        'Open the console to make its first administrator.',
      ])
    })
}
