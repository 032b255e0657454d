import type { Command } from 'commander'
import { launch, type LaunchOptions } from '../launch.ts'
import { USUAL_PORT } from '../platform/ports.ts'
import { KEY_MEGABYTES, readUpTo } from '../platform/read-up-to.ts'
import {
  aboutFile,
  EXIT,
  explain,
  integerUpTo,
  notice,
  printResult,
  withExample,
  type GlobalOptions,
} from './output.ts'
import { STOP_SIGNALS } from './signals.ts'
import { supervise, SUPERVISED } from './supervise.ts'

interface ServeOptions extends GlobalOptions {
  port?: number
  host?: string
  tlsCert?: string
  tlsKey?: string
  supervise?: boolean
  silence: number
}

export function addServe(program: Command): void {
  const command = withExample(program.command('serve'), 'atalaya serve --demo --port 0')
    .description('run the station with no window')
    .option(
      '--port <n>',
      `0 picks a free one (default: ${USUAL_PORT.station}; ${USUAL_PORT.demo} for the demo)`,
      integerUpTo(65_535),
    )
    .option('--host <address>', 'where to listen; anything but loopback needs TLS (default: 127.0.0.1)')
    .option('--tls-cert <file>', 'PEM certificate, naming the host that browsers will use')
    .option('--tls-key <file>', 'its PEM private key')
    .option('--supervise', 'restart the station when it crashes or stops answering')
    .option('--silence <seconds>', 'with --supervise: how long it may go without answering', integerUpTo(3600), 30)
    .option('--json', 'print {url}')
    .action(async () => {
      const { tlsCert, tlsKey, ...options } = command.optsWithGlobals<ServeOptions>()
      if (Boolean(tlsCert) !== Boolean(tlsKey)) throw new Error('--tls-cert and --tls-key go together')
      const readPem = (file: string): Promise<Buffer> => aboutFile(file, () => readUpTo(file, KEY_MEGABYTES))
      const tls = tlsCert && tlsKey ? { cert: await readPem(tlsCert), key: await readPem(tlsKey) } : undefined
      if (options.silence === 0) throw new Error('--silence must be at least 1')
      if (options.supervise && !process.env[SUPERVISED])
        process.exitCode = await supervise(options.silence, (url) => announce(options, url))
      else await serve({ ...options, tls })
    })
}

/** Starts the station, prints its address and keeps it running until the process is told to end. */
export async function serve(options: LaunchOptions & GlobalOptions): Promise<string> {
  const launched = await launch(options)
  const stop = (): void => {
    launched.stop().then(
      () => process.exit(EXIT.done),
      (error: unknown) => {
        notice(`atalaya: ${explain(error)}`)
        process.exit(EXIT.couldNot)
      },
    )
  }
  for (const signal of STOP_SIGNALS) process.on(signal, stop)
  if (process.env[SUPERVISED] && process.send) process.on('message', stop).send?.(launched.url)
  else announce(options, launched.url)
  return launched.url
}

function announce(options: GlobalOptions, url: string): void {
  printResult(options, { url }, [`Atalaya is ready at ${url}`])
}
