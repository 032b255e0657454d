import { InvalidArgumentError, Option, type Command } from 'commander'
import { stat } from 'node:fs/promises'
import { parse, resolve } from 'node:path'
import { MAX_AREA_CODES } from '../../protocols/isdb/emergency.ts'
import { PROFILES } from '../../protocols/isdb/multiplex.ts'
import { FORMATS, USUAL_TELEVISION, type TelevisionSettings } from '../../shared/channels/television.ts'
import { inEnglish } from '../../shared/messages/index.ts'
import { distinct } from '../../shared/text.ts'
import { readCapBytes } from '../cap-file.ts'
import { broadcastOf, muxToFile, shortfallOf } from '../features/television/index.ts'
import { aboutFile, EXIT, integerUpTo, notice, printResult, withExample, type GlobalOptions } from './output.ts'

interface Options extends GlobalOptions, Pick<TelevisionSettings, 'profile' | 'format'> {
  out: string
  area?: number[]
  seconds?: number
  programme?: string
  insertInto?: string
  picture: boolean
  compress?: boolean
}

const USUAL_SECONDS = 10
const MOST_SECONDS = 86_400

function readSeconds(text: string): number {
  if (!(Number(text) >= 1 && Number(text) <= MOST_SECONDS))
    throw new InvalidArgumentError(`Give from 1 to ${MOST_SECONDS} seconds.`)
  return Number(text)
}

export function addMux(tv: Command): void {
  const command = withExample(
    tv.command('mux <alert>'),
    'atalaya tv mux alert.xml --out alert.ts --profile one-seg --area 0x123',
  )
    .description('write a transport stream that carries a CAP file, its text and its emergency signal')
    .requiredOption('--out <file>', 'the stream to write')
    .addOption(new Option('--profile <name>', 'its services').choices(PROFILES).default('full-seg'))
    .addOption(
      new Option('--format <name>', '188 bytes, 204 with IIP, or 188 with no null packets')
        .choices(FORMATS)
        .default('constant'),
    )
    .option(
      '--area <code>',
      'an area whose televisions are woken; repeat it for more',
      (text, all: number[] | undefined) => [...(all ?? []), integerUpTo(0xfff)(text)],
    )
    .option('--seconds <n>', `its length (default: ${USUAL_SECONDS}, or all of --insert-into)`, readSeconds)
    .option('--programme <file>', 'a video, encoded by ffmpeg (default: an alert card)')
    .addOption(
      new Option('--insert-into <file>', "a broadcaster's stream, otherwise left untouched").conflicts('programme'),
    )
    .option('--no-picture', 'no alert card')
    .option('--compress', 'compress the carousel (always so with one-seg)')
    .option('--json', 'print {out, bytes, audio}')
    .action(async (file: string) => {
      const options = command.optsWithGlobals<Options>()
      const { out, profile, format, insertInto } = options
      const areas = distinct(options.area ?? [])
      if (areas.length > MAX_AREA_CODES)
        throw new Error(`${areas.length} areas were given, and a signal holds ${MAX_AREA_CODES}.`)
      const source = insertInto ?? options.programme
      if ([file, source].some((path) => path !== undefined && resolve(path) === resolve(out)))
        throw new Error(`${out}: it is also an input. Give --out another name.`)
      if (source !== undefined) await stat(source)
      const settings: TelevisionSettings = {
        ...{ ...USUAL_TELEVISION, profile, format, carouselKbps: 1000 },
        compresses: options.compress ?? profile !== 'full-seg',
        areaCodes: areas.map((code) => ({ code, areaId: null })),
        programme:
          source === undefined
            ? { kind: options.picture ? 'card' : 'none' }
            : { kind: insertInto === undefined ? 'video' : 'relay-file', path: resolve(source) },
      }
      const broadcast = await aboutFile(file, async () => {
        return broadcastOf(
          parse(file)
            .name.replace(/[^\w.-]+/g, '_')
            .slice(0, 80) || 'alert',
          await readCapBytes(file),
          areas,
          settings,
        )
      })
      const seconds = options.seconds ?? (insertInto === undefined ? USUAL_SECONDS : Infinity)
      const onProgress = (share: number): unknown =>
        process.stderr.isTTY && process.stderr.write(`Encoding: ${Math.round(100 * share)} %\r`)
      const { bytes, audio, notes } = await aboutFile(source ?? out, () =>
        muxToFile(broadcast, settings, seconds, out, onProgress),
      )
      const shortfall = await shortfallOf(broadcast, settings, out)
      for (const note of [...broadcast.notes, ...notes, ...(shortfall ? [shortfall] : [])]) notice(inEnglish(note))
      printResult(options, { out, bytes, audio }, [
        `${out}: ${bytes} bytes.${audio.length > 0 ? ` Sound: ${audio.join(', ')} in LATM.` : ''}`,
      ])
      if (shortfall ?? (source !== undefined && notes.length > 0)) process.exitCode = EXIT.problemsFound
    })
}
