import { duplexPair, type Duplex } from 'node:stream'
import {
  DELIVERED,
  NOT_ACKNOWLEDGED,
  writeFrame,
  XbeeReader,
  type ApiMode,
  type XbeeFrame,
} from '../../protocols/xbee/frames.ts'
import type { Device } from './loopback.ts'
import { Recording } from './recording.ts'

/** A coordinator in API mode, with a device behind each radio of its mesh. */
export class XbeeSimulator implements Device {
  readonly recording = new Recording()
  /** The addresses that are out of reach. */
  readonly unreachable = new Set<string>()
  readonly #mode: ApiMode
  readonly #radios = new Map<string, Duplex>()
  #host: Duplex | undefined

  constructor(mode: ApiMode, devices: Record<string, Device>) {
    this.#mode = mode
    for (const [address, device] of Object.entries(devices)) {
      const [near, far] = duplexPair()
      device.connect(far)
      near.on('data', (data: Buffer) => this.#tell({ type: 'receive', address, data }))
      this.#radios.set(address, near)
    }
  }

  connect(stream: Duplex): void {
    const reader = new XbeeReader(this.#mode)
    this.#host = stream
    stream.on('data', (chunk: Buffer) => {
      this.recording.add(chunk)
      for (const frame of reader.push(chunk)) {
        if (frame.type !== 'send') continue
        const radio = this.unreachable.has(frame.address) ? undefined : this.#radios.get(frame.address)
        if (frame.id > 0)
          this.#tell({ type: 'status', id: frame.id, retries: 0, delivery: radio ? DELIVERED : NOT_ACKNOWLEDGED })
        radio?.write(frame.data)
      }
    })
  }

  #tell(frame: XbeeFrame): void {
    if (this.#host?.writable) this.#host.write(writeFrame(frame, this.#mode))
  }
}

/** A Digi address whose last byte is this number. */
export function radioAddress(number: number): string {
  return `0013A200407E00${number.toString(16).toUpperCase().padStart(2, '0')}`
}
