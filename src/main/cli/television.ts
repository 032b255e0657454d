import type { Command } from 'commander'
import { extractCarousel } from '../features/television/index.ts'
import { aboutFile, EXIT, integerUpTo, notice, printResult, withExample, type GlobalOptions } from './output.ts'
import { addInspect } from './tv-inspect.ts'
import { addDemodulate, addModulate } from './tv-modem.ts'
import { addMux } from './tv-mux.ts'

export function addTelevision(program: Command): void {
  const tv = withExample(
    program.command('tv').description('work on transport streams and ISDB-T signals'),
    'atalaya tv extract drill-out/tv.ts --out files',
  )
  addMux(tv)
  addInspect(tv)
  addModulate(tv)
  addDemodulate(tv)
  const extract = withExample(tv.command('extract <file>'), 'atalaya tv extract drill-out/tv.ts --out files')
    .description("write a carousel's newest files under their own paths")
    .requiredOption('--out <dir>', 'where to write them')
    .option('--pid <n>', "the carousel's PID (default: every PID that holds one)", integerUpTo(0x1fff))
    .option('--json', 'print {files: [{pid, path, bytes}], refused, incomplete}')
    .action(async (file: string) => {
      const options = extract.optsWithGlobals<GlobalOptions & { out: string; pid?: number }>()
      const extraction = await aboutFile(file, () => extractCarousel(file, options.out, options.pid))
      const { files, refused, incomplete } = extraction
      for (const name of refused) notice(`${file}: "${name}" was not written: it is not a safe file name`)
      for (const pid of incomplete) notice(`${file}: the newest carousel on PID ${pid} did not arrive whole`)
      printResult(options, extraction, [
        ...files.map(({ path, bytes }) => `${path}  ${bytes} bytes`),
        `Files written to ${options.out}: ${files.length}.`,
      ])
      if (refused.length + incomplete.length > 0) process.exitCode = EXIT.problemsFound
    })
}
