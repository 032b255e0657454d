import { v7 as uuid } from 'uuid'
import type { Account } from '../../../shared/accounts.ts'
import { emptyArea } from '../../../shared/alerts/content.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import { HOUR, MINUTE, SECOND } from '../../../shared/time.ts'
import type { Arming } from '../../../shared/tsunami/buoys.ts'
import { jumpMeter } from '../../platform/clock.ts'
import { WATCH } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { AlertMessage, Approvals, Messages, Territory } from '../alerts/index.ts'
import type { Buoys, Sighting } from '../buoys/index.ts'
import type { Routing } from '../routing/index.ts'
import { alarmKeyOf, type Detection, type Detections, type Outcome } from './detections.ts'
import type { Places } from './places.ts'
import type { Quakes } from './quakes.ts'
import type { Warnings } from './warnings.ts'

interface Needs {
  platform: Platform
  alarms: Alarms
  messages: Messages
  territory: Territory
  approvals: Approvals
  routing: Routing
  buoys: Buoys
  places: Places
  quakes: Quakes
  detections: Detections
  warnings: Warnings
}

const TICK_MS = SECOND / 2
/** A buoy stays this long in event mode. */
const EVENT_MODE_MS = 3 * HOUR
/** Event frames that come after this long without one are a new trigger. */
const PAUSE_MS = 30 * MINUTE
/** Until then, a wave that grows is the first one still rising. */
const FIRST_WAVE_MS = HOUR
const LASTING_MS = 30 * MINUTE

// For the audit only. The subject of the evidence is the message that it caused.
const evidence: EntryType<object> = { type: 'tsunami.evidence', version: 1, apply: () => undefined }
const stopped: EntryType<Detection> = { type: 'tsunami.stopped', version: 1, apply: () => undefined }
const reset: EntryType<Detection> = { type: 'tsunami.reset', version: 1, apply: () => undefined }

/** Decides what a sighting leads to: an alarm, a draft, a countdown or an alert. */
export class Warner {
  readonly #needs: Needs
  readonly #jumped: () => number

  constructor(needs: Needs) {
    this.#needs = needs
    this.#jumped = jumpMeter(needs.platform.clock)
    needs.platform.repeat(TICK_MS, () => this.#tick())
  }

  consider(sighting: Sighting): void {
    const { platform, alarms, detections, places } = this.#needs
    const { kind, exercise, buoy, name, at, wave, frame, barred } = sighting
    this.#followClock()
    const now = platform.clock.now()
    const known = barred === 'replayed' ? undefined : this.#known(sighting)
    const mm = wave?.largestMm ?? 0
    // Hours into an event, a wave twice as high calls for attention again.
    const hasDoubled = known !== undefined && wave !== undefined && mm >= 2 * known.alarmedMm
    const isGraver = known !== undefined && !barred && this.#isGraver(known, mm)
    const isNowFit = !barred && (known?.outcome === 'old' || known?.outcome === 'manual')
    const isNewTrigger = known?.outcome === 'watching' && now - known.lastAt >= PAUSE_MS
    const carried = isGraver ? undefined : known
    const detection: Detection = {
      ...(carried ?? {
        ...{ id: known?.id ?? uuid(), kind, exercise, buoyId: buoy?.id ?? null, name, at },
        outcome: barred ?? 'watching',
      }),
      areaIds: carried?.areaIds ?? buoy?.arming?.areaIds ?? places.coast(),
      lastAt: known && barred === 'old' ? known.lastAt : now,
      alarmedMm: carried && !hasDoubled ? carried.alarmedMm : mm,
      firstMm: carried && now - carried.at > FIRST_WAVE_MS ? carried.firstMm : mm,
      // A `$` says nothing of which event it is for, so one after a reset is news.
      isLatched: !carried || carried.isLatched || hasDoubled || isNowFit || kind === 'signal',
      ...(wave && { wave }),
      ...(frame !== undefined && { frame }),
    }
    if (!carried || isNowFit || isNewTrigger) this.#decide(detection, buoy?.arming ?? null, barred, isGraver)
    else platform.store.repeatableTransaction(() => detections.write(detection))
    detections.releaseAnswered()
    detections.raiseAlarms()
    if (hasDoubled || isGraver || isNewTrigger) alarms.renew(alarmKeyOf(detection))
  }

  /** Newest first. An alert that told of one may have ended since. */
  standing(): (Detection & { hasLapsed: boolean })[] {
    const { messages, detections } = this.#needs
    return detections
      .latched()
      .reverse()
      .map((detection) => {
        const { outcome, messageId } = detection
        const told = messageId !== undefined && ['sent', 'covered'].includes(outcome) && messages.get(messageId)
        const inForce = told && this.#needs.warnings.inForce(detection.exercise, [told.id])
        return { ...detection, hasLapsed: inForce && inForce.length === 0 }
      })
  }

  /** Stops every countdown of the event. Its draft stays, for a person to send. */
  stop(user: Account, id: string): void {
    const { platform, detections } = this.#needs
    const chosen = this.#within(user, id)
    if (chosen.outcome !== 'counting') throw new Refusal('detection.notCounting')
    platform.store.transaction(() => {
      for (const detection of detections.latched()) {
        if (
          detection.outcome !== 'counting' ||
          detection.exercise !== chosen.exercise ||
          this.#overreach(user, detection)
        )
          continue
        platform.journal.record(stopped, detection.messageId ?? detection.id, detection, { actor: user.id })
        detections.write({ ...detection, outcome: 'stopped' })
      }
      detections.raiseAlarms()
    })
  }

  reset(user: Account, id: string, reason: string): void {
    const { platform, alarms, detections } = this.#needs
    const detection = this.#within(user, id)
    platform.store.transaction(() => {
      platform.journal.record(reset, id, detection, { actor: user.id, reason })
      detections.write({
        ...detection,
        isLatched: false,
        ...(detection.outcome === 'counting' && { outcome: 'stopped' }),
      })
      alarms.acknowledge(user, alarmKeyOf(detection))
      detections.raiseAlarms()
    })
  }

  #known({ kind, exercise, buoy, name }: Sighting): Detection | undefined {
    const { platform, detections } = this.#needs
    return detections.ofEvent(exercise).findLast((each) => {
      const isSame = each.kind === kind && (buoy ? each.buoyId === buoy.id : each.name === name)
      const pause = platform.clock.now() - each.lastAt
      return isSame && (kind === 'wave' || pause < (each.isLatched ? EVENT_MODE_MS : PAUSE_MS))
    })
  }

  /** A later wave of twice the first one's height, with no warning in force, is decided afresh. */
  #isGraver(known: Detection, mm: number): boolean {
    const { platform, warnings } = this.#needs
    const isLater = platform.clock.now() - known.at > FIRST_WAVE_MS
    if (known.kind !== 'wave' || known.outcome === 'counting' || !isLater || mm < 2 * known.firstMm) return false
    const warned = this.#inForce(known).flatMap((message) => warnings.areasOf(message))
    return !known.areaIds.every((id) => warned.includes(id))
  }

  #decide(detection: Detection, arming: Arming | null, barred: Sighting['barred'], isGraver: boolean): void {
    const { platform, detections } = this.#needs
    const { policy = 'propose', countdownSeconds = 0 } = arming ?? {}
    const isArmed = detection.kind === 'wave' ? policy !== 'propose' : policy === 'frame'
    if (detection.kind === 'trigger' && !isArmed) return detections.write(detection)
    const hold = barred ?? (isArmed ? !isGraver && this.#wasEnded(detection) && 'ended' : 'proposed')
    if (hold) return this.#propose(detection, arming, hold)
    const dueAt = platform.clock.now() + (policy === 'countdown' ? countdownSeconds * SECOND : 0)
    if (policy === 'countdown') return this.#propose({ ...detection, dueAt }, arming, 'counting')
    // Stored as due before it is sent, so that a crash in between sends it at the next start.
    const due: Detection = { ...detection, dueAt, outcome: 'counting' }
    platform.store.repeatableTransaction(() => detections.write(due))
    this.#send(due)
  }

  /** Once people have ended this event's alert, only stronger evidence sends another by itself. */
  #wasEnded(detection: Detection): boolean {
    const { messages, detections } = this.#needs
    const inForce = this.#inForce(detection).map(({ alertId }) => alertId)
    return detections.ofEvent(detection.exercise).some(({ kind, messageId, lastAt }) => {
      const isAsStrong = kind === 'wave' || (detection.kind === 'trigger' && detection.lastAt - lastAt < EVENT_MODE_MS)
      const message = messageId !== undefined && isAsStrong ? messages.get(messageId) : undefined
      return message?.state === 'issued' && !inForce.includes(message.alertId)
    })
  }

  /** Links the detection to a message for its areas: one in force, one already drafted, or a new draft. */
  #propose(detection: Detection, arming: Arming | null, outcome: Outcome): void {
    const { platform, messages, detections, warnings } = this.#needs
    const covers = (message: AlertMessage): boolean =>
      detection.areaIds.every((id) => warnings.areasOf(message).includes(id))
    const isReplay = outcome === 'replayed'
    const issued = isReplay ? undefined : this.#lasting(this.#inForce(detection)).find(covers)
    const drafted = (isReplay ? [] : this.#messagesOfEvent(detection))
      .map((id) => messages.get(id))
      .find((message) => ['draft', 'submitted'].includes(message.state) && covers(message))
    const decided = { ...detection, outcome: issued ? 'covered' : outcome } as const
    try {
      platform.store.transaction(() =>
        detections.write({
          ...decided,
          messageId: (issued ?? drafted ?? warnings.draft(decided, arming, detection.areaIds)).id,
        }),
      )
    } catch (error) {
      // The alarm must sound even so.
      detections.write({ ...decided, cause: this.#causeOf(error) })
    }
  }

  #send(detection: Detection): void {
    const { platform, approvals, buoys, quakes, detections, warnings, routing } = this.#needs
    const arming = buoys.inUse().find(({ id }) => id === detection.buoyId)?.arming ?? null
    if (!arming || arming.policy === 'propose') return this.#propose(detection, arming, 'stopped')
    if (platform.clock.now() - (detection.dueAt ?? 0) > routing.freshMs) return this.#propose(detection, arming, 'old')
    const inForce = this.#inForce(detection)
    const warned = this.#lasting(inForce).flatMap((message) => warnings.areasOf(message))
    const unwarned = arming.areaIds.filter((id) => !warned.includes(id))
    const own = inForce.findLast((message) => warnings.isOwn(message))
    try {
      const told =
        unwarned.length === 0
          ? this.#lasting(inForce).at(-1)
          : approvals.issuePreApproved(arming.armedBy, () => {
              // One event is one alert: a second buoy widens the first one's.
              const message = warnings.draft(
                detection,
                arming,
                distinct([...(own ? warnings.areasOf(own) : []), ...unwarned]),
                own,
              )
              const { policy, armedAt } = arming
              const body = { ...detection, policy, armedAt, quakes: quakes.origins(detection.exercise) }
              platform.journal.record(evidence, message.id, body, { actor: WATCH, reason: summaryOf(detection) })
              detections.write({ ...detection, outcome: 'sent', messageId: message.id })
              return message
            })
      if (told) this.#settle(detection, told, unwarned.length === 0)
    } catch (error) {
      if (detections.get(detection.id).outcome === 'sent') throw error
      this.#propose({ ...detection, cause: this.#causeOf(error) }, arming, 'failed')
    }
  }

  /** Drafts that an alert has made needless are withdrawn, so that nobody sends the same warning twice. */
  #settle(detection: Detection, told: AlertMessage, wasCovered: boolean): void {
    const { platform, approvals, detections, warnings } = this.#needs
    const warned = warnings.areasOf(told)
    platform.store.transaction(() => {
      // Whoever is editing or approving the countdown's draft has been overtaken.
      if (detection.messageId !== undefined) approvals.withdrawProposal(detection.messageId, { evenIfTakenOver: true })
      if (wasCovered) detections.write({ ...detection, outcome: 'covered', messageId: told.id })
      for (const other of detections.ofEvent(detection.exercise)) {
        const isNeedless = other.messageId === detection.messageId || other.areaIds.every((id) => warned.includes(id))
        if (other.messageId === undefined || ['sent', 'covered'].includes(other.outcome) || !isNeedless) continue
        approvals.withdrawProposal(other.messageId)
        detections.write({ ...other, outcome: 'covered', messageId: told.id })
      }
    })
  }

  /** A countdown is people's time to stop an alert. Setting the clock neither takes it from them nor holds the alert back. */
  #followClock(): void {
    const { detections } = this.#needs
    const jump = this.#jumped()
    for (const detection of jump === 0 ? [] : detections.latched())
      if (detection.outcome === 'counting')
        detections.write({ ...detection, dueAt: (detection.dueAt ?? 0) + jump, lastAt: detection.lastAt + jump })
  }

  #tick(): void {
    const { platform, messages, detections } = this.#needs
    this.#followClock()
    const now = platform.clock.now()
    for (const { id } of detections.latched()) {
      const detection = detections.get(id)
      const { outcome, dueAt = 0, lastAt, messageId } = detection
      if (outcome === 'watching' && now - lastAt > EVENT_MODE_MS) detections.write({ ...detection, isLatched: false })
      const state =
        messageId === undefined || outcome === 'sent' || outcome === 'covered'
          ? undefined
          : messages.get(messageId).state
      // People who send the draft, or discard it, have decided for themselves.
      if (state === 'issued') detections.write({ ...detection, outcome: 'covered' })
      else if (outcome === 'counting' && state === 'discarded') detections.write({ ...detection, outcome: 'stopped' })
      else if (outcome === 'counting' && dueAt <= now) this.#send(detection)
    }
    detections.raiseAlarms()
  }

  #messagesOfEvent({ exercise }: Detection): string[] {
    return this.#needs.detections.ofEvent(exercise).flatMap(({ messageId }) => messageId ?? [])
  }

  #inForce(detection: Detection): AlertMessage[] {
    return this.#needs.warnings.inForce(detection.exercise, this.#messagesOfEvent(detection))
  }

  /** One that is about to expire is no reason to hold another back. */
  #lasting(inForce: AlertMessage[]): AlertMessage[] {
    const soon = this.#needs.platform.clock.now() + LASTING_MS
    return inForce.filter(({ expiresAt }) => (expiresAt ?? Infinity) > soon)
  }

  #within(user: Account, id: string): Detection {
    const detection = this.#needs.detections.get(id)
    const overreach = this.#overreach(user, detection)
    if (overreach) throw Refusal.of(overreach)
    return detection
  }

  #overreach(user: Account, { areaIds }: Detection): Detection['cause'] {
    return this.#needs.territory.overreach(user, { infos: [{ areas: [{ ...emptyArea(), areaIds }] }] })[0]
  }

  #causeOf(error: unknown): NonNullable<Detection['cause']> {
    if (error instanceof Refusal) return error.reason
    this.#needs.platform.log.error(error, 'A tsunami warning could not be made')
    return { code: 'station.unexpected' }
  }
}

/** In no language, since the journal keeps it as it is. */
function summaryOf({ name, at, wave, frame = '' }: Detection): string {
  return [
    name,
    new Date(at).toISOString().replace('.000', ''),
    wave ? `${wave.largestMm} mm` : frame.replace(/\s+/g, ' '),
  ].join(' · ')
}
