import { connect, type Socket } from 'node:net'
import { onTestFinished } from 'vitest'
import { listenOnLoopback, type Listening } from '../../src/main/simulators/loopback.ts'
import { chance } from './chance.ts'

/** `cut` refuses connections. `stall` takes them and passes nothing. `noise` drops what is sent and says random bytes. */
export const FAULTS = ['cut', 'stall', 'noise'] as const
export type Fault = (typeof FAULTS)[number]

const NOISE = chance(7).bytes(100_003)
const BURST = { bytes: 100, everyMs: 50 }

/** Endless, and the same in every run. */
export function noiseSource() {
  let at = 0
  return (length: number) => {
    const from = at
    at = (at + length) % NOISE.length
    return Buffer.alloc(
      length,
      Buffer.concat([NOISE.subarray(from), NOISE.subarray(0, from)], Math.min(length, NOISE.length)),
    )
  }
}

/** Stands between the station and a far end on this computer. With `stationListens`, it is the far end that dials. */
export async function faultyProxy(port: number, stationListens = false) {
  const pairs = new Set<{ station: Socket; far: Socket }>()
  const noise = noiseSource()
  let fault: Fault | undefined

  function join(dialled: Socket) {
    const onward = connect({ host: '127.0.0.1', port, noDelay: true })
    const pair = stationListens ? { station: onward, far: dialled } : { station: dialled, far: onward }
    pairs.add(pair)
    for (const [from, to] of [
      [dialled, onward],
      [onward, dialled],
    ] as const) {
      from.on('data', (chunk: Buffer) => {
        if (fault !== 'noise') to.write(chunk)
        else if (to === pair.station) to.write(noise(chunk.length))
      })
      from.on('error', () => undefined)
      from.on('close', () => {
        pairs.delete(pair)
        to.resume().end()
      })
      if (fault === 'stall') from.pause()
    }
  }

  const device = { connect: (stream: unknown) => join(stream as Socket) }
  let listening: Listening = await listenOnLoopback(device)
  const { link } = listening
  const hiss = setInterval(() => {
    if (fault === 'noise') for (const { station } of pairs) station.write(noise(BURST.bytes))
  }, BURST.everyMs)
  const close = async () => {
    for (const { station, far } of pairs) for (const socket of [station, far]) socket.destroy()
    await listening.close()
  }
  onTestFinished(() => {
    clearInterval(hiss)
    return close()
  })

  return {
    link,
    /** With nothing, it mends the link. What a stall held back then arrives late. */
    suffer: async (next?: Fault) => {
      const before = fault
      fault = next
      if (next === 'cut') await close()
      else if (before === 'cut') listening = await listenOnLoopback(device, link.port)
      for (const { station, far } of pairs)
        for (const socket of [station, far]) socket[next === 'stall' ? 'pause' : 'resume']()
    },
  }
}
