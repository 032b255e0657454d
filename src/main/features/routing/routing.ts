import { v7 as uuid } from 'uuid'
import { ALARM, type Piece } from '../../../protocols/dart/framing.ts'
import { PEER_CHANNEL, type PeerSettings } from '../../../shared/channels/peer.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Output } from '../../../shared/outputs.ts'
import { HOUR, MINUTE } from '../../../shared/time.ts'
import { routingSchema, type Route, type RoutingSettings } from '../../../shared/tsunami/routes.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import { LocalSettings } from '../../platform/local-settings.ts'
import { NO_ALERT } from '../../platform/outbox/deliveries.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Outputs } from '../equipment/index.ts'
import type { PeerPayload } from './channel.ts'
import type { Frames } from './frames.ts'
import { judge, type Judged } from './judge.ts'

interface Needs {
  platform: Platform
  outbox: Outbox
  outputs: Outputs
  frames: Frames
}

export interface Arrival extends Judged {
  peer: Pick<Output, 'id' | 'name' | 'mode'>
  text: string
}

/** A frame waits this long for a peer that is away. */
const FRAME_WAITS_MS = 6 * HOUR
const TYPED_WAITS_MS = 10 * MINUTE
const DAMAGED = ['shape', 'check', 'time', 'corrupted']

/** For the audit only. */
const typed: EntryType<{ text: string }> = { type: 'peer.typed', version: 1, apply: () => undefined }

/** Judges each line from a peer, passes it along the routes, and tells the watch. */
export class Routing {
  readonly settings: LocalSettings<RoutingSettings>
  readonly #needs: Needs
  readonly #listeners: ((arrival: Arrival) => void)[] = []

  constructor(needs: Needs) {
    this.#needs = needs
    this.settings = new LocalSettings(needs.platform, 'routes', routingSchema)
  }

  get freshMs(): number {
    return this.settings.get().freshMinutes * MINUTE
  }

  peers(): Output[] {
    return this.#needs.outputs.all().filter(({ channel }) => channel === PEER_CHANNEL)
  }

  listen(listener: (arrival: Arrival) => void): void {
    this.#listeners.push(listener)
  }

  save(settings: RoutingSettings, author: Author): void {
    const { platform, outbox } = this.#needs
    const peers = this.peers()
    // The switch must always be able to go off.
    if (settings.routing || settings.routes !== this.settings.get().routes)
      settings.routes.forEach(({ from, to }, index) => {
        const [source, destination] = [from, to].map((id) => peers.find((peer) => peer.id === id))
        if (!source || !destination) throw new Refusal('record.missing')
        if (source.mode !== destination.mode) throw new Refusal('route.mixesModes', undefined, `routes.${index}.to`)
      })
    platform.store.transaction(() => {
      this.settings.set(settings, author)
      // Nothing that was waiting may leave after its route has gone.
      for (const { id } of peers) {
        const cargoes = settings.routing ? settings.routes.filter(({ to }) => to === id).map(({ cargo }) => cargo) : []
        if (!cargoes.includes('alarm')) outbox.replace(alarmThread(id), [])
        if (cargoes.length === 0) outbox.withdrawFrom(id)
      }
    })
  }

  /** Returns false for a damaged frame. */
  take(peer: Output<PeerSettings>, piece: Piece): boolean {
    const { platform, outbox, frames } = this.#needs
    const judged = judge(piece, {
      rules: peer.settings,
      now: platform.clock.now(),
      freshMs: this.freshMs,
      hasSeen: (digest) => frames.hasSeen(peer.id, digest),
      wasManual: (text) => frames.wasManual(peer.id, text),
    })
    const arrival = { ...judged, peer, text: piece.text }
    const log = (): void => frames.log(peer.id, judged.verdict, piece.text, judged.digest)
    const { routing, routes } = this.settings.get()
    const carrying = routing ? routes.filter((route) => route.from === peer.id && carries(route, judged)) : []
    if (carrying.length === 0) log()
    else {
      platform.store.transaction(() => {
        log()
        const peers = this.peers()
        for (const { to, cargo } of carrying) {
          const destination = peers.find(({ id, enabled, mode }) => id === to && enabled && mode === peer.mode)
          if (destination) this.#forward(destination, cargo, arrival)
        }
      })
      outbox.dispatch()
    }
    for (const listener of this.#listeners) listener(arrival)
    return !DAMAGED.includes(judged.verdict)
  }

  type(peerId: string, text: string, author: Author): void {
    const { platform, outbox } = this.#needs
    const peer = this.peers().find(({ id }) => id === peerId)
    if (!peer?.enabled) throw new Refusal('output.off', undefined, 'peerId')
    // It would sound an older siren, or pass for a buoy's frame, with nobody's approval.
    if (text.includes(ALARM) && peer.mode === 'live') throw new Refusal('peer.typedAlarm', undefined, 'text')
    platform.store.transaction(() => {
      platform.journal.record(typed, peerId, { text }, author)
      this.#queue(peer, uuid(), { text: Buffer.from(text).toString('latin1'), isUrgent: false }, TYPED_WAITS_MS)
    })
    outbox.dispatch()
  }

  #forward(peer: Output, cargo: Route['cargo'], { verdict, text, digest, report }: Arrival): void {
    const { platform, outbox } = this.#needs
    const now = platform.clock.now()
    if (cargo !== 'alarm') {
      // A frame that comes by two ways, or round a loop, goes on once.
      const thread = `frame ${peer.id} ${digest ?? ''}`
      if (outbox.deliveries.ofThread(thread).length === 0)
        this.#queue(peer, thread, { text, isUrgent: verdict === 'event' }, FRAME_WAITS_MS)
      return
    }
    const last = outbox.deliveries
      .ofThread(alarmThread(peer.id))
      .findLast(({ sentAt, dueAt }) => (sentAt ?? dueAt) !== null)
    const triggeredAt = report?.triggeredAt ?? now
    // The later messages of one event repeat its trigger's time.
    const isSameEvent = last?.label === String(triggeredAt)
    if (last && (isSameEvent || Math.abs(now - last.queuedAt) < this.settings.get().holdMinutes * MINUTE)) return
    const waitsMs = Math.max(MINUTE, Math.min(triggeredAt, now) + this.freshMs - now)
    this.#queue(peer, alarmThread(peer.id), { text: ALARM, isUrgent: true }, waitsMs, String(triggeredAt))
  }

  #queue(peer: Output, threadId: string, payload: PeerPayload, waitsMs: number, label = peer.name): void {
    const { platform, outbox } = this.#needs
    outbox.replace(threadId, [
      {
        ...{ threadId, messageId: NO_ALERT, outputId: peer.id, outputMode: peer.mode, channel: PEER_CHANNEL },
        ...{ target: peer.id, label, payload, exercise: peer.mode === 'rehearsal', isCorrection: false },
        expiresAt: platform.clock.now() + waitsMs,
      },
    ])
  }
}

const alarmThread = (peerId: string): string => `alarm ${peerId}`

function carries({ cargo }: Route, { verdict, report }: Judged): boolean {
  if (cargo === 'alarm') return verdict === 'event' || verdict === 'alarm'
  if (!report || verdict === 'repeated') return false
  return cargo === 'frames' || report.triggeredAt !== undefined
}
