import { Argument, InvalidArgumentError, Option, type Command } from 'commander'
import { createReadStream } from 'node:fs'
import { access } from 'node:fs/promises'
import { basename } from 'node:path'
import {
  EARLIER_CHOICES,
  IMPORT_KINDS,
  type ImportKind,
  type ImportOptions,
  type ImportReport,
  type RowRemark,
} from '../../shared/imports.ts'
import { inEnglish, Refusal } from '../../shared/messages/index.ts'
import { planImport } from '../features/imports/index.ts'
import { Incidents } from '../features/incidents/index.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { dataFolder } from '../platform/paths.ts'
import { readOpenStore } from '../platform/store/store.ts'
import { entryNamed, eventNamed } from './names.ts'
import { aboutFile, EXIT, integerUpTo, printResult, withExample, type GlobalOptions } from './output.ts'
import { assertUpToDate, withStoppedStation } from './stopped-station.ts'

interface Flags extends GlobalOptions, Omit<ImportOptions, 'mapping' | 'eventId' | 'typeId'> {
  event?: string
  type?: string
  map?: Record<string, string>
  dryRun?: boolean
}

const REMARKS_SHOWN = 20

export function addImport(program: Command): void {
  const command = withExample(
    program.command('import'),
    'atalaya import areas cantones.zip --level cantón --map code=DPA_CANTON',
  )
    .description('import a table, boundaries or a base map; the station must be stopped, except for a dry run')
    .addArgument(new Argument('<kind>').choices([...IMPORT_KINDS, 'basemap']))
    .argument(
      '<file>',
      'CSV or XLSX; for areas and shelters also GeoJSON, TopoJSON, KML or a zipped shapefile; for damage a DesInventar export; for basemap PMTiles or MBTiles',
    )
    .option(
      '--map <field=column>',
      'which column holds a field, where its title is not recognised; repeatable',
      addMapping,
    )
    .option('--sheet <name>', "a workbook's sheet (default: the one whose titles fit best)")
    .option('--event <name>', 'the event of rows that name none, by name or code (default: daily activity)')
    .option('--type <name>', 'damage: the type of incident of rows that name none')
    .option('--date <time>', 'damage and shelters: the date of rows that give none')
    .addOption(
      new Option(
        '--earlier <choice>',
        'damage: whether the table updates an earlier one or is a separate disaster',
      ).choices(EARLIER_CHOICES),
    )
    .option('--level <name>', 'areas: their level (default: worked out from their names)')
    .option('--scheme <name>', "areas: the scheme of their codes (default: the code column's title)")
    .option('--epsg <code>', 'areas and shelters: the projection, where the file does not say', integerUpTo(999_999))
    .option('--dry-run', 'say what would happen and change nothing')
    .option('--json', 'print {read, imported, unchanged, rejected: [{row, reason}], warnings: [{row, reason}], totals}')
    .action(async (kind: ImportKind | 'basemap', file: string) => {
      const flags = command.optsWithGlobals<Flags>()
      await access(file)
      if (kind === 'basemap') await importBasemap(file, flags)
      else print(await importTable(kind, file, flags), flags)
    })
}

function addMapping(text: string, earlier: Record<string, string> | undefined): Record<string, string> {
  const [, field, column = ''] = /^([^=]+)=(.*)$/.exec(text) ?? []
  if (!field) throw new InvalidArgumentError('Write FIELD=COLUMN.')
  return { ...earlier, [field]: column }
}

async function importTable(kind: ImportKind, path: string, flags: Flags): Promise<ImportReport> {
  const { map = {}, level, scheme, epsg, sheet, date, earlier, event, type } = flags
  const folder = dataFolder(flags.data, flags.demo)
  assertUpToDate(folder)
  const named = readOpenStore(folder, (store) => {
    const types = new Incidents(store).catalogue.all().filter(({ categoryId }) => categoryId !== null)
    return { eventId: event && eventNamed(store, event), typeId: type && entryNamed(types, type) }
  })
  const request = {
    kind,
    path,
    jurisdiction: null,
    options: { mapping: map, level, scheme, epsg, sheet, date, earlier, ...named },
  }
  if (!flags.dryRun)
    return withStoppedStation(flags, ({ imports }) => aboutFile(path, () => imports.run(request, FOLDER_OWNER, true)))
  return aboutFile(path, async () => {
    const report = await planImport({ ...request, folder, now: Date.now() })
    if (report.obstacle) throw Refusal.of(report.obstacle)
    return report
  })
}

function print({ read, imported, unchanged, rejected, warnings, totals, mapping }: ImportReport, flags: Flags): void {
  const inWords = (remarks: RowRemark[]): { row: number; reason: string }[] =>
    remarks.map(({ row, reason }) => ({ row, reason: inEnglish(reason) }))
  const lines = (label: string, remarks: RowRemark[]): string[] => [
    ...inWords(remarks.slice(0, REMARKS_SHOWN)).map(
      ({ row, reason }) => `${label}${row > 0 ? `, row ${row}` : ''}: ${reason}`,
    ),
    ...(remarks.length > REMARKS_SHOWN
      ? [`...and ${remarks.length - REMARKS_SHOWN} more; --json lists them all.`]
      : []),
  ]
  const columns = Object.entries(mapping).flatMap(([field, column]) => (column ? `${field}=${column}` : []))
  printResult(flags, { read, imported, unchanged, rejected: inWords(rejected), warnings: inWords(warnings), totals }, [
    `Columns: ${columns.join(', ')}`,
    ...lines('Warning', warnings),
    ...lines('Rejected', rejected),
    `Read ${read}; ${flags.dryRun ? 'would import' : 'imported'} ${imported}; already there ${unchanged}; rejected ${rejected.length}.`,
    ...Object.entries(totals).map(([field, total]) => `Total ${field}: ${total}.`),
  ])
  if (rejected.length > 0) process.exitCode = EXIT.problemsFound
}

async function importBasemap(file: string, flags: Flags): Promise<void> {
  if (flags.dryRun) throw new Error('a base map has no dry run')
  const basemap = await withStoppedStation(flags, ({ files, basemaps }) =>
    aboutFile(file, async () =>
      basemaps.replace(await files.receive(FOLDER_OWNER, 'basemap', basename(file), createReadStream(file)), {
        actor: FOLDER_OWNER,
      }),
    ),
  )
  printResult(flags, { ...basemap }, [`The base map is now ${basename(file)}.`])
}
