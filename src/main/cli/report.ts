import { Argument, Option, type Command } from 'commander'
import { rename, rm } from 'node:fs/promises'
import { extname } from 'node:path'
import { DAMAGE_CATEGORIES } from '../../shared/damage/records.ts'
import { parsePeriodEnd, parseLocalTime } from '../../shared/local-time.ts'
import { LANGUAGES, type Language } from '../../shared/messages/catalogue.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { PAPERS, type Paper } from '../../shared/profile.ts'
import {
  FORMATS,
  LEVELS,
  listingOf,
  REPORT_NAMES,
  type Filter,
  type ReportName,
  type ReportRequest,
} from '../../shared/reports/request.ts'
import { SHELTER_TYPES, type ShelterType } from '../../shared/shelters/records.ts'
import { WORDS, wordsIn } from '../../shared/words/index.ts'
import { damageTypes } from '../features/damage/index.ts'
import { IncidentFigures, Incidents } from '../features/incidents/index.ts'
import { readProfile } from '../features/profile/index.ts'
import { runReport } from '../features/reports/index.ts'
import { Shelters } from '../features/shelters/index.ts'
import { dataFolder } from '../platform/paths.ts'
import { readOpenStore, type Store } from '../platform/store/store.ts'
import { areaNamed, entryNamed, eventNamed } from './names.ts'
import { explain, printResult, withExample, type GlobalOptions } from './output.ts'
import { assertUpToDate } from './stopped-station.ts'

interface Flags
  extends GlobalOptions, Partial<Record<'event' | 'from' | 'to' | 'area' | 'type' | 'damage' | 'code', string>> {
  out: string
  level?: Filter['level']
  shelterType?: ShelterType
  language: Language
  paper?: Paper
  records?: 'real' | 'exercise'
}

/** Each flag, and the filter that it sets. */
const FILTERS = {
  level: 'level',
  event: 'eventId',
  from: 'from',
  to: 'to',
  area: 'areaId',
  type: 'typeId',
  damage: 'damageTypeId',
  shelterType: 'shelterType',
  code: 'recordId',
} as const satisfies Record<string, keyof Filter>
const FLAG_NAMES = Object.keys(FILTERS) as (keyof typeof FILTERS)[]

function flagsOf(name: ReportName): string[] {
  return FLAG_NAMES.filter((flag) => listingOf(name).filters.includes(FILTERS[flag])).map(spell)
}

function spell(flag: string): string {
  return `--${flag.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`
}

export function addReport(program: Command): void {
  const listed = REPORT_NAMES.map(
    (name) => `  ${name.padEnd(18)}${wordsIn('en')(`reportName.${name}`)}: ${flagsOf(name).join(' ')}`,
  )
  const command = withExample(
    program.command('report'),
    'atalaya report damage --level national --from 2026-12-01 --out damage.pdf',
  )
    .description('write a report as PDF, XLSX or CSV; the station may be running')
    .addArgument(new Argument('<name>').choices(REPORT_NAMES))
    .requiredOption('--out <file>', 'ends in .pdf, .xlsx or .csv')
    .addOption(new Option('--level <level>', 'of a consolidated report (default: national)').choices(LEVELS))
    .option('--event <name>', "an event's name or code")
    .option('--from <time>', "a date, or a date and time, in the station's zone unless it gives one")
    .option('--to <time>', 'the last day, or the last minute, to include')
    .option('--area <name>', 'a name, a code, or a path such as "La Libertad/Santa Tecla"')
    .option('--type <name>', 'a type or category of incident')
    .option('--damage <name>', 'a type or category of damage')
    .addOption(new Option('--shelter-type <type>', 'a type of shelter').choices(SHELTER_TYPES))
    .option('--code <code>', 'the incident or shelter, for a report of one')
    .addOption(new Option('--language <code>').choices(LANGUAGES).default('es'))
    .addOption(new Option('--paper <size>', "for a PDF (default: the station's)").choices(PAPERS))
    .addOption(new Option('--records <which>', "(default: those of the station's mode)").choices(['real', 'exercise']))
    .option('--json', 'print {file, title, filters, notes}')
    .addHelpText('after', `\nReports, with the filters that each takes:\n${listed.join('\n')}`)
    .action(async (name: ReportName) => {
      const flags = command.optsWithGlobals<Flags>()
      const format = FORMATS.find((each) => `.${each}` === extname(flags.out).toLowerCase())
      if (!format) throw new Error(`${flags.out}: the name must end in .pdf, .xlsx or .csv`)
      const stray = FLAG_NAMES.find((flag) => flags[flag] !== undefined && !flagsOf(name).includes(spell(flag)))
      if (stray) throw new Error(`The report "${name}" takes no ${spell(stray)}. It takes: ${flagsOf(name).join(' ')}`)
      const folder = dataFolder(flags.data, flags.demo)
      assertUpToDate(folder)
      const request = readOpenStore(folder, (store) => requestOf(store, name, flags))

      // A report that fails leaves the last good file where it was.
      const path = `${flags.out}.${process.pid}.partial`
      try {
        const { title, scope, notes } = await runReport({
          folder,
          request,
          jurisdiction: null,
          now: Date.now(),
          file: { format, path },
        })
        await rename(path, flags.out)
        printResult(flags, { file: flags.out, title, filters: scope, notes }, [`${title}: ${flags.out}`])
      } catch (error) {
        await rm(path, { force: true }).catch(() => undefined)
        throw new Error(`${flags.out}: ${explain(error).replace(`${path}: `, '')}`, { cause: error })
      }
    })
}

function requestOf(store: Store, name: ReportName, flags: Flags): ReportRequest {
  const { level, shelterType, language, paper, records, event, from, to, area, type, damage, code } = flags
  const { timeZone = 'UTC', mode } = readProfile(store) ?? {}
  const time = (text: string | undefined, parse: typeof parseLocalTime): number | undefined => {
    const instant = text === undefined ? undefined : parse(text, timeZone)
    if (text !== undefined && instant === undefined) throw new Refusal('row.badDate', { value: text })
    return instant
  }
  const categories = DAMAGE_CATEGORIES.map((id) => {
    const [spanish, nameInEnglish] = WORDS[`damageCategory.${id}`]
    return { id, name: spanish, nameInEnglish }
  })
  const recordId =
    code && (name === 'shelter' ? new Shelters(store).withCode(code)?.id : new IncidentFigures(store).idOfCode(code))
  if (code !== undefined && !recordId) throw new Error(`No ${name} has the code "${code}".`)
  return {
    name,
    language,
    paper,
    exercise: (records ?? mode) === 'exercise',
    filter: {
      level,
      shelterType,
      recordId,
      from: time(from, parseLocalTime),
      to: time(to, parsePeriodEnd),
      eventId: event === undefined ? undefined : eventNamed(store, event),
      areaId: area === undefined ? undefined : areaNamed(store, area),
      typeId: type === undefined ? undefined : entryNamed(new Incidents(store).catalogue.all(), type),
      damageTypeId: damage === undefined ? undefined : entryNamed([...damageTypes(store).all(), ...categories], damage),
    },
  }
}
