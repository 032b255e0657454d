import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { Receiver } from '../../protocols/isdb/receiver.ts'
import { rtpPayload } from '../../protocols/isdb/rtp.ts'

export interface TelevisionSet {
  destination: { kind: 'udp'; host: string; port: number }
  receiver: Receiver
  /** Told of each datagram, after the receiver has read it. */
  onDatagram?: (datagram: Buffer) => void
  close(): Promise<void>
}

/** A receiver behind a UDP port of this computer, where a modulator would be. */
export async function startTelevisionSet(port = 0): Promise<TelevisionSet> {
  const host = '127.0.0.1'
  const socket = createSocket({ type: 'udp4', recvBufferSize: 1024 * 1024 })
  await once(socket.bind(port, host), 'listening')
  const set: TelevisionSet = {
    destination: { kind: 'udp', host, port: socket.address().port },
    receiver: new Receiver(),
    close: () => new Promise((resolve) => socket.close(resolve)),
  }
  socket.on('message', (datagram) => {
    set.receiver.push(rtpPayload(datagram))
    set.onDatagram?.(datagram)
  })
  return set
}
