import { z } from 'zod'
import { framed, Framer, GREETING, type Piece } from '../../../protocols/dart/framing.ts'
import { PEER_CHANNEL, peerSettingsSchema, type PeerSettings } from '../../../shared/channels/peer.ts'
import { linkAddress, type Health, type LinkCounters, type Output } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import { Link } from '../../platform/links/link.ts'
import { SatelliteModem, type Sending } from '../../platform/links/satellite-modem.ts'
import { LinkServer, type Conversation } from '../../platform/links/server.ts'
import { nothingToSend, type Channel } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Frames } from './frames.ts'
import { noiseFilter } from './noise.ts'
import type { Routing } from './routing.ts'

/** After this much silence, what has no line end is taken to be whole. */
const QUIET_MS = SECOND

const payloadSchema = z.object({ text: z.string(), isUrgent: z.boolean() })
export type PeerPayload = z.infer<typeof payloadSchema>

interface Connection {
  counters: LinkCounters
  send(text: string, sending: Sending): Promise<void>
  close(): Promise<void>
}

/** A peer carries no alert. It is a channel so that it is run, watched and queued for like any other device. */
export function peerChannel(platform: Platform, routing: Routing, frames: Frames): Channel<PeerSettings, PeerPayload> {
  const { clock, log } = platform

  function connect(peer: Output<PeerSettings>, health: (health: Health) => void): Connection {
    const { link, device, satellite, framing, greets } = peer.settings
    const take = (pieces: Piece[]): void => {
      for (const piece of pieces)
        try {
          if (!routing.take(peer, piece)) connection.counters.damaged++
        } catch (error) {
          log.error(error, "A peer's frame could not be handled")
        }
    }
    const converse = (write?: (text: string) => void): Conversation => {
      const framer = new Framer()
      const unlessNoise = noiseFilter(clock)
      let cancelFlush = (): void => undefined
      if (greets) write?.(framed(GREETING, framing))
      return {
        received(chunk) {
          cancelFlush()
          take(framer.push(chunk).map(unlessNoise))
          if (framer.isWaiting) cancelFlush = clock.after(QUIET_MS, () => take(framer.flush()))
        },
        closed() {
          cancelFlush()
          take(framer.flush())
        },
      }
    }
    const written = (wire: Link | LinkServer): Connection => ({
      counters: wire.counters,
      async send(text, { progress }) {
        await wire.write(framed(text, framing))
        progress({ code: 'peer.written' })
      },
      close: () => wire.close(),
    })

    const open = (): Connection => {
      if (link.kind === 'listen')
        return written(new LinkServer(platform, peer.id, link, { connected: converse, health }))
      if (device === 'satellite') {
        const received = (payload: Buffer): void => {
          const framer = new Framer()
          take([...framer.push(Buffer.concat([payload, Buffer.from('\n')])), ...framer.flush()])
        }
        const modem = new SatelliteModem(platform, peer.id, link, satellite, { health, received })
        return {
          counters: modem.counters,
          send: (text, sending) =>
            modem.send(Buffer.from(framing === 'java' ? framed(text, framing) : text, 'latin1'), sending),
          close: () => modem.close(),
        }
      }
      let conversation: Conversation | undefined
      const wire: Link = new Link(platform, peer.id, link, {
        opened() {
          conversation = converse((text) => void wire.write(text).catch(() => undefined))
          health({ state: 'up' })
        },
        received: (chunk) => conversation?.received(chunk),
        closed(cause) {
          conversation?.closed()
          health({ state: 'down', cause })
        },
      })
      return written(wire)
    }
    const connection = open()
    return connection
  }

  return {
    name: PEER_CHANNEL,
    isInput: true,
    settingsSchema: peerSettingsSchema,
    payloadSchema,
    claim: ({ link }) => linkAddress(link),
    link: ({ link }) => link,
    preview: () => nothingToSend({ code: 'peer.ready' }),

    open(peer, report) {
      let health: Health = { state: 'down', cause: { code: 'link.opening', params: { address: peer.name } } }
      const connection = connect(peer, (next) => report((health = next)))
      return {
        async send(attempt) {
          const { text, isUrgent } = attempt.payload
          attempt.assertWanted()
          await connection.send(text, {
            urgency: isUrgent ? 'alert' : 'routine',
            signal: attempt.signal,
            progress: (evidence) => attempt.sent(evidence),
          })
          if (!attempt.signal.aborted) frames.log(peer.id, 'sent', text)
        },
        test: () =>
          Promise.resolve([
            {
              target: peer.name,
              ok: health.state === 'up',
              evidence: health.state === 'down' ? health.cause : { code: 'peer.ready' },
            },
          ]),
        counters: () => connection.counters,
        close: () => connection.close(),
      }
    },
  }
}
