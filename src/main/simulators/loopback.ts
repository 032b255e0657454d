import { once } from 'node:events'
import { createServer, type AddressInfo, type Socket } from 'node:net'
import type { Duplex } from 'node:stream'

/** A device at the far end of a link. It takes any stream: a socket, or one end of a pty pair. */
export interface Device {
  connect(stream: Duplex): void
}

export interface Listening {
  link: { kind: 'tcp'; host: string; port: number }
  /** As if the bridge lost power. Listen on the same port to bring it back. */
  close(): Promise<void>
}

/** Puts a device behind a serial-to-Ethernet bridge on this computer. */
export async function listenOnLoopback(device: Device, port = 0): Promise<Listening> {
  const host = '127.0.0.1'
  const sockets = new Set<Socket>()
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket)
    socket.on('error', () => socket.destroy()).on('close', () => sockets.delete(socket))
    device.connect(socket)
  })
  await once(server.listen(port, host), 'listening')
  return {
    link: { kind: 'tcp', host, port: (server.address() as AddressInfo).port },
    close() {
      for (const socket of sockets) socket.destroy()
      return new Promise((resolve) => server.close(() => resolve()))
    },
  }
}
