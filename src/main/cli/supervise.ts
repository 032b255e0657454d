import { fork, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { get as getHttp } from 'node:http'
import { get as getHttps } from 'node:https'
import { setTimeout as sleep } from 'node:timers/promises'
import { MINUTE, SECOND } from '../../shared/time.ts'
import { EXIT, notice } from './output.ts'
import { STOP_SIGNALS } from './signals.ts'

const PAUSE_MS = { first: 50, longest: 30 * SECOND }
/** A first start may have a large database to migrate. */
const START_LIMIT_MS = 10 * MINUTE
const STOP_LIMIT_MS = 15 * SECOND

/** Set in the station's own process, which tells its supervisor its address in place of printing it. */
export const SUPERVISED = 'ATALAYA_SUPERVISED'

/**
 * Runs this same command in a child, and starts it again when it ends or stops answering. Returns the exit status.
 * A station that cannot start the first time has a fault that restarting will not mend.
 */
export async function supervise(silenceSeconds: number, onReady: (url: string) => void): Promise<number> {
  const stopping = new AbortController()
  const isStopping = (): boolean => stopping.signal.aborted
  for (const signal of STOP_SIGNALS) process.on(signal, () => stopping.abort())
  let port: string | undefined
  let pauseMs = PAUSE_MS.first

  while (!isStopping()) {
    const startedAt = performance.now()
    const [script = '', ...words] = process.argv.slice(1)
    // The port is the first one's, so that consoles find it again even after `--port 0`.
    const child = fork(script, [...words, ...(port ? ['--port', port] : [])], {
      env: { ...process.env, ATALAYA_LAUNCHER: '1', [SUPERVISED]: '1' },
    })
    const ending = await watch(child, silenceSeconds * SECOND, stopping.signal, (url) => {
      if (port === undefined) onReady(url)
      else notice('atalaya: the station is running again')
      port = new URL(url).port || (url.startsWith('https') ? '443' : '80')
    })
    if (isStopping()) break
    if (port === undefined) return EXIT.couldNot
    if (performance.now() - startedAt > MINUTE) pauseMs = PAUSE_MS.first
    notice(`atalaya: ${new Date().toISOString()} the station ${ending}; restarting it`)
    await sleep(pauseMs, undefined, { signal: stopping.signal }).catch(() => undefined)
    pauseMs = Math.min(2 * pauseMs, PAUSE_MS.longest)
  }
  return EXIT.done
}

/** Resolves when the child has gone, with how. */
async function watch(
  child: ChildProcess,
  silenceMs: number,
  stop: AbortSignal,
  onReady: (url: string) => void,
): Promise<string> {
  let killedFor: string | undefined
  const killAfter = (ms: number, cause: string): NodeJS.Timeout =>
    setTimeout(() => {
      killedFor = cause
      child.kill('SIGKILL')
    }, ms)
  let limit = killAfter(START_LIMIT_MS, 'did not start')
  let probing: NodeJS.Timeout | undefined
  child.once('message', (url: string) => {
    clearTimeout(limit)
    limit = killAfter(silenceMs, 'stopped answering')
    probing = setInterval(() => probe(url, silenceMs, () => stop.aborted || limit.refresh()), silenceMs / 5)
    onReady(url)
  })
  // A message, since on Windows a signal would end it before it gives the radios their texts back.
  const end = (): void => {
    clearTimeout(limit)
    limit = killAfter(STOP_LIMIT_MS, 'did not stop')
    if (probing && child.connected) child.send('stop', () => undefined)
    else child.kill()
  }
  stop.addEventListener('abort', end)
  const [code, signal] = (await once(child, 'exit')) as [number | null, string | null]
  stop.removeEventListener('abort', end)
  clearTimeout(limit)
  clearInterval(probing)
  return killedFor ?? (signal ? `was ended by ${signal}` : `ended with status ${code ?? ''}`)
}

function probe(url: string, timeoutMs: number, onAnswer: () => void): void {
  // It asks its own child and sends no secret, so the certificate's issuer does not matter.
  const options = {
    agent: false,
    rejectUnauthorized: false,
    headers: { host: 'localhost' },
    signal: AbortSignal.timeout(timeoutMs),
  }
  const get = url.startsWith('https') ? getHttps : getHttp
  get(`${url}/healthz`, options, (response) => {
    response.resume().on('error', () => undefined)
    if (response.statusCode === 200) onAnswer()
  }).on('error', () => undefined)
}
