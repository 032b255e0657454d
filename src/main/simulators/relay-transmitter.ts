import type { Duplex } from 'node:stream'
import { PACKET_SIZE } from '../../protocols/isdb/packetiser.ts'
import { frameMs, packetsPerFrame, type Transmission } from '../../protocols/isdb/transmission.ts'
import { Modulator } from '../../protocols/modem/modulator.ts'
import { modemCode } from '../platform/modem-code.ts'
import { withNoise } from './broadcaster.ts'
import type { Device } from './loopback.ts'
import type { TelevisionSet } from './television-set.ts'

const NULL_PID = 0x1fff
const MOST_FRAMES_QUEUED = 20

/** A transmitter that is fed a one-seg stream by UDP, and is heard as noisy 16-bit samples at 64/63 MS/s. */
export class RelayTransmitter implements Device {
  readonly #feed: TelevisionSet
  readonly #transmission: Transmission

  constructor(feed: TelevisionSet, transmission: Transmission) {
    this.#feed = feed
    this.#transmission = transmission
  }

  connect(stream: Duplex): void {
    const transmission = this.#transmission
    const modulator = new Modulator(modemCode, transmission, '64/63', 'ci16_le')
    const room = transmission.layers.slice(0, 1).reduce((_none, layer) => packetsPerFrame(transmission, layer), 0)
    const queued: Buffer[] = []
    this.#feed.onDatagram = (datagram) => {
      for (let at = 0; at < datagram.length && queued.length < MOST_FRAMES_QUEUED * room; at += PACKET_SIZE)
        if ((datagram.readUInt16BE(at + 1) & NULL_PID) !== NULL_PID)
          queued.push(datagram.subarray(at, at + PACKET_SIZE))
    }
    const timer = setInterval(() => {
      if (stream.writableNeedDrain) return
      const flag = this.#feed.receiver.emergencies.length > 0
      for (const chunk of modulator.frame([Buffer.concat(queued.splice(0, room))], flag)) stream.write(withNoise(chunk))
    }, frameMs(transmission))
    stream.on('close', () => clearInterval(timer))
  }
}
