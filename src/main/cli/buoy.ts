import type { Command } from 'commander'
import type { Position } from '../../protocols/cap/model.ts'
import { inEnglish } from '../../shared/messages/index.ts'
import { HOUR } from '../../shared/time.ts'
import type { SeaEvent } from '../../shared/tsunami/sea.ts'
import { analyse, loadRecordFiles } from '../features/buoys/index.ts'
import { readUpTo } from '../platform/read-up-to.ts'
import { aboutFile, EXIT, notice, printResult, readPosition, withExample, type GlobalOptions } from './output.ts'

const EXAMPLE = 'atalaya buoy analyse 32402.txt --at=-26.743,-73.983 --quake us20003k7a.geojson'

const MOST_MEGABYTES = 100

const iso = (instant: number): string => new Date(instant).toISOString().replace('.000', '')

export function addBuoy(program: Command): void {
  const buoy = withExample(program.command('buoy').description("work with a tsunami buoy's records"), EXAMPLE)
  const command = withExample(buoy.command('analyse'), EXAMPLE)
    .alias('analyze')
    .description('replay a record through the live detector, sample by sample')
    .argument('<file>', "NDBC's DART text, plain or gzipped")
    .requiredOption('--at <lat,lon>', 'where the buoy is', readPosition)
    .option('--quake <file>', 'the earthquake, as USGS GeoJSON, FDSN text or QuakeML')
    .option('--json', 'print {events: [{kind, declaredAt, crestMm?}]}')
    .action(async (file: string) => {
      const options = command.optsWithGlobals<GlobalOptions & { at: Position; quake?: string }>()
      const { readRecordFile, readQuakeFile } = await loadRecordFiles()
      const { quake } = options
      const { samples, unreadable } = await aboutFile(file, async () =>
        readRecordFile(await readUpTo(file, MOST_MEGABYTES)),
      )
      const origins =
        quake === undefined
          ? []
          : await aboutFile(quake, async () => readQuakeFile(await readUpTo(quake, MOST_MEGABYTES), samples))
      const { events, baseline } = analyse(samples, options.at, origins)
      const [line] = unreadable
      if (line !== undefined) {
        notice(`${file}: ${inEnglish({ code: 'record.skipped', params: { total: unreadable.length, line } })}`)
        process.exitCode = EXIT.problemsFound
      }
      if ((samples.at(-1)?.at ?? 0) - (samples[0]?.at ?? 0) < HOUR)
        notice(`${file}: under an hour of data, which may be too little to tell a wave from the tide.`)
      printResult(
        options,
        { events: events.map(asJson), samples: samples.length, baselineTriggers: baseline.map(iso) },
        [
          `${samples.length} samples, from ${iso(samples[0]?.at ?? 0)} to ${iso(samples.at(-1)?.at ?? 0)}`,
          ...events.map(inWords),
          ...(events.some(({ kind }) => kind === 'tsunami') ? [] : ['No tsunami.']),
          `The buoy's own algorithm triggers ${baseline.length > 0 ? `at ${baseline.map(iso).join(', ')}` : 'on nothing'}.`,
        ],
      )
    })
}

function asJson({ declaredAt, lastAt, crestAt, ...event }: SeaEvent): object {
  return {
    ...event,
    declaredAt: iso(declaredAt),
    lastAt: iso(lastAt),
    ...(crestAt !== undefined && { crestAt: iso(crestAt) }),
  }
}

function inWords({ kind, declaredAt, largestMm, crestMm, crestAt = 0, periodMinutes }: SeaEvent): string {
  const figures = [
    crestMm !== undefined && `first crest ${crestMm} mm at ${iso(crestAt)}`,
    periodMinutes !== undefined && `period ${periodMinutes} min`,
    `up to ${largestMm} mm`,
  ]
  return `${iso(declaredAt)}  ${(kind === 'tsunami' ? 'TSUNAMI' : kind).padEnd(8)} ${figures.filter(Boolean).join(', ')}`
}
