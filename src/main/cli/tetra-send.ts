import { randomInt } from 'node:crypto'
import { pino } from 'pino'
import { REASON } from '../../protocols/tetra/lip.ts'
import { EMERGENCY_STATUS } from '../../protocols/tetra/sds.ts'
import { splitText } from '../../protocols/tetra/split.ts'
import { terminalSettingsSchema } from '../../shared/channels/radio.ts'
import { inEnglish } from '../../shared/messages/index.ts'
import { linkSchema, type Evidence, type Health } from '../../shared/outputs.ts'
import { MAX_TEXT_LENGTH, statusCode, textField, type SendingState } from '../../shared/radio.ts'
import { SECOND } from '../../shared/time.ts'
import { sendConfirmed, Terminal, type Heard } from '../features/radio/index.ts'
import { systemClock } from '../platform/clock.ts'
import { DeviceFailure } from '../platform/outbox/channel.ts'
import { EXIT, notice, printResult, type GlobalOptions } from './output.ts'
import { STOP_SIGNALS } from './signals.ts'

interface SendOptions extends GlobalOptions {
  port: string
  to: number
  group?: boolean
  wait: number
  baud: number
  rtscts: boolean
}

/** Returns the exit status. It throws when nothing left the terminal. */
export async function sendOne(typed: string, options: SendOptions): Promise<number> {
  const { port, to } = options
  const line = textField.safeParse(typed).data
  if (line === undefined) throw new Error(`the text must have from 1 to ${MAX_TEXT_LENGTH} characters`)
  const text = splitText(line)
  const outcome: { state: SendingState; evidence?: Evidence } = { state: 'queued' }
  const { promise: verdict, resolve: health } = Promise.withResolvers<Health>()
  const host = { clock: systemClock, folder: '', log: pino({ enabled: false }) }
  const settings = terminalSettingsSchema.parse({ link: linkOf(options) })
  const terminal = new Terminal(host, null, settings, { health, heard: passOn })
  // Texts must go back to the radio's own screen, however this ends.
  for (const signal of STOP_SIGNALS)
    process.once(signal, () => void terminal.close().then(() => process.exit(EXIT.couldNot)))
  let partsBegun = 0
  try {
    const first = await verdict
    if (first.state === 'down' && !terminal.isAnswering) throw new DeviceFailure(first.cause)
    const reference = randomInt(256)
    await sendConfirmed(terminal, {
      to,
      text,
      reportMs: options.group ? null : options.wait * SECOND,
      nextReference: () => (reference + ++partsBegun) & 0xff,
      progress: {
        signal: new AbortController().signal,
        assertWanted: () => undefined,
        sent: (evidence) => Object.assign(outcome, { state: 'transmitted', evidence }),
        confirmed: (evidence) => Object.assign(outcome, { state: 'received', evidence }),
      },
    })
  } catch (error) {
    if (!(error instanceof DeviceFailure)) throw error
    if (outcome.state === 'queued' && partsBegun <= 1)
      throw new Error(error.message.includes(port) ? error.message : `${port}: ${inWords(error.evidence)}`, {
        cause: error,
      })
    const isRefusal = outcome.state === 'queued' || error.evidence.raw !== undefined
    Object.assign(outcome, { state: isRefusal ? 'failed' : 'unconfirmed', evidence: error.evidence })
  } finally {
    await terminal.close()
  }
  const { state, evidence } = outcome
  const stopped =
    state === 'failed' && text.parts.length > 1 ? ` It stopped at part ${partsBegun} of ${text.parts.length}.` : ''
  const detail = `${evidence ? inWords(evidence) : ''}${stopped}`
  printResult(options, { to, parts: text.parts.length, state, detail }, [`${to}: ${state}. ${detail}`])
  return state === 'failed' || state === 'unconfirmed' ? EXIT.problemsFound : EXIT.done
}

/** While this runs, what the radio receives comes here and not to its screen. */
function passOn({ from, sds }: Heard): void {
  if (sds.kind === 'text') notice(`Text from ${from ?? '?'}: ${sds.text}`)
  if (sds.kind === 'status')
    notice(`Status from ${from ?? '?'}: ${sds.status === EMERGENCY_STATUS ? 'EMERGENCY' : statusCode(sds.status)}`)
  if (sds.kind === 'position' && sds.reason === REASON.emergency)
    notice(`Position from ${from ?? '?'}: EMERGENCY ${sds.fix ? `${sds.fix.lat},${sds.fix.lon}` : 'with no fix'}`)
}

function linkOf({ port, baud, rtscts }: SendOptions): unknown {
  const [, host, number] = /^\[?([^/\\]+?)\]?:(\d+)$/.exec(port) ?? []
  const link = host
    ? { kind: 'tcp', host, port: Number(number) }
    : { kind: 'serial', path: port, baudRate: baud, rtscts }
  if (!linkSchema.safeParse(link).success)
    throw new Error(`${port}: give a serial port with a speed of 300 or more, or HOST:PORT with a port up to 65535`)
  return link
}

function inWords(evidence: Evidence): string {
  return `${inEnglish(evidence)}${evidence.raw ? ` (${evidence.raw})` : ''}`
}
