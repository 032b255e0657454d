import { BlockList, createServer, isIPv6, type Server, type Socket } from 'node:net'
import type { Message } from '../../../shared/messages/index.ts'
import { linkAddress, type Health, type LinkCounters, type ListenSettings } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import { DeviceFailure } from '../outbox/channel.ts'
import { Capture } from './capture.ts'
import type { LinkHost } from './link.ts'

const MOST_CLIENTS = 64
const RETRY_MS = 3 * SECOND
const KEEP_ALIVE_MS = 10 * SECOND
/** A client that has left this much unread is not reading. */
const MOST_UNREAD_BYTES = 1024 * 1024

/** Whether an address is this computer's, or in one of these addresses and networks. */
export function welcoming(clients: string[]): (address: string) => boolean {
  const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4')
  const welcome = new BlockList()
  for (const [network = '', bits] of ['127.0.0.0/8', '::1', ...clients].map((client) => client.split('/')))
    welcome.addSubnet(network, Number(bits ?? (isIPv6(network) ? 128 : 32)), familyOf(network))
  return (address) => welcome.check(address, familyOf(address))
}

/** One client's side of the talk. */
export interface Conversation {
  received(chunk: Buffer): void
  closed(): void
}

export interface ServerListener {
  connected(write: (text: string) => void): Conversation
  health(health: Health): void
}

/** A link on which the far ends dial in. It is up while at least one is connected, and what it writes goes to all. */
export class LinkServer {
  readonly counters: LinkCounters = { bytesIn: 0, bytesOut: 0, connections: 0, damaged: 0, lastHeard: null }
  readonly #host: LinkHost
  readonly #listener: ServerListener
  readonly #capture: Capture
  readonly #server: Server
  readonly #sockets = new Set<Socket>()
  readonly #address: string
  #cause: Message
  #cancelRetry = (): void => undefined

  constructor(host: LinkHost, captureName: string, settings: ListenSettings, listener: ServerListener) {
    this.#host = host
    this.#listener = listener
    this.#capture = new Capture(host.clock, host.folder, captureName)
    this.#address = linkAddress(settings)
    this.#cause = { code: 'link.opening', params: { address: this.#address } }
    const isWelcome = welcoming(settings.clients)
    const listen = (): void => void this.#server.listen(settings.port, settings.host)
    this.#server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS }, (socket) => {
      const from = socket.remoteAddress ?? '0.0.0.0'
      if (isWelcome(from)) return this.#accept(socket)
      socket.destroy()
      if (this.#sockets.size === 0) this.#wentDown('link.turnedAway', from)
    })
    this.#server.maxConnections = MOST_CLIENTS
    this.#server.on('listening', () => this.#wentDown('link.awaiting'))
    this.#server.on('error', () => {
      if (this.#server.listening) return
      this.#wentDown('link.cannotListen')
      this.#cancelRetry = host.clock.after(RETRY_MS, listen)
    })
    listen()
  }

  write(text: string): Promise<void> {
    if (this.#sockets.size === 0) return Promise.reject(new DeviceFailure(this.#cause))
    for (const socket of this.#sockets) this.#writeTo(socket, text)
    return Promise.resolve()
  }

  async close(): Promise<void> {
    this.#cancelRetry()
    const gone = [...this.#sockets].map((socket) => new Promise((resolve) => socket.destroy().once('close', resolve)))
    await Promise.all([...gone, new Promise((resolve) => this.#server.close(resolve))])
    this.#capture.close()
  }

  #accept(socket: Socket): void {
    this.#sockets.add(socket)
    this.counters.connections++
    this.#capture.note('link.opened')
    const conversation = this.#listener.connected((text) => this.#writeTo(socket, text))
    socket.on('error', () => socket.destroy())
    socket.on('data', (chunk: Buffer) => {
      this.counters.bytesIn += chunk.length
      this.counters.lastHeard = this.#host.clock.now()
      this.#capture.received(chunk.toString('latin1'))
      conversation.received(chunk)
    })
    socket.on('close', () => {
      this.#sockets.delete(socket)
      conversation.closed()
      if (this.#sockets.size === 0) this.#wentDown('link.awaiting')
    })
    this.#listener.health({ state: 'up' })
  }

  #writeTo(socket: Socket, text: string): void {
    if (socket.writableLength > MOST_UNREAD_BYTES) return void socket.destroy()
    socket.write(text, 'latin1')
    this.counters.bytesOut += text.length
    this.#capture.sent(text)
  }

  #wentDown(code: Message['code'], address = this.#address): void {
    this.#cause = { code, params: { address } }
    this.#listener.health({ state: 'down', cause: this.#cause })
  }
}
