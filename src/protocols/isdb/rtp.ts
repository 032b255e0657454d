import { randomBytes } from 'node:crypto'

const HEADER_BYTES = 12
const VERSION_2 = 0x80
const MPEG_TS = 33

/** RFC 2250: whole transport packets after a header whose 90 kHz stamp says when they left. */
export class RtpSender {
  readonly #header = randomBytes(HEADER_BYTES)
  #sequence = this.#header.readUInt16BE(2)

  wrap(packets: Buffer, milliseconds: number): Buffer {
    this.#header.writeUInt16BE((VERSION_2 << 8) | MPEG_TS, 0)
    this.#header.writeUInt16BE(this.#sequence++ & 0xffff, 2)
    this.#header.writeUInt32BE(Math.round(milliseconds * 90) % 2 ** 32, 4)
    return Buffer.concat([this.#header, packets])
  }
}

/** A datagram's transport packets, whether or not it is RTP. */
export function rtpPayload(datagram: Buffer): Buffer {
  const [first = 0, second = 0] = datagram
  if ((first & 0xc0) !== VERSION_2 || (second & 0x7f) !== MPEG_TS) return datagram
  const fixed = HEADER_BYTES + 4 * (first & 15)
  const extension = first & 0x10 && datagram.length >= fixed + 4 ? 4 + 4 * datagram.readUInt16BE(fixed + 2) : 0
  return datagram.subarray(fixed + extension, datagram.length - (first & 0x20 ? (datagram.at(-1) ?? 0) : 0))
}
