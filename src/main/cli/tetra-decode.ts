import { once } from 'node:events'
import { createReadStream } from 'node:fs'
import { CaptureDecoder, type Decoded } from '../../protocols/tetra/capture.ts'
import { LineReader } from '../../protocols/text/lines.ts'
import { statusCode } from '../../shared/radio.ts'
import { readCapturedLine } from '../platform/links/capture.ts'
import { aboutFile, EXIT, notice, printResult, type GlobalOptions } from './output.ts'

/** A byte order mark, and the time that terminal programs put before each line. */
const LOGGER_PREFIX = /^(\xef\xbb\xbf)?(\[[\d :./T-]{5,30}\] ?)?/

/** Returns the exit status. */
export async function decodeFile(file: string, options: GlobalOptions & { all?: boolean }): Promise<number> {
  const counts = new Map<Decoded['kind'], number>()
  const decoder = new CaptureDecoder(options.all ?? false)
  const print = async (messages: Decoded[]): Promise<void> => {
    for (const message of messages) {
      counts.set(message.kind, (counts.get(message.kind) ?? 0) + 1)
      printResult(options, message, [inWords(message)])
    }
    if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain')
  }
  await aboutFile(file, async () => {
    for await (const line of linesOf(file)) await print(decoder.push(Buffer.from(line, 'latin1')))
    await print(decoder.end())
    if (!decoder.hasHeardRadio) throw new Error("it holds nothing that a TETRA radio's PEI would write")
  })
  if (!options.json)
    notice([...counts].map(([kind, total]) => `${kind}: ${total}`).join(', ') || 'It holds no messages.')
  return counts.has('damaged') ? EXIT.problemsFound : EXIT.done
}

/** What the radio wrote, whether the file is raw, was saved by a Windows tool as UTF-16, or is a station's own capture. */
async function* linesOf(file: string): AsyncGenerator<string> {
  const reader = new LineReader()
  let wide: InstanceType<typeof TextDecoder> | null | undefined
  const received = (lines: string[]): string =>
    lines
      .map((line) => {
        const captured = readCapturedLine(line)
        return captured && captured.direction !== '<' ? '' : `${captured?.text ?? line.replace(LOGGER_PREFIX, '')}\n`
      })
      .join('')
  for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) {
    if (wide === undefined) wide = decoderFor(chunk)
    yield received(reader.push(wide ? Buffer.from(wide.decode(chunk, { stream: true }), 'latin1') : chunk))
  }
  yield received(reader.push(Buffer.from('\n')))
}

function decoderFor([first, second, third, fourth]: Buffer): InstanceType<typeof TextDecoder> | null {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return new TextDecoder('utf-16le')
  return (first === 0xfe && second === 0xff) || (second && first === 0 && third === 0)
    ? new TextDecoder('utf-16be')
    : null
}

function inWords({ kind, from, to, text, status, lat, lon, outcome, reference, line }: Decoded): string {
  const details = {
    text: text ?? '',
    report: `${outcome ?? ''}, reference ${reference ?? ''}`,
    status: `${statusCode(status ?? 0)}${status === 0 ? ' EMERGENCY' : ''}`,
    position: lat === undefined ? 'no fix' : `${lat},${lon ?? ''}`,
    other: line ?? '',
    damaged: line ?? '',
  }
  return `${kind.padEnd(9)}${from === null && to === null ? '' : `${from ?? '?'} > ${to ?? '?'}  `}${details[kind]}`
}
