import { InvalidArgumentError, type Command } from 'commander'
import { MAX_SSI } from '../../protocols/tetra/pei.ts'
import { integerUpTo, withExample } from './output.ts'

const DECODE_EXAMPLE = 'atalaya tetra decode capture.log --json'

export function addTetra(program: Command): void {
  const tetra = withExample(
    program.command('tetra').description('work with TETRA radios, with no station'),
    DECODE_EXAMPLE,
  )
  const decode = withExample(tetra.command('decode <file>'), DECODE_EXAMPLE)
    .description(
      "decode a raw capture of a radio's serial output, or one of a station's own; exits with 1 if any is damaged",
    )
    .option('--all', 'also print the lines that are no message and no known answer')
    .option('--json', 'print a line per message: {kind, from, to, text?, status?, lat?, lon?}')
    .action(async (file: string) => {
      const { decodeFile } = await import('./tetra-decode.ts')
      process.exitCode = await decodeFile(file, decode.optsWithGlobals())
    })

  const send = withExample(tetra.command('send <text...>'), 'atalaya tetra send --port /dev/ttyUSB0 --to 102 "HELP ME"')
    .description("send one text and wait for the radio's report; exits with 1 if it left and was not confirmed")
    .requiredOption('--port <path|host:port>', "a serial port, or a bridge's address. No station may be using it")
    .requiredOption('--to <ssi>', 'the radio or talk group', ssiOf)
    .option('--group', 'it is a talk group: ask for no report')
    .option('--wait <seconds>', 'how long to wait for the report', integerUpTo(600), 15)
    .option('--baud <n>', "the serial port's speed", integerUpTo(921_600), 38_400)
    .option('--no-rtscts', 'turn off hardware flow control')
    .option('--json', 'print {to, parts, state: transmitted|received|unconfirmed|failed, detail}')
    .action(async (words: string[]) => {
      const { sendOne } = await import('./tetra-send.ts')
      process.exitCode = await sendOne(words.join(' '), send.optsWithGlobals())
    })
}

function ssiOf(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > MAX_SSI)
    throw new InvalidArgumentError(`An SSI is a whole number from 1 to ${MAX_SSI}.`)
  return Number(text)
}
