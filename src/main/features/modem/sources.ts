import { createReadStream } from 'node:fs'
import { connect } from 'node:net'
import { addAbortSignal } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Sampling } from '../../../protocols/modem/demodulator.ts'
import { centreHertzOf, hertzOf, SAMPLE_BYTES } from '../../../protocols/modem/formats.ts'
import type { ReceiverSettings } from '../../../shared/channels/modem.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { Flowgraph } from './flowgraph.ts'
import type { Recording } from './sigmf.ts'

export type Tuning = ReceiverSettings | { recording: Recording }

export interface SampleSource {
  /** It throws when they stop, unless they were a recording's. */
  samples: AsyncIterable<Buffer>
  overruns: () => number
}

/** Twice the one-seg rate, so that the next segments do not fold into it. */
const RTL_SDR_HZ = 2 * hertzOf('64/63')
const REPLAY_CHUNK_SECONDS = 0.02

export function samplingOf(tuning: Tuning): Sampling {
  if ('recording' in tuning) return tuning.recording
  const { source, isFieldKit } = tuning
  return {
    format: 'ci16_le',
    hertz: source.kind === 'rtl-sdr' ? RTL_SDR_HZ : hertzOf(source.rate),
    oneSegOnly: isFieldKit,
  }
}

export async function openSource(tuning: Tuning, signal: AbortSignal): Promise<SampleSource> {
  if ('recording' in tuning) return { samples: replay(tuning.recording, signal), overruns: () => 0 }
  const { source, physicalChannel } = tuning
  if (source.kind === 'simulated') {
    const gone = Promise.resolve(new Refusal('modem.noSimulatedAir', { port: source.port }))
    return { samples: untilEnd(addAbortSignal(signal, connect(source.port, '127.0.0.1')), gone), overruns: () => 0 }
  }
  const flowgraph = await Flowgraph.start(
    'receive',
    { ...source, hertz: samplingOf(tuning).hertz, centreHz: centreHertzOf(physicalChannel) },
    signal,
  )
  return { samples: untilEnd(flowgraph.samples, flowgraph.ended), overruns: () => flowgraph.lapses }
}

async function* untilEnd(stream: AsyncIterable<Buffer>, cause: Promise<Refusal>): AsyncGenerator<Buffer> {
  try {
    yield* stream
  } catch {
    // The cause says it better.
  }
  throw await cause
}

async function* replay({ dataPath, format, hertz }: Recording, signal: AbortSignal): AsyncGenerator<Buffer> {
  const bytesPerSecond = hertz * SAMPLE_BYTES[format]
  let dueAt = performance.now()
  for await (const chunk of createReadStream(dataPath, {
    highWaterMark: Math.ceil(bytesPerSecond * REPLAY_CHUNK_SECONDS),
    signal,
  })) {
    yield chunk as Buffer
    dueAt += (1000 * (chunk as Buffer).length) / bytesPerSecond
    await sleep(Math.max(0, dueAt - performance.now()))
  }
}
