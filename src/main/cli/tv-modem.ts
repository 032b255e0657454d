import { InvalidArgumentError, Option, type Command } from 'commander'
import { fillsBand } from '../../protocols/isdb/layer-bits.ts'
import {
  CODE_RATES,
  GUARDS,
  MODES,
  MODULATIONS,
  type Layer,
  type Transmission,
} from '../../protocols/isdb/transmission.ts'
import { hertzOf, RATES, type Rate } from '../../protocols/modem/formats.ts'
import { interleaveLength } from '../../protocols/modem/layout.ts'
import { demodulateFile, LAYER_NAMES, modulateFiles, pathsOf } from '../features/modem/index.ts'
import { aboutFile, integerUpTo, notice, printResult, withExample, type GlobalOptions } from './output.ts'

const FORMATS = { cf32: 'cf32_le', ci16: 'ci16_le', ci8: 'ci8' } as const
const MOST_FRAMES = 1_000_000

interface ModulateOptions extends GlobalOptions, Pick<Transmission, 'guard'> {
  mode: string
  layer: string[]
  frames: number
  emergencyFromFrame?: number
  format: keyof typeof FORMATS
  rate: Rate
  out: string
}

export function addModulate(tv: Command): void {
  const example =
    'atalaya tv modulate --mode 3 --guard 1/16 --layer 1,qpsk,2/3,4,a.ts --layer 12,64qam,3/4,2,b.ts --frames 20 --out air'
  const command = withExample(tv.command('modulate'), example)
    .description('turn one transport stream for each layer into an ISDB-T signal, as a SigMF recording')
    .addOption(new Option('--mode <n>', 'the OFDM mode').choices(MODES.map(String)).default('3'))
    .addOption(new Option('--guard <share>', 'the guard interval').choices(GUARDS).default('1/16'))
    .requiredOption(
      '--layer <spec>',
      'SEGMENTS,qpsk|16qam|64qam,RATE,INTERLEAVE,FILE; repeat it for B and C',
      (text, all: string[] | undefined) => [...(all ?? []), text],
    )
    .requiredOption('--frames <n>', 'how many frames', readFrames)
    .option('--emergency-from-frame <n>', 'the first frame, from 0, with the emergency flag', integerUpTo(MOST_FRAMES))
    .addOption(new Option('--format <type>', 'of the samples').choices(Object.keys(FORMATS)).default('cf32'))
    .addOption(new Option('--rate <MS/s>', 'the last holds the one-seg segment alone').choices(RATES).default('512/63'))
    .requiredOption('--out <name>', 'writes NAME.sigmf-data and NAME.sigmf-meta')
    .option('--json', 'print {meta, data, frames, sampleRate}')
    .action(async () => {
      const options = command.optsWithGlobals<ModulateOptions>()
      const { guard, frames, rate, out } = options
      const mode = MODES[Number(options.mode) - 1] ?? 3
      const given = options.layer.map((text) => readLayer(text, mode))
      const layers = given.map(({ layer }) => layer)
      const transmission = { mode, guard, layers, isPartial: layers[0]?.segments === 1 }
      if (!fillsBand(transmission))
        throw new Error(
          `Up to three layers must add up to 13 segments, and these have ${layers.map(({ segments }) => segments).join(' + ')}.`,
        )
      if (rate === '64/63' && !transmission.isPartial) throw new Error('At 64/63 MS/s layer A must be one segment.')
      await modulateFiles(
        {
          transmission,
          rate,
          frames,
          format: FORMATS[options.format],
          flagFrom: options.emergencyFromFrame ?? Infinity,
        },
        given.map(({ path }) => path),
        out,
      )
      const { meta, data } = pathsOf(out)
      printResult(options, { meta, data, frames, sampleRate: hertzOf(rate) }, [
        `${data}: ${frames} frames at ${rate} MS/s.`,
      ])
    })
}

function readFrames(text: string): number {
  const frames = integerUpTo(MOST_FRAMES)(text)
  if (frames === 0) throw new InvalidArgumentError('Give at least one.')
  return frames
}

function readLayer(text: string, mode: Transmission['mode']): { layer: Layer; path: string } {
  const [segments = '', modulation = '', codeRate = '', length = '', ...path] = text.split(',')
  const among = <Value extends string>(what: string, given: string, values: readonly Value[]): Value => {
    const value = values.find((each) => each === given.trim().toLowerCase())
    if (value === undefined) throw new Error(`--layer ${text}: the ${what} must be one of ${values.join(', ')}.`)
    return value
  }
  const coding = {
    segments: Number(
      among(
        'number of segments',
        segments,
        Array.from({ length: 13 }, (_, index) => String(index + 1)),
      ),
    ),
    modulation: among('modulation', modulation, MODULATIONS),
    codeRate: among('code rate', codeRate, CODE_RATES),
  }
  const lengths = [0, 1, 2, 3].map((interleave) => String(interleaveLength(mode, { ...coding, interleave })))
  const interleave = lengths.indexOf(among(`interleave length in mode ${mode}`, length, lengths))
  if (path.join() === '') throw new Error(`--layer ${text}: it must end with a file.`)
  return { layer: { ...coding, interleave }, path: path.join() }
}

export function addDemodulate(tv: Command): void {
  const command = withExample(tv.command('demodulate <recording>'), 'atalaya tv demodulate air.sigmf-meta --out layers')
    .description("find the ISDB-T signal in a SigMF recording, and write each layer's transport stream")
    .requiredOption('--out <dir>', 'where to write layer-a.ts, layer-b.ts and layer-c.ts')
    .option('--one-seg', 'decode the one-seg layer alone')
    .option('--json', 'print {mode, guard, emergencyFrames, layers: [{name, packets, uncorrected}]}')
    .action(async (file: string) => {
      const options = command.optsWithGlobals<GlobalOptions & { out: string; oneSeg?: boolean }>()
      const reading = await aboutFile(file, () => demodulateFile(file, options.out, options.oneSeg ?? false))
      const {
        transmission: { mode, guard },
        frames,
        emergencyFrames,
        merDb,
        offsetHz,
        clockPpm,
        locks,
      } = reading
      const layers = reading.layers.flatMap((counts, index) => {
        const layer = reading.transmission.layers[index]
        return layer
          ? { name: LAYER_NAMES[index] ?? '', ...counts, ...layer, interleave: interleaveLength(mode, layer) }
          : []
      })
      for (const { name, packets, uncorrected } of layers) {
        if (uncorrected > 0)
          notice(`Layer ${name}: ${uncorrected} packets could not be corrected, and have their error bit set.`)
        if (packets === 0) notice(`Layer ${name}: the recording ends before its first packet.`)
      }
      printResult(options, { mode, guard, emergencyFrames, frames, merDb, offsetHz, clockPpm, locks, layers }, [
        `Mode ${mode}, guard ${guard}. The emergency flag is up in ${emergencyFrames} of ${frames} whole frames.`,
        merDb === null
          ? 'The signal ends before the recording does.'
          : `MER ${merDb} dB, ${offsetHz ?? 0} Hz off, clock ${clockPpm ?? 0} ppm off.`,
        ...layers.map(
          ({ name, segments, modulation, codeRate, packets }) =>
            `Layer ${name}: ${segments} × ${modulation.toUpperCase()} ${codeRate}, ${packets} packets.`,
        ),
      ])
    })
}
