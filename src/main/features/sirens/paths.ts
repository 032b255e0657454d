import { LineReader } from '../../../protocols/text/lines.ts'
import { DELIVERED, writeFrame, XbeeReader, type ApiMode, type XbeeFrame } from '../../../protocols/xbee/frames.ts'
import { isAddressed, type SirenSettings } from '../../../shared/channels/sirens.ts'
import type { Health, LinkCounters } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import { Link, type LinkHost } from '../../platform/links/link.ts'
import { Replies } from '../../platform/links/replies.ts'
import { SatelliteModem, type Sending } from '../../platform/links/satellite-modem.ts'
import { DeviceFailure } from '../../platform/outbox/channel.ts'

/** A mesh looks for a route, and tries again, before it gives up. */
const XBEE_STATUS_MS = 15 * SECOND
const XBEE_IDS = 255

/** How bytes get to a siren and back. */
export interface Path {
  readonly counters: LinkCounters
  /** Resolves when this path can say no more of them. `radio` is the siren's XBee, where that matters. */
  carry(text: string, radio: string, sending: Sending): Promise<void>
  close(): Promise<void>
}

export interface PathListener {
  health(health: Health): void
  line(line: string): void
}

type Opener = (host: LinkHost, name: string, settings: SirenSettings, listener: PathListener) => Path

export const openPath: Opener = (host, name, settings, listener) =>
  (settings.path === 'satellite' ? bySatellite : isAddressed(settings) ? byXbee : byWire)(
    host,
    name,
    settings,
    listener,
  )

/** An XBee in transparent mode is a wire too. */
const byWire: Opener = (host, name, settings, listener) => {
  const lines = new LineReader()
  const link = new Link(host, name, settings.link, {
    opened: () => listener.health({ state: 'up' }),
    received: (chunk) => lines.push(chunk).forEach((line) => listener.line(line)),
    closed: (cause) => listener.health({ state: 'down', cause }),
  })
  return {
    counters: link.counters,
    async carry(text, _radio, { progress }) {
      await link.write(text)
      progress({ code: 'siren.sent', raw: text.trim() })
    },
    close: () => link.close(),
  }
}

const bySatellite: Opener = (host, name, settings, listener) => {
  const modem = new SatelliteModem(host, name, settings.link, settings.satellite, {
    health: (health) => listener.health(health),
    received: (payload) => listener.line(payload.toString('latin1').trim()),
  })
  // A message has its own end, so the line's is not paid for: with the SIN, an order is 32 bytes.
  const paid = (text: string): string => (settings.orders === 'signed' ? text.trimEnd() : text)
  return {
    counters: modem.counters,
    carry: (text, _radio, sending) => modem.send(Buffer.from(paid(text), 'latin1'), sending),
    close: () => modem.close(),
  }
}

const byXbee: Opener = (host, name, settings, listener) => {
  const mode: ApiMode = settings.path === 'xbee-api1' ? 1 : 2
  const statuses = new Replies<XbeeFrame>(host.clock)
  const lines = new Map(settings.sirens.map(({ radio }) => [radio, new LineReader()]))
  const reader = new XbeeReader(mode, () => link.counters.damaged++)
  const link: Link = new Link(host, name, settings.link, {
    opened: () => listener.health({ state: 'up' }),
    received(chunk) {
      for (const frame of reader.push(chunk)) {
        statuses.offer(frame)
        if (frame.type === 'receive')
          lines
            .get(frame.address)
            ?.push(frame.data)
            .forEach((line) => listener.line(line))
      }
    },
    closed(cause) {
      statuses.rejectAll(new DeviceFailure(cause))
      listener.health({ state: 'down', cause })
    },
  })
  // The one freed longest ago is used next, so that a late status is not taken for another frame's. Id 0 asks for none.
  const freeIds = Array.from({ length: XBEE_IDS }, (_, index) => index + 1)
  return {
    counters: link.counters,
    async carry(text, address, { signal, progress }) {
      const id = freeIds.shift()
      if (id === undefined) throw new DeviceFailure({ code: 'xbee.busy' })
      try {
        const pending = statuses.expect(
          (frame) => (frame.type === 'status' && frame.id === id ? frame.delivery : undefined),
          XBEE_STATUS_MS,
          signal,
        )
        await link.write(
          writeFrame({ type: 'send', id, address, data: Buffer.from(text, 'latin1') }, mode).toString('latin1'),
        )
        progress({ code: 'siren.sent', raw: text.trim() })
        const delivery = await pending
        if (delivery === undefined) throw new DeviceFailure({ code: 'xbee.silent' })
        const status = delivery.toString(16).padStart(2, '0')
        if (delivery !== DELIVERED) throw new DeviceFailure({ code: 'xbee.undelivered', params: { status } })
        progress({ code: 'xbee.delivered' })
      } finally {
        freeIds.push(id)
      }
    },
    close: () => link.close(),
  }
}
