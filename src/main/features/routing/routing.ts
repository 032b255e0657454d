import { v7 as uuid } from 'uuid'
import { ALARM, type Piece } from '../../../protocols/dart/framing.ts'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { PEER_CHANNEL, type PeerSettings } from '../../../shared/channels/peer.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Output } from '../../../shared/outputs.ts'
import { HOUR, MINUTE, SECOND } from '../../../shared/time.ts'
import { routingSchema, type Route, type RoutingSettings } from '../../../shared/tsunami/routes.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import { LocalSettings } from '../../platform/local-settings.ts'
import { NO_ALERT } from '../../platform/outbox/deliveries.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Outputs } from '../equipment/index.ts'
import type { PeerPayload } from './channel.ts'
import type { Frames } from './frames.ts'
import { judge, type Judged } from './judge.ts'

interface Needs {
  platform: Platform
  outbox: Outbox
  outputs: Outputs
  frames: Frames
  alarms: Alarms
}

export interface Arrival extends Judged {
  peer: Pick<Output, 'id' | 'name' | 'mode'>
  text: string
}

/** A frame waits this long for a peer that is away. */
const FRAME_WAITS_MS = 6 * HOUR
const TYPED_WAITS_MS = 10 * MINUTE
const DAMAGED = ['shape', 'check', 'time', 'height', 'corrupted']
/** So many in a row are a wrong setting, not noise. */
const DAMAGED_RUN = 3
const DAMAGE_TOLD_MS = 3 * HOUR
/** No buoy stays longer in event mode. */
const LONGEST_EVENT_MS = 12 * HOUR

/** For the audit only. */
const typed: EntryType<{ text: string }> = { type: 'peer.typed', version: 1, apply: () => undefined }

/** Judges each line from a peer, passes it along the routes, and tells the watch. */
export class Routing {
  readonly settings: LocalSettings<RoutingSettings>
  readonly #needs: Needs
  readonly #listeners: ((arrival: Arrival) => void)[] = []
  /** By peer, since its last sound frame. */
  readonly #damage = new Map<string, { run: number; at: number }>()

  constructor(needs: Needs) {
    this.#needs = needs
    this.settings = new LocalSettings(needs.platform, 'routes', routingSchema)
    needs.platform.repeat(SECOND, () => needs.alarms.reconcile('frames', this.#unreadablePeers()))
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
    const isDamaged = DAMAGED.includes(judged.verdict)
    if (judged.report) this.#damage.delete(peer.id)
    if (isDamaged)
      this.#damage.set(peer.id, { run: (this.#damage.get(peer.id)?.run ?? 0) + 1, at: platform.clock.now() })
    return !isDamaged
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

  #unreadablePeers(): AlarmCondition[] {
    const since = this.#needs.platform.clock.now() - DAMAGE_TOLD_MS
    return [...this.#damage].flatMap(([id, { run, at }]): AlarmCondition[] => {
      const peer = run >= DAMAGED_RUN && at > since ? this.peers().find((each) => each.id === id) : undefined
      if (!peer) return []
      const message = { code: 'alarm.framesDamaged', params: { name: peer.name } } as const
      return [
        { key: `frames ${id}`, priority: peer.mode === 'live' ? 'medium' : 'low', message, page: '/tsunami/routes' },
      ]
    })
  }

  #forward(peer: Output, cargo: Route['cargo'], { peer: source, verdict, text, digest, report }: Arrival): void {
    const { platform, outbox, frames } = this.#needs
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
    const holdMs = this.settings.get().holdMinutes * MINUTE
    if (last && (isSameEvent || Math.abs(now - last.queuedAt) < holdMs)) return
    // Classic frames name no trigger: they are one event for as long as they keep coming.
    const isRecent = last && now > last.queuedAt && now - last.queuedAt < LONGEST_EVENT_MS
    if (isRecent && frames.longestPauseSince(source.id, last.queuedAt) < holdMs) return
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
