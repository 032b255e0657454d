import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { encode, encodingsOf } from '../../src/main/features/television/programme/encoder.ts'
import { startEngine } from '../../src/main/features/television/stream/start.ts'
import { USUAL_TELEVISION } from '../../src/shared/channels/television.ts'
import { EXAMPLE_PATH } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { BIN, run } from '../support/processes.ts'
import { makeVideo, USUAL_MULTIPLEX } from '../support/streams.ts'
import { percentile, print, timed } from './report.ts'
import { measured } from './usage.ts'

const SECONDS = 30
const VIDEO_KBPS = 17_000

export async function benchTelevision(folder: string) {
  if (!has('ffmpeg')) throw new Error('The television benchmark needs ffmpeg')
  // Noise, so that the encoder uses all of its rate.
  const video = await makeVideo(
    join(folder, 'video.mkv'),
    5,
    '-vf',
    'scale=1280:720,noise=alls=60:allf=t',
    '-preset',
    'ultrafast',
  )
  const [usual] = encodingsOf(USUAL_TELEVISION)
  if (!usual) throw new Error('No service')
  const clip = await encode({ path: video }, { ...usual, videoKbps: VIDEO_KBPS }, join(folder, 'clip.ts'))
  const source = (path: string) =>
    JSON.stringify(pathToFileURL(join(import.meta.dirname, '..', '..', 'src', path)).href)

  for (const seconds of [SECONDS, 10 * SECONDS]) {
    const out = join(folder, 'out.ts')
    // What `tv mux` does once its programme is encoded.
    const script = `
      import { broadcastOf, writeMultiplex } from ${source('main/features/television/mux-file.ts')}
      import { USUAL_TELEVISION as settings } from ${source('shared/channels/television.ts')}
      import { readFileSync } from 'node:fs'
      const { onAir } = broadcastOf('alert', readFileSync(${JSON.stringify(EXAMPLE_PATH)}), [1], settings)
      await writeMultiplex(onAir, settings, [${JSON.stringify(clip)}], ${seconds}, ${JSON.stringify(out)})`
    const mux = await measured(['--input-type=module', '-e', script])
    const megabytes = statSync(out).size / 1e6
    const [copyMs = NaN] = await timed(1, () =>
      run('ffmpeg', [
        '-v',
        'error',
        '-y',
        '-i',
        out,
        '-map',
        '0:v',
        '-map',
        '0:a',
        '-c',
        'copy',
        join(folder, 'copy.ts'),
      ]),
    )
    const copy = { seconds: copyMs / 1000 }
    const extract = await measured([BIN, 'tv', 'extract', out, '--out', join(folder, 'files')])
    const isJudged = seconds > SECONDS
    console.log(
      `${seconds} s at 19.3 Mbit/s, ${VIDEO_KBPS / 1000} of them video: ${megabytes.toFixed(0)} MB. Whole processes, start-up included`,
    )
    print({
      what: '  Multiplex',
      value: seconds / mux.seconds,
      unit: '×',
      ...(isJudged && { atLeast: 30 }),
      beside: `ffmpeg -c copy: ${(seconds / copy.seconds).toFixed(0)} ×`,
    })
    print({
      what: '  Extract',
      value: megabytes / extract.seconds,
      unit: 'MB/s',
      ...(isJudged && { atLeast: 200 }),
      beside: `ffmpeg -c copy: ${(megabytes / copy.seconds).toFixed(0)} MB/s`,
    })
    print({ what: '  Peak memory, multiplexing', value: mux.megabytes, unit: 'MB' })
    print({ what: '  Peak memory, extracting', value: extract.megabytes, unit: 'MB' })
  }
  await benchPacing(clip)
}

/** How far each datagram is from where a perfect clock would have it. */
async function benchPacing(clip: { path: string; durationMs: number }) {
  const socket = createSocket({ type: 'udp4', recvBufferSize: 4_000_000 })
  await once(socket.bind(0, '127.0.0.1'), 'listening')
  const destination = { kind: 'udp', host: '127.0.0.1', port: socket.address().port } as const
  const job = {
    multiplex: { ...USUAL_MULTIPLEX, hasProgramme: true },
    destination,
    input: undefined,
    versions: { content: 0, pmt: 0 },
    isContinuous: true,
  }
  const order = startEngine(job, () => undefined, console.error)
  order({ kind: 'play', clips: [clip] })
  await sleep(2000)
  const offsets: number[] = []
  const datagramMs = (7 * 188 * 8) / 19_329.706
  socket.on('message', () => offsets.push(performance.now() - offsets.length * datagramMs))
  const cpu = process.cpuUsage()
  await sleep(10_000)
  const { user, system } = process.cpuUsage(cpu)
  socket.removeAllListeners('message')
  order({ kind: 'close', clears: false })
  await sleep(200)
  socket.close()
  const earliest = percentile(offsets, 0.0001)
  print({
    what: 'UDP at 19.3 Mbit/s: lateness, p99',
    value: percentile(offsets, 0.99) - earliest,
    unit: 'ms',
    beside: `worst ${(percentile(offsets, 1) - earliest).toFixed(1)} ms`,
  })
  print({ what: '  Share of a core, with the receiving socket', value: (user + system) / 100_000, unit: '%' })
}
