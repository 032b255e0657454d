import { createWriteStream, type WriteStream } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { parentPort, workerData } from 'node:worker_threads'
import type { NamedFile } from '../../../protocols/isdb/carousel-writer.ts'
import { SAMPLE_BYTES } from '../../../protocols/modem/formats.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { openSource, samplingOf, type SampleSource, type Tuning } from './sources.ts'
import { TelevisionSet, type Sight } from './television-set.ts'

export type Wish = { kind: 'record'; path: string; seconds: number } | { kind: 'stop' }

export interface Heard extends Sight {
  overruns: number
  isRecording: boolean
  /** Of a replay. */
  hasEnded: boolean
  /** Why the last recording broke off. */
  recordingFailure: string | null
}

export type Tidings =
  { kind: 'heard'; heard: Heard } | { kind: 'alerts'; files: NamedFile[] } | { kind: 'recording'; hasBegun: boolean }

const TELL_MS = 400
const RETRY_MS = 2000
const SILENCE_MS = 10_000
const FIRST_SAMPLES_MS = 2000
/** A disk this far behind will not catch up. */
const MOST_UNWRITTEN_BYTES = 128 * 1024 * 1024

const tuning = workerData as Tuning
const sampling = samplingOf(tuning)
const stopping = new AbortController()
let set = new TelevisionSet(sampling)
let source: SampleSource | undefined
let failure: Message | undefined
/** A recording that has no file yet, since no sample has come for it. */
let wished: { path: string; seconds: number; timer: NodeJS.Timeout } | undefined
let recording: { file: WriteStream; left: number } | undefined
let recordingFailure: string | null = null
let earlierOverruns = 0

const post = (tidings: Tidings): void => parentPort?.postMessage(tidings)

function tell(hasEnded = false): void {
  const files = set.newAlerts()
  if (files.length > 0) post({ kind: 'alerts', files })
  const sight = set.sight()
  const overruns = earlierOverruns + (source?.overruns() ?? 0)
  post({
    kind: 'heard',
    heard: {
      ...sight,
      trouble: failure ?? sight.trouble,
      overruns,
      isRecording: recording !== undefined,
      hasEnded,
      recordingFailure,
    },
  })
}

/** Each wish to record gets one answer. */
function answerWish(hasBegun: boolean): void {
  if (!wished) return
  clearTimeout(wished.timer)
  wished = undefined
  post({ kind: 'recording', hasBegun })
}

function beginRecording(path: string, seconds: number): void {
  const file = createWriteStream(path).on('error', (error: NodeJS.ErrnoException) =>
    endRecording(error.code ?? error.message),
  )
  endRecording()
  recording = { file, left: Math.round(seconds * sampling.hertz) * SAMPLE_BYTES[sampling.format] }
  tell()
  answerWish(true)
}

function endRecording(cause: string | null = null): void {
  recording?.file.end()
  recording = undefined
  recordingFailure = cause
}

/** `before` bytes came before these. A recording begins on a whole sample, and so has whole samples left until then. */
function record(samples: Buffer, before: number): void {
  const size = SAMPLE_BYTES[sampling.format]
  if (wished && samples.length >= 2 * size) beginRecording(wished.path, wished.seconds)
  if (!recording) return
  const kept = samples.subarray((size - ((before + recording.left) % size)) % size).subarray(0, recording.left)
  recording.file.write(kept)
  recording.left -= kept.length
  if (recording.file.writableLength > MOST_UNWRITTEN_BYTES) endRecording('the disk is too slow')
  else if (recording.left <= 0) endRecording()
}

async function listenOnce(): Promise<void> {
  const attempt = new AbortController()
  let watchdog: NodeJS.Timeout | undefined
  try {
    source = await openSource(tuning, AbortSignal.any([stopping.signal, attempt.signal]))
    watchdog = setTimeout(() => attempt.abort(), SILENCE_MS)
    let bytes = 0
    for await (const samples of source.samples) {
      watchdog.refresh()
      failure = undefined
      set.demodulator.push(samples)
      record(samples, bytes)
      bytes += samples.length
    }
    set.demodulator.end()
  } finally {
    clearTimeout(watchdog)
    attempt.abort()
  }
}

parentPort?.on('message', (wish: Wish) => {
  if (wish.kind === 'stop') return stopping.abort()
  answerWish(false)
  wished = { ...wish, timer: setTimeout(() => answerWish(false), failure ? 0 : FIRST_SAMPLES_MS) }
})

const teller = setInterval(tell, TELL_MS)
while (!stopping.signal.aborted) {
  try {
    await listenOnce()
    break
  } catch (error) {
    failure = error instanceof Refusal ? error.reason : { code: 'modem.failed', params: { detail: String(error) } }
    if ('recording' in tuning) break
    tell()
    earlierOverruns += source?.overruns() ?? 0
    source = undefined
    if (set.demodulator.reading().lock !== 'searching') set = new TelevisionSet(sampling)
    endRecording(recordingFailure)
    await sleep(RETRY_MS, undefined, { signal: stopping.signal }).catch(() => undefined)
  }
}
clearInterval(teller)
answerWish(false)
endRecording()
tell(true)
parentPort?.unref()
