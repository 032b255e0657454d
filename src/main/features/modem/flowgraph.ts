import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process'
import type { Readable } from 'node:stream'
import { Refusal } from '../../../shared/messages/index.ts'
import { resourcePath } from '../../platform/paths.ts'
import { findGnuRadio } from './installation.ts'

const READY_MS = 30_000
const LEAVE_MS = 1000

/** One of resources/gnuradio, as a child process. It ends by itself when this process does, however that comes. */
export class Flowgraph {
  /** Seconds in which the radio ran out of samples, or dropped some. */
  lapses = 0
  lastLapseAt = -Infinity
  /** Resolves with its last words once it has ended. */
  readonly ended: Promise<Refusal>
  readonly #child: ChildProcessWithoutNullStreams
  readonly #ready = Promise.withResolvers<undefined>()
  #line = ''
  #lastWords = ''

  private constructor(python: string, name: string, settings: object, signal: AbortSignal) {
    const child = spawn(python, ['-B', '-u', resourcePath('gnuradio', `${name}.py`), JSON.stringify(settings)], {
      windowsHide: true,
    })
    const close = (): void => void this.close()
    this.#child = child
    signal.addEventListener('abort', close)
    child.stdin.on('error', () => undefined)
    child.on('error', (error) => (this.#lastWords = error.message))
    child.stderr.setEncoding('utf8').on('data', (text: string) => this.#hear(text))
    this.ended = new Promise((resolve) =>
      child.once('close', (status, killedBy) => {
        signal.removeEventListener('abort', close)
        resolve(new Refusal('modem.flowgraphEnded', { detail: this.#lastWords || String(killedBy ?? status) }))
      }),
    )
  }

  static async start(name: 'transmit' | 'receive', settings: object, signal: AbortSignal): Promise<Flowgraph> {
    const installation = await findGnuRadio()
    if (!installation) throw new Refusal('modem.noGnuRadio')
    signal.throwIfAborted()
    const flowgraph = new Flowgraph(installation.python, name, settings, signal)
    const timer = setTimeout(() => void flowgraph.close(), READY_MS)
    const failure = await Promise.race([flowgraph.#ready.promise, flowgraph.ended])
    clearTimeout(timer)
    if (failure) throw failure
    return flowgraph
  }

  get samples(): Readable {
    return this.#child.stdout
  }

  /** Resolves once the pipe has taken them, so the radio sets the pace. */
  async write(samples: Uint8Array): Promise<void> {
    if (await new Promise((resolve) => this.#child.stdin.write(samples, resolve))) throw await this.ended
  }

  /** Lets it finish what it has been given. */
  async finish(): Promise<void> {
    this.#child.stdin.end()
    await this.ended
  }

  /** The end of its input makes it silence the radio and leave. One that hangs is killed. */
  async close(): Promise<void> {
    const timer = setTimeout(() => this.#child.kill('SIGKILL'), LEAVE_MS)
    this.#child.stdin.destroy()
    this.#child.stdout.destroy()
    await this.ended
    clearTimeout(timer)
  }

  #hear(text: string): void {
    // A lapse is one letter, with no end of line.
    const words = text.replace(/^[UO]+(?![A-Za-z]{2})/gm, ({ length }) => {
      this.lapses += length
      this.lastLapseAt = performance.now()
      return ''
    })
    const lines = (this.#line + words).split(/\r?\n/)
    this.#line = lines.pop()?.slice(-500) ?? ''
    for (const line of lines.filter(Boolean)) {
      if (line === 'ready') this.#ready.resolve(undefined)
      else this.#lastWords = line.replace(/^failed: /, '').slice(0, 200)
      // GNU Radio only logs a setting that the radio refuses, and it could be the frequency.
      if (line.includes('Unable to write attribute')) void this.close()
    }
  }
}
